import { AdkError, type AdkFields, type AdkQuery } from '@adk/state';
import { fieldOf, show } from '@adk/state/internal';
import { simplified, type Leaf, type Tree } from '../where';

export type { Leaf, Tree };

/** The hint for a test that can be sent only if the source knows the field's type. */
export const NEEDS_TYPE = "Give the field's type in the option fields.";

/** The comparison that holds for every value, other than `null`, for which this one fails. */
export const OPPOSITE = { lt: 'gte', lte: 'gt', gt: 'lte', gte: 'lt' } as const;

/** A regular expression that matches `text` literally. */
export function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** The query's condition, simplified; `undefined` if it has none. */
export function whereOf({ where }: AdkQuery): Tree | undefined {
  const tree = where ? simplified(where) : true;
  // A source answers this itself, so only code that calls a dialect directly gets here.
  if (tree === false) throw new AdkError('unsupported', 'No row can meet this condition.');
  return tree === true ? undefined : tree;
}

/** The members of the condition's outermost "and", which must all hold. */
export function outermostOf(query: AdkQuery): readonly Tree[] {
  const tree = whereOf(query);
  return !tree ? [] : 'and' in tree ? tree.and : [tree];
}

/** The error for a test that a back end cannot express. `hint` says what would let it. */
export function unsupportedTest(test: Leaf | { not: Leaf }, hint = ''): AdkError {
  const { key, op } = 'not' in test ? test.not : test;
  const name = 'not' in test ? `not ${op}` : op;
  const message = `This server does not support the condition "${name}" on ${show(key)}. ${hint}`;
  return new AdkError('unsupported', message.trim());
}

/** The tests that must all hold, for a back end that has no "or". */
export function conjunctsOf(query: AdkQuery): readonly (Leaf | { not: Leaf })[] {
  return outermostOf(query).map((member) => {
    if ('key' in member || 'not' in member) return member;
    throw new AdkError('unsupported', 'This server does not support conditions joined by "or".');
  });
}

/** A test in SQL's terms. Each but `null` fails for a `null` field, negated or not. */
export type SqlTest = { readonly negated: boolean } & (
  Exclude<Leaf, { op: 'empty' }> | { readonly key: string; readonly op: 'null' }
);

export type SqlTree = SqlTest | { and: SqlTree[] } | { or: SqlTree[] };

/**
 * `tree` for a back end on SQL, with its tests for `null` spelled out. A field that `fields` does not
 * list is taken to allow `null`. `empty` needs the field's type, since only text can equal `''`.
 */
export function toSql(tree: Tree, fields: AdkFields | undefined): SqlTree {
  if ('and' in tree) return { and: tree.and.map((member) => toSql(member, fields)) };
  if ('or' in tree) return { or: tree.or.map((member) => toSql(member, fields)) };
  const negated = 'not' in tree;
  const leaf = negated ? tree.not : tree;
  const { key } = leaf;
  const field = fieldOf(fields, key);
  if (leaf.op !== 'empty') {
    const test = { ...leaf, negated };
    return negated && field?.nullable !== false
      ? { or: [test, { key, op: 'null', negated: false }] }
      : test;
  }
  if (!field) throw unsupportedTest(tree, NEEDS_TYPE);
  const isNull: SqlTest = { key, op: 'null', negated };
  if (field.type !== 'text') return isNull;
  const isBlank: SqlTest = { key, op: 'eq', value: '', negated };
  return negated || !field.nullable ? isBlank : { or: [isBlank, isNull] };
}
