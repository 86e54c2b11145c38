import { AdkError, type AdkResult, type ID, type Page } from '@adk/state';
import { hasMore } from './results';
import type { Paging, Walk } from './walk';

/** Where in the collection some rows really are. */
export interface Place extends Page {
  /** Below `page` if the rows span several pages. */
  readonly firstPage: number;
  /** Rows on the last of these pages. */
  readonly count: number;
  readonly total: number | null;
  readonly hasMore: boolean;
}

/** Rows from one page, or from several in a row. */
export type Pages = Place & { readonly items: unknown[] };

/** A row's id; `undefined` if it has none. */
export type IdReader = (row: unknown) => ID | undefined;

/** A page that was read, and how to ask for it again. */
interface Seen {
  readonly paging: Paging;
  readonly ids: string;
  readonly more: boolean;
}

/** How many cursors are followed to reach a page that was jumped to, before stopping short. */
const MAX_WALK = 50;

/**
 * Reads the pages of one query. It remembers their cursors, learns the page size that the source
 * really uses, and finds the last page when asked for one past the end.
 */
export class PageReader {
  readonly #cursors = new Map<number, string>();
  /** For each cursor, the first page that it was used for and the id of that page's first row. */
  readonly #followed = new Map<string, { page: number; id: ID | undefined }>();
  /** Whether a page can be reached only through the page before it. */
  #sequential = false;
  #lastRead = 0;
  /** The last page that had rows, to compare the next with. */
  #previous?: Seen;

  /** How many rows come before the next page read, if a reader of all pages has counted them. */
  rowsBefore?: number;

  constructor(
    public limit: number,
    private readonly idOf: IdReader,
  ) {}

  /** Reads page `wanted`, or the last page if there are fewer. */
  *find(wanted: number): Walk<Pages> {
    let best: Pages | undefined;
    let end = Infinity;
    let page = wanted;
    while (this.#sequential && page > 1 && !this.#cursors.has(page)) page--;

    for (let reads = 1; ; reads++) {
      const neighbour = this.#lastRead >= page - 1;
      const found = yield* this.#read(page);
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
  *extend(shown: Pages): Walk<Pages> {
    const found = yield* this.#read(shown.page + 1);
    if (isPastEnd(found)) return { ...shown, total: found.total ?? shown.total, hasMore: false };
    if (found.page <= shown.page && found.hasMore) throw repeatedPage();
    return { ...found, firstPage: shown.firstPage, items: shown.items.concat(found.items) };
  }

  /** Reads pages `first` to `last` anew, or as many of them as are left. */
  *findRange(first: number, last: number): Walk<Pages> {
    let pages = yield* this.find(first);
    while (pages.page < last && pages.hasMore && pages.page >= first) {
      pages = yield* this.extend(pages);
    }
    return pages;
  }

  /** The rows that `page` has now. Pages that go by cursor do not shift, and give none. */
  *reread(page: number): Walk<readonly unknown[]> {
    if (this.#sequential) return [];
    try {
      return (yield { page, limit: this.limit }).items;
    } catch (error) {
      if (error instanceof AdkError && error.kind === 'past-end') return [];
      throw error;
    }
  }

  *#read(asked: number, resized = false): Walk<Pages> {
    const cursor = this.#cursors.get(asked);
    const paging = { page: asked, limit: this.limit, ...(cursor !== undefined && { cursor }) };
    let result: AdkResult<unknown>;
    try {
      result = yield paging;
    } catch (error) {
      if (asked === 1 || !(error instanceof AdkError) || error.kind !== 'past-end') throw error;
      result = { items: [], total: null, hasMore: false };
    }

    const { items, total, nextCursor } = result;
    // Counting rows notices a capped page size, which page arithmetic would miss.
    if (
      this.rowsBefore !== undefined &&
      total !== null &&
      nextCursor === undefined &&
      items.length
    ) {
      result = { hasMore: this.rowsBefore + items.length < total, ...result };
    }
    if (nextCursor !== undefined && result.page === undefined) this.#sequential = true;
    const page = cursor !== undefined ? asked : (result.page ?? (this.#sequential ? 1 : asked));

    const capped = result.hasMore && nextCursor === undefined && items.length < this.limit;
    const limit = result.limit || (capped && items.length) || this.limit;
    if (limit !== this.limit) {
      this.limit = limit;
      // An offset that was worked out from the wrong size points at other rows.
      if (page > 1 && cursor === undefined && !resized) return yield* this.#read(asked, true);
    }

    if (cursor !== undefined) this.#checkProgress(cursor, page, this.idOf(items[0]));
    if (typeof nextCursor === 'string') this.#cursors.set(page + 1, nextCursor);
    else this.#cursors.delete(page + 1);
    if (items.length) this.#lastRead = page;

    const more = hasMore(result, limit, page * limit);
    // Some servers answer a page past the end with the last page's rows again.
    const repeated = cursor === undefined && !more && page > lastPageOf(total ?? Infinity, limit);
    const rows = repeated ? [] : items;
    // A reader of all pages compares every row itself.
    if (this.rowsBefore === undefined && this.idOf(rows[0]) !== undefined) {
      yield* this.#checkMoved({ paging: { ...paging, page }, ids: this.#idsOf(rows), more });
    }
    return { items: rows, total, hasMore: more, page, limit, firstPage: page, count: rows.length };
  }

  /** Throws if the source gives the same rows whichever page it is asked for. */
  *#checkMoved(now: Seen): Walk<void> {
    const before = this.#previous;
    if (
      before?.ids === now.ids &&
      before.paging.page !== now.paging.page &&
      (before.more || now.more)
    ) {
      // Rows that were added or removed meanwhile can shift a whole page, and either page may have
      // come from a cache. Then they differ when they are read anew.
      let same = true;
      for (const { paging } of now.paging.cursor === undefined ? [before, now] : [before]) {
        same &&= this.#idsOf((yield { ...paging, fresh: true }).items) === now.ids;
      }
      if (same) throw repeatedPage();
    }
    this.#previous = now;
  }

  #idsOf(rows: readonly unknown[]): string {
    return rows.map((row) => this.idOf(row)).join();
  }

  /** Throws if the cursors run in a circle. Some servers reuse one cursor, but for other rows. */
  #checkProgress(cursor: string, page: number, id: ID | undefined): void {
    const first = this.#followed.get(cursor);
    if (!first || first.page >= page || this.#cursors.get(first.page) !== cursor) {
      this.#followed.set(cursor, { page, id });
    } else if (first.id === id) throw repeatedPage();
  }
}

/** The error for a source that does not move on to the page that it is asked for. */
export function repeatedPage(): AdkError {
  return new AdkError('invalid-reply', 'The server sent the same rows again for the next page.');
}

function lastPageOf(total: number, limit: number): number {
  return Math.max(1, Math.ceil(total / limit));
}

function isPastEnd({ page, count, hasMore }: Pages): boolean {
  return page > 1 && count === 0 && !hasMore;
}
