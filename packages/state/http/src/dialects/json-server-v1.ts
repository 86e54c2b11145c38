import type { AdkQuery, AdkResult } from '@adk/state';
import { isObject } from '@adk/state/internal';
import type { AdkDialect } from '../dialect';
import { checkQuery, readArray, TOTAL_HEADER } from './json-server';
import { checkVersion } from './json-server-v1-version';
import { whereParam } from './json-server-v1-where';

/** What json-server 1.x cannot work out by itself. */
export interface AdkJsonServerV1Options {
  /** The text fields that `search` looks in. Without any, a search is `unsupported`. */
  searchFields?: readonly string[];
  /** Fields that hold booleans. The server sorts them backwards; named here, `false` is smallest. */
  booleanFields?: readonly string[];
  /**
   * Says that no row lacks a field, but holds `null` there. The server cannot find a row by what it
   * lacks, so otherwise `empty` and negations need a field that `fields` lists without `?`.
   */
  storesNulls?: boolean;
}

/**
 * json-server 1.x, the default dialect: `_page` and `_per_page`, answered by an envelope. It also
 * reads an array with `X-Total-Count`.
 */
export function jsonServerV1Dialect(options: AdkJsonServerV1Options = {}): AdkDialect {
  const { booleanFields = [] } = options;
  return {
    supports: { where: true },
    uncapped: true,
    replyHeaders: [TOTAL_HEADER],
    request(query, others, fields) {
      checkQuery(query);
      const sort = query.sort?.map(({ key, direction }) =>
        (direction === 'desc') === booleanFields.includes(key) ? key : `-${key}`,
      );
      return {
        params: {
          _page: query.page,
          _per_page: query.limit,
          _sort: sort?.join() || undefined,
          _where: whereParam(query, others, fields, options),
        },
      };
    },
    read(reply, query) {
      const { body } = reply;
      checkVersion(reply, query);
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
