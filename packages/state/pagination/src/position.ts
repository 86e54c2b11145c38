import type { AdkLoadedPages } from '@adk/state/collection';

/** The places of the first and last row on screen, counted from 1. Both are 0 without rows. */
export interface AdkRowRange {
  /** The place of the first row. */
  readonly from: number;
  /** The place of the last row. */
  readonly to: number;
}

/** Everything that decides the current page. */
export interface PageInputs {
  /** A new object each time that a binding or code asks for a page. */
  readonly asked: { readonly page: number };
  readonly scope: string | undefined;
  readonly limit: number;
  /** `null` while the end is not known. */
  readonly lastPage: number | null;
}

/** The page to be on, given what has changed since the page was last read. */
export function settlePage(
  now: PageInputs,
  before?: { source: PageInputs; value: number },
): number {
  let page = now.asked.page;
  if (before?.source.asked === now.asked) {
    const { scope, limit } = before.source;
    const rowsAbove = (before.value - 1) * limit;
    page = scope === undefined || scope === now.scope ? Math.floor(rowsAbove / now.limit) + 1 : 1;
  }
  return Math.min(page, now.lastPage ?? page);
}

/** How many pages `total` rows fill, and at least as many as the last reply proved to exist. */
export function countPages(total: number, limit: number, loaded: AdkLoadedPages | null): number {
  const proven = loaded?.total === total && loaded.count ? loaded.page + +loaded.hasMore : 1;
  return Math.max(Math.ceil(total / limit), proven);
}

/** The rows on `page`, and on the pages it was appended to. */
export function rangeOf(
  page: number,
  limit: number,
  total: number | null,
  loaded: AdkLoadedPages | null,
): AdkRowRange {
  const shown = loaded?.page === page ? loaded : null;
  const from = ((shown?.firstPage ?? page) - 1) * limit + 1;
  const to =
    total === null ? (page - 1) * limit + (shown?.count ?? limit) : Math.min(page * limit, total);
  return to < from ? { from: 0, to: 0 } : { from, to };
}
