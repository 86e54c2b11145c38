import { AdkError, type AdkFields, type AdkQuery, type AdkValue } from '@adk/state';
import { fieldOf, keyOf } from '@adk/state/internal';
import { unsupported } from '../errors';
import { conditionsOf } from './filters';
import { boundOf, boundsOf, isDated } from './json-server';
import { OPPOSITE, unsupportedTest, whereOf, type Tree } from './where';

/** Tests by field, which must all hold, and one of `or` too. */
export interface Where {
  [key: string]: unknown;
  or?: Where[];
}

// A path that is empty, holds `or`, or has an operator below its top level.
const RESERVED = /^$|(^|\.)or(\.|$)|\.([lg]te?|eq|ne|in|contains|(start|end)sWith)(\.|$)/;
// Node refuses a request whose URL and headers are longer than this.
const MAX_LENGTH = 16_384;

/** The `_where` parameter, which unlike plain ones keeps the text `2026` from becoming a number. */
export function whereParam(
  query: AdkQuery,
  others: URLSearchParams,
  fields: AdkFields | undefined,
  { searchFields = [], storesNulls }: { searchFields?: readonly string[]; storesNulls?: boolean },
): string | undefined {
  const conditions = conditionsOf(query);
  const tests = conditions.flatMap(({ key, values, ...range }): Where[] => {
    const [min, max] = boundsOf(range);
    // To the server, `null` lies within any range around 0.
    return at(key, values ? oneOf(values) : { gte: min, lte: max, ne: null });
  });
  const tree = whereOf(query);
  if (tree) tests.push(spell(tree, fields, storesNulls));
  const { search } = query;
  if (search) {
    if (!searchFields.length) throw unsupported('search (without searchFields) for', search);
    tests.push({ or: searchFields.map((key) => all(at(key, { contains: search }))) });
  }
  if (!tests.length) return undefined;

  // `_where` switches off every plain filter, such as the URL's own `userId=1`, so it repeats them.
  others.forEach((text, name) => {
    if (/^_(page|per_page|sort|embed)$/.test(name)) return;
    if (conditions.some(({ key }) => key === name)) return;
    if (/^_where$|:|_([lg]te?|eq|ne|in|contains|(start|end)sWith)$/.test(name)) {
      throw unsupported('combination of a filter with', name);
    }
    tests.unshift(...at(name, oneOf([/^(true|false|null)$/.test(text) ? JSON.parse(text) : text])));
  });
  return JSON.stringify(all(tests));
}

function spell(tree: Tree, fields?: AdkFields, storesNulls?: boolean): Where {
  const each = (member: Tree): Where => spell(member, fields, storesNulls);
  if ('and' in tree) return all(tree.and.map(each));
  if ('or' in tree) return { or: tree.or.map(each) };
  const negated = 'not' in tree;
  const leaf = negated ? tree.not : tree;
  const { key, op } = leaf;
  const field = fieldOf(fields, key);
  const meetsNull = negated !== (op === 'empty');
  if (meetsNull && !storesNulls && field?.nullable !== false) {
    throw unsupportedTest(tree, 'List the field in fields without a ?, or set storesNulls.');
  }
  const test = (operators: object): Where => all(at(key, operators, meetsNull));

  if (op === 'empty' || op === 'eq' || op === 'in') {
    const choice = oneOf(op === 'empty' ? [null, ''] : [leaf.value].flat());
    return negated ? all(choice.in.map((ne) => test({ ne }))) : test(choice);
  }
  const { value } = leaf;
  if (op === 'contains' || op === 'startsWith' || op === 'endsWith') {
    if (negated || field?.type === 'number' || field?.type === 'boolean')
      throw unsupportedTest(tree);
    return test({ [op]: value });
  }
  const bound = boundOf(op, value);
  if (negated) {
    return {
      or: [test({ [OPPOSITE[op]]: bound }), test({ in: isDated(value) ? [null, ''] : [null] })],
    };
  }
  return test({ ...(isDated(value) && { gt: '' }), [op]: bound, ne: null });
}

/** The server compares strictly and stores ids as text, so `1` is sent as `'1'` too. */
function oneOf(values: readonly (AdkValue | null)[]): { in: unknown[] } {
  const spellings = values.flatMap((value): unknown[] =>
    value === null || typeof value === 'boolean' ? [value] : [keyOf(value), `${value}`],
  );
  return { in: [...new Set(spellings)] };
}

/** Applies `test` at a dotted path. Unless told not to, the server lets a row without the parent through. */
function at(path: string, test: object, meetsNull = false): Where[] {
  if (RESERVED.test(path)) throw unsupported('filter', path);
  const [key, ...rest] = path.split('.');
  if (!rest.length) return [{ [key]: test }];
  const inner = { [key]: all(at(rest.join('.'), test, meetsNull)) };
  return meetsNull ? [inner] : [{ [key]: { ne: null } }, inner];
}

/** There is no `and`, but an `or` of one does the same, and lets two tests share a key. */
function all(tests: readonly Where[]): Where {
  return tests.reduceRight((rest, test) => {
    const joined = both(test, rest);
    // Each branch of an `or` repeats the rest, so a few of them in a row multiply it.
    if (test.or && JSON.stringify(joined).length > MAX_LENGTH) {
      throw new AdkError('unsupported', 'The condition is too long for this server.');
    }
    return joined;
  });
}

function both(test: Where, rest: Where): Where {
  return { ...test, or: test.or?.map((branch) => both(branch, rest)) ?? [rest] };
}
