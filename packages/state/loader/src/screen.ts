import type { AdkResult, AdkSource, Page } from '@adk/state';
import { checkResult, PageReader, type Place } from '@adk/state/internal';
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

  /** Whether the rows on screen answer `wanted`. */
  shows(wanted: Wanted): boolean {
    return this.#shown?.key === wanted.key;
  }

  /** Whether they do, and nothing follows them. */
  showsEndOf(wanted: Wanted): boolean {
    return this.shows(wanted) && !this.#place?.hasMore;
  }

  /** Records what has been put on screen. */
  show(shown: Wanted, place: Place | null): void {
    this.#shown = shown;
    this.#place = place;
    // The reader that found these pages knows their cursors, even if it had to change the size.
    this.#readerSeries = shown.series;
  }

  /** Reads `wanted` or, with `more`, the page after it. The first request leaves at once. */
  async fetch(
    source: AdkSource<unknown>,
    wanted: Wanted,
    more: boolean,
    signal: AbortSignal,
  ): Promise<Answer> {
    const get = async (paging?: Page): Promise<AdkResult<unknown>> => {
      const result = await source.get({ ...wanted.query, ...paging }, { signal });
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
    const append = more && shown?.page === page;
    // An appended list stays one for as long as the page is among those on screen.
    const first = shown && page <= shown.page ? Math.min(page, shown.firstPage) : page;
    const { items, ...place } = await (append
      ? this.#reader.extend(get, { ...shown, items: [] })
      : this.#reader.findRange(get, first, page));
    return { items, append, place };
  }
}
