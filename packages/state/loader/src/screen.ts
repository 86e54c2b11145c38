import type { AdkResult, Page } from '@adk/state';
import { checkResult, PageReader, type Place, type Reader } from '@adk/state/internal';
import type { Wanted } from './wanted';

/** The outcome of one load. */
export interface Answer {
  readonly items: unknown[];
  /** Whether the rows join those on screen instead of replacing them. */
  readonly append: boolean;
  /** `null` for an unpaged collection. */
  readonly place: Place | null;
}

/** Remembers which pages are on screen, and works out which to read for the next load. */
export class Screen {
  #shown: Wanted | null = null;
  #place: Place | null = null;
  #reader: PageReader | null = null;
  #readerSeries = '';

  /** Whether writes have shifted the pages on screen, so that the next would not join them. */
  outdated = false;

  /** Whether the rows on screen answer `wanted`. */
  shows(wanted: Wanted): boolean {
    return this.#shown?.key === wanted.key;
  }

  /** Whether they do, and nothing follows them. */
  showsEndOf(wanted: Wanted): boolean {
    return this.shows(wanted) && !this.#place?.hasMore;
  }

  /** Forgets what was on screen, which something else has replaced. */
  clear(): void {
    this.#shown = this.#place = null;
  }

  /** Records what has been put on screen. */
  show(shown: Wanted, place: Place | null): void {
    this.#shown = shown;
    this.#place = place;
    this.outdated = false;
    // The reader that found these pages knows their cursors, even if it had to change the size.
    this.#readerSeries = shown.series;
  }

  /** Reads `wanted` or, with `more`, the page after it. The first request leaves at once. */
  async fetch(
    source: Reader,
    wanted: Wanted,
    more: boolean,
    signal: AbortSignal,
    onPreview: (result: AdkResult<unknown>) => void,
  ): Promise<Answer> {
    const refresh = this.outdated || (this.shows(wanted) && !more);
    const appended =
      !!this.#place &&
      this.#place.firstPage < this.#place.page &&
      this.#shown?.series === wanted.series;
    const preview = (result: AdkResult<unknown>): void => {
      if (!signal.aborted && checkResult(result).items.length) onPreview(result);
    };
    const get = async (paging?: Page): Promise<AdkResult<unknown>> => {
      // Only an answer that fills the whole screen can stand in for the real one.
      const alone = !this.shows(wanted) && !appended && paging?.page === wanted.paging?.page;
      const options = { signal, refresh, preview: alone ? preview : undefined };
      const result = await source.get({ ...wanted.query, ...paging }, options);
      signal.throwIfAborted();
      return checkResult(result);
    };
    if (!wanted.paging) return { items: (await get()).items, append: false, place: null };

    const { page, limit } = wanted.paging;
    if (this.#readerSeries !== wanted.series || this.#reader?.limit !== limit) {
      this.#reader = new PageReader(limit);
      this.#readerSeries = wanted.series;
    }
    const shown = this.#shown?.series === wanted.series ? this.#place : null;
    const last = more && shown?.page === page ? page + 1 : page;
    const append = shown !== null && last > page && !this.outdated;
    // An appended list stays one for as long as the page is among those on screen.
    const first = shown && page <= shown.page ? Math.min(page, shown.firstPage) : page;
    const { items, ...place } = await (append
      ? this.#reader.extend(get, { ...shown, items: [] })
      : this.#reader.findRange(get, first, last));
    return { items, append, place };
  }
}
