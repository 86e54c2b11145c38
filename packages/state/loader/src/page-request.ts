import type { AdkQuery, Page } from '@adk/state';

/** What the pieces on an element want on screen. */
export interface PageRequest {
  /** The source's key. */
  readonly resource: string;
  /** The query, apart from paging. */
  readonly query: AdkQuery;
  /** `null` for an unpaged collection. */
  readonly paging: Page | null;
  /** Identifies the run of pages: everything but the page number. */
  readonly series: string;
  /** Identifies all of the above. */
  readonly key: string;
}

/** Describes a request, with the keys that tell it from others. */
export function pageRequest(resource: string, query: AdkQuery, paging: Page | null): PageRequest {
  const series = JSON.stringify([resource, query, paging?.limit]);
  return { resource, query, paging, series, key: `${series}${paging?.page}` };
}

/** Identifies which rows match, in whatever order. */
export function matchOf({ resource, query }: Pick<PageRequest, 'resource' | 'query'>): string {
  return JSON.stringify([resource, { ...query, sort: undefined }]);
}

/** Whether the user is still typing: nothing but the search text differs, and it is not cleared. */
export function isTyping(before: PageRequest | null, now: PageRequest): boolean {
  if (!before || !now.query.search || now.query.search === before.query.search) return false;
  const withoutSearch = ({ resource, query, paging }: PageRequest): string =>
    pageRequest(resource, { ...query, search: undefined }, paging).series;
  return (now.paging?.page ?? 1) === 1 && withoutSearch(before) === withoutSearch(now);
}
