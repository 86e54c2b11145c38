import type { AdkQuery, AdkResult } from '@adk/state';
import type { AdkLoadedPages } from '@adk/state/collection';

/** What the loader will ask for after `loaded`, if `result` is that page and another follows. */
export function nextPage(
  previous: AdkQuery,
  result: AdkResult<unknown>,
  loaded: AdkLoadedPages | null,
): AdkQuery | null {
  const { cursor: _, ...query } = previous;
  const { page = query.page, nextCursor } = result;
  if (!loaded?.hasMore || (loaded.page !== page && loaded.page !== query.page)) return null;
  const cursor = typeof nextCursor === 'string' && { cursor: nextCursor };
  return { ...query, page: loaded.page + 1, limit: loaded.limit, ...cursor };
}
