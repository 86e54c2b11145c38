import { AdkError, type AdkQuery, type AdkResult } from '@adk/state';
import { show, wholeNumber } from '@adk/state/internal';

/** Cuts out the page that a query asks for. A page past the end is empty. */
export type Pager = <T>(rows: T[], query: AdkQuery) => Omit<AdkResult<T>, 'total'>;

/** Pages by number. Under a cap, pages are counted in the capped size. */
export function numberedPager(maxLimit = Infinity): Pager {
  return (rows, query) => {
    if (query.cursor) {
      const message = `fakeSource: the query has a cursor. Pass { paging: 'cursor' }.`;
      throw new AdkError('unsupported', message);
    }
    const size = sizeOf(query, maxLimit);
    const page = wholeNumber('fakeSource: page', query.page ?? 1);
    const items = rows.slice(page > 1 ? (page - 1) * size : 0, page * size);
    return maxLimit === Infinity ? { items } : { items, hasMore: page * size < rows.length };
  };
}

/** Pages by cursor and ignores `page`. A cursor holds only for the query that it came from. */
export function cursorPager(maxLimit = Infinity): Pager {
  const issued = new Map<string, { start: number; scope: string }>();
  return (rows, query) => {
    const { cursor, sort = [], search = '', filters = {}, where } = query;
    const scope = JSON.stringify([sort, search, filters, where]);
    const place = cursor ? issued.get(cursor) : { start: 0, scope };
    if (place?.scope !== scope) {
      const message = `fakeSource: the cursor ${show(cursor)} is not from this query. Start without one.`;
      throw new AdkError('http', message, { status: 404 });
    }
    const end = place.start + sizeOf(query, maxLimit);
    const nextCursor = end < rows.length ? `cursor-${issued.size + 1}` : null;
    if (nextCursor) issued.set(nextCursor, { start: end, scope });
    return { items: rows.slice(place.start, end), hasMore: nextCursor !== null, nextCursor };
  };
}

function sizeOf({ page, limit }: AdkQuery, maxLimit: number): number {
  if (page === undefined && limit === undefined) return maxLimit;
  return Math.min(wholeNumber('fakeSource: limit', limit ?? 10), maxLimit);
}
