import type { AdkQuery, AdkResult } from '@adk/state';
import type { Served } from '@adk/state/internal';

/** What the loader will ask for after `served`, if `result` is that page and another follows. */
export function nextPage(
  previous: AdkQuery,
  result: AdkResult<unknown>,
  served: Served | null,
): AdkQuery | null {
  const { cursor: _, ...query } = previous;
  const { page = query.page, nextCursor } = result;
  if (!served?.hasMore || (served.page !== page && served.page !== query.page)) return null;
  const cursor = typeof nextCursor === 'string' && { cursor: nextCursor };
  return { ...query, page: served.page + 1, limit: served.limit, ...cursor };
}
