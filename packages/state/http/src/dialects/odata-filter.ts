import type { AdkFields, AdkQuery, AdkValue } from '@adk/state';
import { dayAfter, fieldOf } from '@adk/state/internal';
import { unsupported } from '../errors';
import { conditionsOf } from './filters';
import { NEEDS_TYPE, outermostOf, unsupportedTest, type Leaf, type Tree } from './where';

/** What is known of the fields' types. */
export interface Types {
  readonly fields?: AdkFields;
  readonly unquotedFields: readonly string[];
}

const IDENTIFIER = /^[\p{L}\p{Nl}_][\p{L}\p{Nl}\p{Nd}\p{Mn}\p{Mc}\p{Pc}]*$/u;
const KEYWORD = /^(true|false|null|not|INF|NaN)$/;
const UNQUOTED = /^(true|false|-?\d[\d:.+TZ-]*|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12})$/i;
/** Each comparison and its opposite. */
const OPERATORS = {
  eq: ['eq', 'ne'],
  lt: ['lt', 'ge'],
  lte: ['le', 'gt'],
  gt: ['gt', 'le'],
  gte: ['ge', 'lt'],
} as const;

/** The query's filters and condition, as expressions that must all hold. */
export function expressionsOf(query: AdkQuery, types: Types): string[] {
  const filters = conditionsOf(query).flatMap(({ key, values, min, max }): Leaf[] =>
    values
      ? [{ key, op: 'in', value: values }]
      : [
          ...(min === undefined ? [] : [{ key, op: 'gte', value: min } as const]),
          ...(max === undefined ? [] : [{ key, op: 'lte', value: max } as const]),
        ],
  );
  return [...filters, ...outermostOf(query)].map((member) => expression(member, types));
}

/** Pushes `not` into the operator and spells out `null`, on which services on SQL depart from OData. */
function expression(tree: Tree, types: Types): string {
  if ('and' in tree)
    return joined(
      'and',
      tree.and.map((member) => expression(member, types)),
    );
  if ('or' in tree)
    return joined(
      'or',
      tree.or.map((member) => expression(member, types)),
    );
  const negated = 'not' in tree;
  const leaf = negated ? tree.not : tree;
  const path = pathOf(leaf.key);
  const field = fieldOf(types.fields, leaf.key);
  const isUnquoted = types.unquotedFields.includes(leaf.key);
  const isText = !isUnquoted && (field?.type ?? 'text') === 'text';
  if (leaf.op === 'empty') {
    if (!field && !isUnquoted) {
      throw unsupportedTest(tree, NEEDS_TYPE);
    }
    const blanks = !isText ? ['null'] : field?.nullable ? ["''", 'null'] : ["''"];
    const tests = blanks.map((blank) => `${path} ${OPERATORS.eq[+negated]} ${blank}`);
    return joined(negated ? 'and' : 'or', tests);
  }
  if (!isText && /^contains|With$/.test(leaf.op)) throw unsupportedTest(tree, 'It is not text.');
  const test = valueTest(leaf, negated, types);
  return negated && field?.nullable !== false ? joined('or', [test, `${path} eq null`]) : test;
}

/** A test of a field that is not `null`. */
function valueTest(leaf: Exclude<Leaf, { op: 'empty' }>, negated: boolean, types: Types): string {
  const { key, op, value } = leaf;
  const path = pathOf(key);
  if (op === 'in') {
    // Version 4.0 has no `in`.
    const tests = value.map((each) => valueTest({ key, op: 'eq', value: each }, negated, types));
    return joined(negated ? 'and' : 'or', tests);
  }
  if (op === 'contains' || op === 'startsWith' || op === 'endsWith') {
    // Services fold other letters than ASCII's in their own ways, so they get to fold both sides.
    const part = /\P{ASCII}/u.test(value) ? `tolower(${quote(value)})` : quote(value.toLowerCase());
    const call = `${op.toLowerCase()}(tolower(${path}),${part})`;
    return negated ? `not (${call})` : call;
  }
  // Some services take every comparison of a boolean for `eq`.
  if (
    op === 'eq' &&
    negated &&
    typeof value === 'boolean' &&
    fieldOf(types.fields, key)?.type === 'boolean'
  ) {
    return `${path} eq ${!value}`;
  }
  // A day ends where the next begins, whether the field holds days or times.
  const next = (op === 'lte' || op === 'gt') && dayAfter(value);
  const operator = OPERATORS[next ? (op === 'gt' ? 'gte' : 'lt') : op][+negated];
  return `${path} ${operator} ${literal(next || value, key, types)}`;
}

/** `value` as the field's type is written. Where that is unknown, as the value's own type is. */
export function literal(value: AdkValue, key: string, { fields, unquotedFields }: Types): string {
  const type = fieldOf(fields, key)?.type;
  const isText =
    !unquotedFields.includes(key) && (type ? type === 'text' : typeof value === 'string');
  if (isText) return quote(`${value}`);
  if (typeof value === 'string' && !UNQUOTED.test(value))
    throw unsupported('value of the field', key);
  return `${value}`;
}

export function joined(operator: 'and' | 'or', tests: readonly string[]): string {
  return tests.length > 1 ? `(${tests.join(` ${operator} `)})` : tests[0];
}

/** A name cannot be quoted, so anything but a path of identifiers is refused. */
export function pathOf(key: string): string {
  const names = key.split(/[./]/);
  if (KEYWORD.test(key) || !names.every((name) => IDENTIFIER.test(name))) {
    throw unsupported('field', key);
  }
  return names.join('/');
}

export function quote(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}
