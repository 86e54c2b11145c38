import type { AdkFields, AdkQuery, AdkValue } from '@adk/state';
import { dayAfter, fieldOf } from '@adk/state/internal';
import { unsupported } from '../errors';
import { needsOption } from './conventions';
import { conditionsOf } from './filters';
import { escaped, toSql, unsupportedTest, whereOf, type SqlTest, type SqlTree } from './where';

/** What is known of the table's columns. */
export interface Table {
  readonly searchFields?: readonly string[];
  readonly columns?: Readonly<Record<string, string>>;
  readonly fields?: AdkFields;
}

/** The query's filters, condition and search, as members of a logic tree that must all hold. */
export function testsOf(query: AdkQuery, table: Table): string[] {
  const tests = conditionsOf(query).flatMap(({ key, values = [], min, max }) =>
    [
      values.length === 1 && comparison('eq', values[0]),
      values.length > 1 && oneOf(values),
      min !== undefined && comparison('gte', min),
      max !== undefined && comparison('lte', max),
    ].flatMap((test) => (test ? `${column(key, table)}.${test}` : [])),
  );
  const where = whereOf(query);
  if (where) {
    const tree = toSql(where, table.fields);
    for (const member of 'and' in tree ? tree.and : [tree]) tests.push(logic(member, table));
  }
  const { search } = query;
  if (!search) return tests;
  if (!table.searchFields?.length) throw needsOption('search', search, 'searchFields');
  const matches = table.searchFields.map(
    (key) => `${column(key, table)}.${match('contains', search)}`,
  );
  return [...tests, `or(${matches.join()})`];
}

function logic(tree: SqlTree, table: Table): string {
  if ('and' in tree) return `and(${tree.and.map((member) => logic(member, table)).join()})`;
  if ('or' in tree) return `or(${tree.or.map((member) => logic(member, table)).join()})`;
  return `${column(tree.key, table)}.${tree.negated ? 'not.' : ''}${operation(tree, table)}`;
}

function operation(test: SqlTest, { fields }: Table): string {
  switch (test.op) {
    case 'null':
      return 'is.null';
    case 'in':
      return oneOf(test.value);
    case 'contains':
    case 'startsWith':
    case 'endsWith':
      // A filter cannot cast its column.
      if ((fieldOf(fields, test.key)?.type ?? 'text') !== 'text') {
        throw unsupportedTest(test, 'It is not text.');
      }
      return match(test.op, test.value);
    default:
      return comparison(test.op, test.value);
  }
}

/** A day ends where the next begins, whether the column holds days or times. */
function comparison(op: 'eq' | 'lt' | 'lte' | 'gt' | 'gte', value: AdkValue): string {
  const next = (op === 'lte' || op === 'gt') && dayAfter(value);
  return next ? `${op === 'gt' ? 'gte' : 'lt'}.${quote(next)}` : `${op}.${quote(value)}`;
}

function oneOf(values: readonly AdkValue[]): string {
  return `in.(${values.map(quote).join()})`;
}

/** `ilike` cannot look for a star: the server turns each one into `%`, even after a backslash. */
function match(op: 'contains' | 'startsWith' | 'endsWith', text: string): string {
  const plain = escaped(text);
  return `imatch.${quote({ contains: plain, startsWith: `^${plain}`, endsWith: `${plain}$` }[op])}`;
}

export function column(key: string, { columns = {} }: Table): string {
  if (Object.hasOwn(columns, key)) return columns[key];
  // A dot may lead into a JSON column or into an embedded table, and each has its own syntax.
  if (key.includes('.')) throw needsOption('nested key', key, 'columns');
  if (key === '' || key === '*') throw unsupported('key', key);
  return quote(key);
}

export function quote(value: AdkValue): string {
  const text = `${value}`;
  // PostgreSQL's text cannot hold it.
  if (text.includes('\0')) throw unsupported('NUL character in', text);
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}
