import { computed, Directive, input, type Signal } from '@angular/core';
import { optionalWholeNumber } from '@adk/state/internal';
import type { AdkPagination } from '@adk/state/pagination';
import { PAGINATION } from './piece-kinds';
import { injectPiece, toPiece, type AdkFor } from './pieces';

/** A page to offer a button for. */
export interface AdkPageNumber {
  /** Counts from 1. */
  readonly page: number;
  /** Whether pages are left out between the previous entry and this one. */
  readonly gapBefore: boolean;
}

/**
 * Works out which pages to offer: the first, the last, and those around the current one.
 *
 * ```html
 * <nav adk-page-numbers #numbers="adkPageNumbers">…</nav>
 * ```
 *
 * Inside it, loop over `numbers.items()` and give each an `adk-page-button`.
 */
@Directive({ selector: '[adk-page-numbers]', exportAs: 'adkPageNumbers' })
export class AdkPageNumbers {
  /** How many pages to offer on each side of the current one. The default is 1. */
  readonly around = input(undefined, {
    alias: 'adkAround',
    transform: optionalWholeNumber('AdkPageNumbers: adkAround', 0),
  });
  /** The pagination, or a collection that has one, to use in place of the nearest. */
  readonly for = input<AdkPagination | null | undefined, AdkFor<AdkPagination>>(undefined, {
    alias: 'adkFor',
    transform: toPiece(PAGINATION),
  });
  readonly #pages = injectPiece('AdkPageNumbers', PAGINATION, this.for);

  /** The pages in order. With an unknown total they end at the next page. */
  readonly items: Signal<readonly AdkPageNumber[]> = computed(() => {
    const pages = this.#pages();
    const page = pages.page();
    const last = pages.last() ? page : (pages.pageCount() ?? page + 1);
    return pageNumbers(page, last, this.around() ?? 1);
  });
}

/** Keeps the count of buttons plus gaps constant. A gap always hides two pages or more. */
function pageNumbers(current: number, last: number, around: number): AdkPageNumber[] {
  const from = Math.min(current - around, last - 2 * around - 2);
  const to = Math.max(current + around, 2 * around + 3);
  const [start, end] = [from <= 3 ? 1 : from, to >= last - 2 ? last : to];
  const middle = Array.from({ length: end - start + 1 }, (_, index) => start + index);
  return [...new Set([1, ...middle, last])].map((page, index, all) => ({
    page,
    gapBefore: index > 0 && page - all[index - 1] > 1,
  }));
}
