import { AdkError, type AdkQuery } from '@adk/state';
import { wholeNumber } from '@adk/state/internal';

/** Answers a query from an array. A page past the end is empty, and `params` are ignored. */
export function queryRows<T>(rows: readonly T[], query: AdkQuery): { items: T[]; total: number } {
  const asked = {
    sort: query.sort?.length,
    search: query.search,
    filters: Object.keys(query.filters ?? {}).length,
    cursor: query.cursor,
  };
  for (const [name, given] of Object.entries(asked)) {
    if (!given) continue;
    const message = `fakeSource: the query has "${name}", but only paging is supported. Mock the source instead.`;
    throw new AdkError('unsupported', message);
  }
  const total = rows.length;
  if (query.page === undefined && query.limit === undefined) return { items: [...rows], total };
  const page = wholeNumber('fakeSource: page', query.page ?? 1);
  const limit = wholeNumber('fakeSource: limit', query.limit ?? 10);
  return { items: rows.slice((page - 1) * limit, page * limit), total };
}
