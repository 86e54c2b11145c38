import type { AdkQuery, AdkResult, AdkValue } from '@adk/state';
import { isObject, keyOf } from '@adk/state/internal';
import type { AdkDialect } from '../dialect';
import { unsupported } from '../errors';
import { conditionsOf } from './filters';
import { boundsOf, checkQuery, readArray, TOTAL_HEADER } from './json-server';

/** What json-server 1.x cannot work out by itself. */
export interface AdkJsonServerV1Options {
  /** The text fields that `search` looks in. Without any, a search is `unsupported`. */
  searchFields?: readonly string[];
  /** Fields that hold booleans. The server sorts them backwards; named here, `false` is smallest. */
  booleanFields?: readonly string[];
}

// A path that is empty, holds `or`, or has an operator below its top level.
const RESERVED = /^$|(^|\.)or(\.|$)|\.([lg]te?|eq|ne|in|contains|(start|end)sWith)(\.|$)/;

/**
 * json-server 1.x, the default dialect: `_page` and `_per_page`, answered by an envelope. It also
 * reads an array with `X-Total-Count`.
 */
export function jsonServerV1Dialect(options: AdkJsonServerV1Options = {}): AdkDialect {
  const { searchFields = [], booleanFields = [] } = options;
  return {
    uncapped: true,
    replyHeaders: [TOTAL_HEADER],
    request(query, others) {
      checkQuery(query);
      const sort = query.sort?.map(({ key, direction }) =>
        (direction === 'desc') === booleanFields.includes(key) ? key : `-${key}`,
      );
      return {
        params: {
          _page: query.page,
          _per_page: query.limit,
          _sort: sort?.join() || undefined,
          _where: where(query, others, searchFields),
        },
      };
    },
    read(reply, query) {
      const { body } = reply;
      if (!isObject(body)) return withV0PageSize(readArray(reply, query), query);
      const { data, items, next, prev } = body;
      // Past the end, the server repeats its last page, and only `prev` gives that away.
      const page = prev === null ? 1 : Number(prev) + 1;
      return {
        items: data as unknown[],
        total: items as number,
        ...(next !== undefined && { hasMore: next !== null }),
        ...(page < (query.page ?? 1) && { page }),
      };
    },
  };
}

/** The `_where` parameter, which unlike plain ones keeps the text `2026` from becoming a number. */
function where(
  query: AdkQuery,
  others: URLSearchParams,
  searchFields: readonly string[],
): string | undefined {
  const conditions = conditionsOf(query);
  const tests = conditions.flatMap(({ key, values, ...range }) => {
    const [min, max] = boundsOf(range);
    // To the server, `null` lies within any range around 0.
    return at(key, values ? oneOf(values) : { gte: min, lte: max, ne: null });
  });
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

/** The server compares strictly and stores ids as text, so `1` is sent as `'1'` too. */
function oneOf(values: readonly (AdkValue | null)[]): object {
  const spellings = values.flatMap((value): unknown[] =>
    value === null || typeof value === 'boolean' ? [value] : [keyOf(value), `${value}`],
  );
  return { in: [...new Set(spellings)] };
}

/** Applies `test` at a dotted path. Each parent must exist, or the server lets the row through. */
function at(path: string, test: object): object[] {
  if (RESERVED.test(path)) throw unsupported('filter', path);
  const [key, ...rest] = path.split('.');
  return rest.length
    ? [{ [key]: { ne: null } }, { [key]: all(at(rest.join('.'), test)) }]
    : [{ [key]: test }];
}

/** There is no `and`, but an `or` of one does the same, and lets two tests share a key. */
function all(tests: readonly object[]): object {
  return tests.reduceRight((rest, test) => ({ ...test, or: [rest] }));
}

/** Notices version 0.17, which ignores `_per_page` and cuts pages of 10. */
function withV0PageSize(
  result: AdkResult<unknown> | undefined,
  { page = 1, limit = 10 }: AdkQuery,
): AdkResult<unknown> | undefined {
  if (!result?.total) return result;
  const { items, total } = result;
  const fits = (size: number): boolean =>
    items.length === Math.min(size, total - (page - 1) * size);
  return items.length && items.length < total && fits(10) && !fits(limit)
    ? { ...result, limit: 10 }
    : result;
}
