import type { AdkCondition, AdkFields, AdkValue } from '@adk/state';
import { dayAfter, fieldOf, isDay, startOfDay, type FieldTest } from '@adk/state/internal';

/** A test of one field, with the fewest operators that can say everything. */
export type Leaf = { readonly key: string } & (
  | { readonly op: 'eq' | 'lt' | 'lte' | 'gt' | 'gte'; readonly value: AdkValue }
  | { readonly op: 'contains' | 'startsWith' | 'endsWith'; readonly value: string }
  | { readonly op: 'in'; readonly value: readonly AdkValue[] }
  | { readonly op: 'empty' }
);

/**
 * A simplified condition. `not` stands only around a leaf, and is true where the field is `null`,
 * except around `empty`. A group has two members or more, none of its own kind. `in` has two values or more.
 */
export type Tree =
  | Leaf
  | { readonly not: Leaf }
  | { readonly and: readonly Tree[] }
  | { readonly or: readonly Tree[] };

/**
 * `condition` as a `Tree`, or a boolean if no row can change the answer. A day in a test of a
 * `timestamp` field becomes the moments at which the user's day begins and ends.
 */
export function simplified(condition: AdkCondition, fields?: AdkFields): Tree | boolean {
  const visit = (node: AdkCondition, negated: boolean): Tree | boolean => {
    if ('not' in node) return visit(node.not, !negated);
    if ('key' in node) {
      const plainer = rewritten(node, fieldOf(fields, node.key)?.type === 'timestamp');
      if (plainer) return visit(plainer, negated);
      const leaf = fieldTest(node.key, node.op, node.value) as Leaf;
      return negated ? { not: leaf } : leaf;
    }
    const members = ('and' in node ? node.and : node.or).map((each) => visit(each, negated));
    return group('and' in node !== negated ? 'and' : 'or', members);
  };
  return visit(condition, false);
}

function group(kind: 'and' | 'or', members: readonly (Tree | boolean)[]): Tree | boolean {
  const deciding = kind === 'or';
  if (members.includes(deciding)) return deciding;
  const flat = members.flatMap((member): readonly Tree[] => {
    if (typeof member === 'boolean') return [];
    return kind in member ? (member as Record<typeof kind, Tree[]>)[kind] : [member];
  });
  if (flat.length < 2) return flat[0] ?? !deciding;
  return kind === 'and' ? { and: flat } : { or: flat };
}

/** Its members come in one order, so that equal conditions spell alike. */
function fieldTest(key: string, op: FieldTest['op'], value: FieldTest['value']): FieldTest {
  return value === undefined ? { key, op } : { key, op, value };
}

/** The same test in plainer terms; `undefined` if it is a `Leaf` already. */
function rewritten({ key, op, value }: FieldTest, isTimestamp: boolean): AdkCondition | undefined {
  const values = [value!].flat();
  const test = (op: FieldTest['op'], value?: FieldTest['value']): AdkCondition =>
    fieldTest(key, op, value);
  if (op === 'ne') return { not: test('eq', value) };
  if (op === 'notIn') return { not: test('in', value) };
  if (op === 'notEmpty') return { not: test('empty') };
  if (op === 'between') return { and: [test('gte', values[0]), test('lte', values[1])] };
  const byDay = isTimestamp && values.some(isDay);
  if (op === 'in' && (byDay || values.length < 2)) return { or: values.map((v) => test('eq', v)) };
  if (!byDay) return undefined;

  const start = startOfDay(value as string).toJSON();
  const next = dayAfter(value);
  const after: AdkCondition = next ? test('gte', startOfDay(next).toJSON()) : { or: [] };
  const until = next ? test('lt', startOfDay(next).toJSON()) : test('notEmpty');
  if (op === 'eq') return { and: [test('gte', start), until] };
  if (op === 'lt' || op === 'gte') return test(op, start);
  return op === 'lte' ? until : op === 'gt' ? after : undefined;
}
