import type { AdkResult, AdkSortKey } from '@adk/state';
import { isObject } from '@adk/state/internal';
import type { AdkDialect } from '../dialect';
import { unsupported } from '../errors';
import { splitUrl } from '../url';
import {
  countIn,
  needsOption,
  signedSort,
  withCriteria,
  type AdkConventionOptions,
} from './conventions';

/** The parameters that a Laravel application reads. The framework has none but page and cursor. */
export interface AdkLaravelOptions extends AdkConventionOptions {
  /** Carries the page size. Without it the server chooses, and the result's `limit` tells. */
  limitParam?: string;
  /** Carries the order, as `-a,b`. Without it, a sort is `unsupported`. */
  sortParam?: string;
  /** Carries `asc` or `desc`. With it, `sortParam` carries one plain key. */
  directionParam?: string;
}

/** Laravel's length-aware, simple and cursor paginators, plain or in an API resource. */
export function laravelDialect(options: AdkLaravelOptions = {}): AdkDialect {
  const { limitParam, filterParam, listSeparator } = options;
  const conventions: AdkConventionOptions = {
    ...options,
    filterParam(key, test) {
      const name = filterParam?.(key, test);
      // PHP turns these into underscores, so `per.page` would arrive as `per_page`.
      if (name && /^[^[]*[\s.\0]/.test(name)) throw unsupported('filter', key);
      // Of a repeated parameter without brackets, PHP keeps only the last.
      return name && test === 'in' && !listSeparator ? name.replace(/(\[\])?$/, '[]') : name;
    },
  };
  // Unless it is asked for JSON, Laravel answers invalid input with a redirect.
  const headers = { Accept: 'application/json' };
  return {
    request(query) {
      // The next link would lose the filters and the sort, so only its cursor is used.
      const own = {
        page: query.cursor ? undefined : query.page,
        cursor: query.cursor,
        ...(limitParam && { [limitParam]: query.limit }),
        ...sortParams(query.sort ?? [], options),
      };
      return { params: withCriteria(own, query, conventions), headers };
    },
    read({ body }) {
      if (Array.isArray(body)) return whole(body);
      if (!isObject(body) || !Array.isArray(body['data'])) return undefined;
      const { data: items, meta, links } = body;
      if (Object.keys(body).length === 1) return whole(items);

      const paging = isObject(meta) && !('per_page' in body) ? meta : body;
      const [page, limit, total, last] = ['current_page', 'per_page', 'total', 'last_page'].map(
        (name) => countIn(paging[name]),
      );
      if (!limit) return undefined;
      const next = (isObject(links) ? links['next'] : undefined) ?? paging['next_page_url'];
      if (page === undefined) {
        const nextCursor = (paging['next_cursor'] as string | null) ?? cursorIn(next);
        if (next && !nextCursor) return undefined;
        return { items, total: null, limit, nextCursor, hasMore: nextCursor !== null };
      }
      return { items, total: total ?? null, page, limit, hasMore: last ? page < last : !!next };
    },
    write: () => ({ headers }),
    readWrite({ body }, write) {
      if (!isObject(body) || 'id' in body || !('data' in body)) return undefined;
      // A bare model may have a column named `data`, and then has the other written ones beside it.
      const written = Object.keys(write.body ?? {});
      const { data } = body;
      const bare = written.includes('data') && !(isObject(data) && 'data' in data);
      return bare ? undefined : { row: data };
    },
    readError({ body, status }) {
      // A 404 names the model's class, and a 500 may quote SQL.
      if (status === 404 || status >= 500) return { final: true };
      const { message, errors } = body as { message?: string; errors?: Record<string, string[]> };
      return { message, fieldErrors: errors };
    },
  };
}

function sortParams(
  sort: readonly AdkSortKey[],
  { sortParam, directionParam }: AdkLaravelOptions,
): Record<string, string | undefined> {
  const first = sort.at(0);
  if (!sortParam) {
    if (first) throw needsOption('sort on', first.key, 'sortParam');
    return {};
  }
  if (!directionParam) return { [sortParam]: signedSort(sort) };
  if (sort.length > 1) throw unsupported('second sort key', sort[1].key);
  return { [sortParam]: first?.key, [directionParam]: first?.direction };
}

/** Rows that no paginator has cut. */
function whole(items: unknown[]): AdkResult<unknown> {
  return { items, total: items.length, page: 1, hasMore: false };
}

/** Older versions give the cursor only inside the link. */
function cursorIn(link: unknown): string | null {
  return typeof link === 'string' ? new URLSearchParams(splitUrl(link)[1]).get('cursor') : null;
}
