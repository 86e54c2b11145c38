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
import { forPhp } from './laravel-params';
import { rowIn, rowsIn } from './laravel-wrap';

/** The parameters that a Laravel application reads. The framework has none but page and cursor. */
export interface AdkLaravelOptions extends AdkConventionOptions {
  /** Carries the page size. Without it the server chooses, and the result's `limit` tells. */
  limitParam?: string;
  /** Carries the order, as `-a,b`. Without it, a sort is `unsupported`. */
  sortParam?: string;
  /** Carries `asc` or `desc`. With it, `sortParam` carries one plain key. */
  directionParam?: string;
  /** The API resource's `$wrap`. Unless given, it is `data`, or else found from the reply's shape. */
  wrap?: string;
}

/** Laravel's length-aware, simple and cursor paginators, plain or in an API resource. */
export function laravelDialect(options: AdkLaravelOptions = {}): AdkDialect {
  const { limitParam, wrap } = options;
  const conventions = forPhp(options);
  // Unless it is asked for JSON, Laravel answers invalid input with a redirect.
  const headers = { Accept: 'application/json' };
  return {
    supports: { where: true },
    request(query, others) {
      // The next link would lose the filters and the sort, so only its cursor is used.
      const own = {
        page: query.cursor ? undefined : query.page,
        cursor: query.cursor,
        ...(limitParam && { [limitParam]: query.limit }),
        ...sortParams(query.sort ?? [], options),
      };
      return { params: withCriteria(own, query, conventions, others), headers };
    },
    read({ body }) {
      if (Array.isArray(body)) return whole(body);
      if (!isObject(body)) return undefined;
      const items = rowsIn(body, wrap);
      if (!items) return undefined;
      const { meta, links } = body;
      const paging = isObject(meta) && !('per_page' in body) ? meta : body;
      const [page, limit, total, last] = ['current_page', 'per_page', 'total', 'last_page'].map(
        (name) => countIn(paging[name]),
      );
      const next = (isObject(links) ? links['next'] : undefined) ?? paging['next_page_url'];
      if (!limit) {
        // Rows are whole only if nothing beside them tells of more.
        const isCut = next || paging['next_cursor'] || page || (total ?? 0) > items.length;
        return isCut ? undefined : whole(items);
      }
      if (page === undefined) {
        const nextCursor = (paging['next_cursor'] as string | null) ?? cursorIn(next);
        if (next && !nextCursor) return undefined;
        return { items, total: null, limit, nextCursor, hasMore: nextCursor !== null };
      }
      return { items, total: total ?? null, page, limit, hasMore: last ? page < last : !!next };
    },
    readOne: ({ body }) => (wrap && isObject(body) && !('id' in body) ? body[wrap] : undefined),
    write: () => ({ headers }),
    readWrite: ({ body }, write) => rowIn(body, write, wrap),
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
