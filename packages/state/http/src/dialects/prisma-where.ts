import type { AdkFields, AdkFieldType, AdkValue } from '@adk/state';
import { fieldOf, isDay } from '@adk/state/internal';
import { unsupported } from '../errors';
import { NEEDS_TYPE, unsupportedTest, type Leaf, type Tree } from './where';

/** What a translation knows of the model and its database. */
export interface Model {
  readonly fields: AdkFields | undefined;
  /** Whether text tests need `mode: 'insensitive'` to ignore case. */
  readonly needsMode: boolean;
}

/** The name of a field. `OR` or `_count` would mean something else to the server. */
const NAME = /^(?!(AND|OR|NOT)$)[A-Za-z]\w*$/;

/** The relations that a dotted key leads through, and then its column. */
export function pathOf(part: string, key: string): string[] {
  const names = key.split('.');
  if (!names.every((name) => NAME.test(name))) throw unsupported(part, key);
  return names;
}

/** `tree` as Prisma's `where`. */
export function prismaWhere(tree: Tree, model: Model): object {
  if ('and' in tree) return { AND: tree.and.map((member) => prismaWhere(member, model)) };
  if ('or' in tree) return { OR: tree.or.map((member) => prismaWhere(member, model)) };
  const leaf = 'not' in tree ? tree.not : tree;
  const relations = pathOf('field', leaf.key);
  const column = relations.pop()!;
  const field = fieldOf(model.fields, leaf.key);
  // Only the opposite of `empty` fails for a missing relation, as every other test does.
  const negated = 'not' in tree !== (leaf.op === 'empty');
  // The server refuses a test for null on a required column, so it has to be known which those are.
  if (!field && (leaf.op === 'empty' || (negated && !relations.length))) {
    throw unsupportedTest(tree, NEEDS_TYPE);
  }
  // A nested field may be null only because its relation is optional.
  const nullable = !!field?.nullable && !relations.length;
  if (leaf.op === 'empty' && nullable && field?.type !== 'text') {
    return { [column]: negated ? null : { not: null } };
  }

  const filters = leaf.op === 'empty' ? anyValue(field!.type) : filtersOf(leaf, field?.type, model);
  if (!filters)
    throw unsupportedTest(tree, "Its value or its operator does not suit the field's type.");
  const choices = filters.map((filter) => ({ [column]: filter }));
  const test = relations.reduceRight<object>(
    (inner, relation) => ({ [relation]: { is: inner } }),
    choices.length > 1 ? { OR: choices } : choices[0],
  );
  if (!negated) return test;
  // SQL's NOT leaves out the nulls of a column. A relation is tested by EXISTS, which has none.
  return nullable ? { OR: [{ NOT: test }, { [column]: null }] } : { NOT: test };
}

/** Filters of which each value that is not empty meets one. They suit a required column too. */
function anyValue(type: AdkFieldType): object[] {
  if (type === 'text') return [{ not: '' }];
  if (type === 'boolean') return [{ equals: true }, { equals: false }];
  const middle = type === 'number' ? 0 : new Date(0).toJSON();
  return [{ lt: middle }, { gte: middle }];
}

/** Filters of which a column must meet one; `undefined` if the server would refuse their types. */
function filtersOf(
  { op, value }: Exclude<Leaf, { op: 'empty' }>,
  type: AdkFieldType | undefined,
  { needsMode }: Model,
): object[] | undefined {
  if (op === 'contains' || op === 'startsWith' || op === 'endsWith') {
    if (type && type !== 'text') return undefined;
    // The server escapes `%`, `_` and backslashes itself.
    return [{ [op]: `${value}`, ...(needsMode && { mode: 'insensitive' }) }];
  }
  const values = [value].flat().map((each) => typed(each, type));
  if (values.includes(undefined)) return undefined;
  // A boolean column has no `in`, and no order.
  const isBoolean = typeof values[0] === 'boolean';
  if (op === 'in' && !isBoolean) return [{ in: values }];
  if (op === 'in' || op === 'eq') return values.map((equals) => ({ equals }));
  return isBoolean ? undefined : [{ [op]: values[0] }];
}

/** `value` in the JSON type of its column, since the server converts nothing. */
function typed(value: AdkValue, type: AdkFieldType | undefined): AdkValue | undefined {
  const text = `${value}`;
  if (!type) return value;
  if (type === 'text') return text;
  if (type === 'boolean') return text === 'true' || (text === 'false' ? false : undefined);
  if (type === 'number') return text.trim() && Number.isFinite(+text) ? +text : undefined;
  // The server takes a time in UTC only.
  const time = new Date(typeof value === 'number' ? value : text);
  return isDay(value) ? value : (time.toJSON() ?? undefined);
}
