import { AdkError, type AdkResult, type Page } from '@adk/state';
import { hasMore } from './results';
import type { Served } from './wiring';

/** Asks the source for one page of the current query. */
export type GetPage = (paging: Page & { cursor?: string }) => Promise<AdkResult<unknown>>;

/** Where in the collection some rows really are. */
export type Place = Omit<Served, 'scope'>;

/** Rows from one page, or from several in a row. */
export type Pages = Place & { readonly items: unknown[] };

/** How many cursors are followed to reach a page that was jumped to, before stopping short. */
const MAX_WALK = 50;

/**
 * Reads the pages of one query. It remembers their cursors, learns the page size that the source
 * really uses, and finds the last page when asked for one past the end.
 */
export class PageReader {
  readonly #cursors = new Map<number, string>();
  /** Whether a page can be reached only through the page before it. */
  #sequential = false;
  #lastRead = 0;

  constructor(public limit: number) {}

  /** Reads page `wanted`, or the last page if there are fewer. */
  async find(get: GetPage, wanted: number): Promise<Pages> {
    let best: Pages | undefined;
    let end = Infinity;
    let page = wanted;
    while (this.#sequential && page > 1 && !this.#cursors.has(page)) page--;

    for (let reads = 1; ; reads++) {
      const neighbour = this.#lastRead >= page - 1;
      const found = await this.#read(get, page);
      if (isPastEnd(found)) end = found.page;
      else best = found;
      if (best && best.page + 1 >= end) return { ...best, hasMore: false };
      if (found === best && (best.page >= wanted || !best.hasMore || reads > MAX_WALK)) return best;

      const counted = found.total === null ? Infinity : lastPageOf(found.total, this.limit);
      if (best && this.#sequential) page = best.page + 1;
      else if (counted < end && counted > (best?.page ?? 0)) page = Math.min(counted, wanted);
      else if (best) page = Math.min(Math.floor((best.page + end) / 2), wanted);
      // Page 1 always exists and may bring a total, but a page next to one just read is likelier.
      else page = neighbour && reads === 1 ? end - 1 : 1;
    }
  }

  /** Reads the page after `shown`, and returns the two joined. */
  async extend(get: GetPage, shown: Pages): Promise<Pages> {
    const found = await this.#read(get, shown.page + 1);
    if (isPastEnd(found)) return { ...shown, total: found.total ?? shown.total, hasMore: false };
    return { ...found, firstPage: shown.firstPage, items: shown.items.concat(found.items) };
  }

  /** Reads pages `first` to `last` anew, or as many of them as are left. */
  async findRange(get: GetPage, first: number, last: number): Promise<Pages> {
    let pages = await this.find(get, first);
    while (pages.page < last && pages.hasMore && pages.page >= first) {
      pages = await this.extend(get, pages);
    }
    return pages;
  }

  async #read(get: GetPage, asked: number, resized = false): Promise<Pages> {
    const cursor = this.#cursors.get(asked);
    let result: AdkResult<unknown>;
    try {
      result = await get({
        page: asked,
        limit: this.limit,
        ...(cursor !== undefined && { cursor }),
      });
    } catch (error) {
      if (asked === 1 || !(error instanceof AdkError) || error.kind !== 'past-end') throw error;
      result = { items: [], total: null, hasMore: false };
    }

    const { items, total, nextCursor } = result;
    if (nextCursor !== undefined && result.page === undefined) this.#sequential = true;
    const page = cursor !== undefined ? asked : (result.page ?? (this.#sequential ? 1 : asked));

    const capped = result.hasMore && nextCursor === undefined && items.length < this.limit;
    const limit = result.limit || (capped && items.length) || this.limit;
    if (limit !== this.limit) {
      this.limit = limit;
      // An offset that was worked out from the wrong size points at other rows.
      if (page > 1 && cursor === undefined && !resized) return this.#read(get, asked, true);
    }

    if (typeof nextCursor === 'string') this.#cursors.set(page + 1, nextCursor);
    else this.#cursors.delete(page + 1);
    if (items.length) this.#lastRead = page;

    const more = hasMore(result, limit, page * limit);
    // Some servers answer a page past the end with the last page's rows again.
    const repeated = cursor === undefined && !more && page > lastPageOf(total ?? Infinity, limit);
    const rows = repeated ? [] : items;
    return { items: rows, total, hasMore: more, page, limit, firstPage: page, count: rows.length };
  }
}

function lastPageOf(total: number, limit: number): number {
  return Math.max(1, Math.ceil(total / limit));
}

function isPastEnd({ page, count, hasMore }: Pages): boolean {
  return page > 1 && count === 0 && !hasMore;
}
