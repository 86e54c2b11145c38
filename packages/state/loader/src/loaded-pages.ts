import type { AdkQuery, AdkResult } from '@adk/state';
import type { AdkLoadOptions } from '@adk/state/collection';
import {
  checkResult,
  PageReader,
  runWalk,
  type IdReader,
  type Paging,
  type Place,
} from '@adk/state/internal';
import type { PageRequest } from './page-request';

/** The outcome of one load. */
export interface Answer {
  readonly items: unknown[];
  /** Whether the rows join those on screen instead of replacing them. */
  readonly append: boolean;
  /** `null` for an unpaged collection. */
  readonly place: Place | null;
  readonly total: number | null;
}

/** Asks the cache, or else the source. */
export type Read = (query: AdkQuery, options: AdkLoadOptions) => Promise<AdkResult<unknown>>;

/** Remembers which pages are on screen, and works out which to read for the next load. */
export class LoadedPages {
  #shown: PageRequest | null = null;
  #place: Place | null = null;
  #reader: PageReader | null = null;
  #readerSeries = '';

  /** Whether writes have shifted the pages on screen, so that the next would not join them. */
  outdated = false;

  constructor(private readonly idOf: IdReader) {}

  /** Whether the rows on screen answer `request`. */
  shows(request: PageRequest): boolean {
    return this.#shown?.key === request.key;
  }

  /** Whether they do, and nothing follows them. */
  showsEndOf(request: PageRequest): boolean {
    return this.shows(request) && !this.#place?.hasMore;
  }

  /** Forgets what was on screen, which something else has replaced. */
  clear(): void {
    this.#shown = this.#place = null;
  }

  /** Records what has been put on screen. */
  show(shown: PageRequest, place: Place | null): void {
    this.#shown = shown;
    this.#place = place;
    this.outdated = false;
    // The reader that found these pages knows their cursors, even if it had to change the size.
    this.#readerSeries = shown.series;
  }

  /** Reads `request` or, with `more`, the page after it. The first request leaves at once. */
  async fetch(
    read: Read,
    request: PageRequest,
    more: boolean,
    signal: AbortSignal,
    onPreview: (result: AdkResult<unknown>) => void,
  ): Promise<Answer> {
    const refresh = this.outdated || (this.shows(request) && !more);
    const shown = this.#shown?.series === request.series ? this.#place : null;
    const appended = !!shown && shown.firstPage < shown.page;
    const preview = (result: AdkResult<unknown>): void => {
      if (!signal.aborted && checkResult(result).items.length) onPreview(result);
    };
    const get = ({ fresh, ...paging }: Partial<Paging> = {}): Promise<AdkResult<unknown>> => {
      // Only an answer that fills the whole screen can stand in for the real one.
      const alone = !this.shows(request) && !appended && paging.page === request.paging?.page;
      const options = {
        signal,
        refresh: fresh ?? refresh,
        preview: alone && !fresh ? preview : undefined,
      };
      return read({ ...request.query, ...paging }, options);
    };
    if (!request.paging) return { ...checkResult(await get()), append: false, place: null };

    const { page, limit } = request.paging;
    if (this.#readerSeries !== request.series || this.#reader?.limit !== limit) {
      this.#reader = new PageReader(limit, this.idOf);
      this.#readerSeries = request.series;
    }
    const last = more && shown?.page === page ? page + 1 : page;
    const append = shown !== null && last > page && !this.outdated;
    // An appended list stays one for as long as the page is among those on screen.
    const first = shown && page <= shown.page ? Math.min(page, shown.firstPage) : page;
    const walk = append
      ? this.#reader.extend({ ...shown, items: [] })
      : this.#reader.findRange(first, last);
    const { items, ...place } = await runWalk(walk, get, signal);
    return { items, append, place, total: place.total };
  }
}
