import { computed, Directive, input, type Signal } from '@angular/core';
import { listen, optionalWholeNumber, say, wholeNumber } from '@adk/state/internal';
import type { AdkPagination } from '@adk/state/pagination';
import { injectAdkAnnounce } from './announce';
import { nameHost } from './element';
import { LABELS } from './labels';
import { PAGINATION } from './piece-kinds';
import { injectPiece, toPiece, type AdkFor } from './pieces';

/** Runs `turn` on a click unless the button is `inert`, and announces the page that it led to. */
function turnOnClick(
  pages: () => Pick<AdkPagination, 'page' | 'pageCount'>,
  inert: () => boolean,
  turn: () => void,
): void {
  const labels = LABELS.inject();
  const announce = injectAdkAnnounce();
  listen('click', () => {
    if (inert()) return;
    turn();
    announce(say(labels.pageChanged, { page: pages().page(), pageCount: pages().pageCount() }));
  });
}

/**
 * Goes one page back. On the first page it does nothing, and keeps the focus.
 *
 * ```html
 * <button adk-previous-button>Previous</button>
 * ```
 */
@Directive({
  selector: 'button[adk-previous-button]',
  exportAs: 'adkPreviousButton',
  host: {
    type: 'button',
    '[attr.aria-disabled]': 'disabled() || null',
    '[attr.data-disabled]': 'disabled() ? "" : null',
  },
})
export class AdkPreviousButton {
  /** The pagination, or a collection that has one, to use in place of the nearest. */
  readonly for = input<AdkPagination | null | undefined, AdkFor<AdkPagination>>(undefined, {
    alias: 'adkFor',
    transform: toPiece(PAGINATION),
  });
  readonly #pages = injectPiece('AdkPreviousButton', PAGINATION, this.for);
  /** Whether this is the first page. */
  readonly disabled: Signal<boolean> = computed(() => this.#pages().first());

  constructor() {
    const labels = LABELS.inject();
    nameHost(() => say(labels.previousPage));
    turnOnClick(this.#pages, this.disabled, () => this.#pages().previous());
  }
}

/**
 * Goes one page on. On the last page it does nothing, and keeps the focus.
 *
 * ```html
 * <button adk-next-button>Next</button>
 * ```
 */
@Directive({
  selector: 'button[adk-next-button]',
  exportAs: 'adkNextButton',
  host: {
    type: 'button',
    '[attr.aria-disabled]': 'disabled() || null',
    '[attr.data-disabled]': 'disabled() ? "" : null',
  },
})
export class AdkNextButton {
  /** The pagination, or a collection that has one, to use in place of the nearest. */
  readonly for = input<AdkPagination | null | undefined, AdkFor<AdkPagination>>(undefined, {
    alias: 'adkFor',
    transform: toPiece(PAGINATION),
  });
  readonly #pages = injectPiece('AdkNextButton', PAGINATION, this.for);
  /** Whether this is the last page. */
  readonly disabled: Signal<boolean> = computed(() => this.#pages().last());

  constructor() {
    const labels = LABELS.inject();
    nameHost(() => say(labels.nextPage));
    turnOnClick(this.#pages, this.disabled, () => this.#pages().next());
  }
}

/**
 * Goes to one page, and is marked as current while that page is shown.
 *
 * ```html
 * <button adk-page-button adkPage="3">3</button>
 * ```
 */
@Directive({
  selector: 'button[adk-page-button]',
  exportAs: 'adkPageButton',
  host: {
    type: 'button',
    '[attr.aria-current]': 'current() ? "page" : null',
    '[attr.data-current]': 'current() ? "" : null',
    '[attr.aria-disabled]': 'disabled() || null',
    '[attr.data-disabled]': 'disabled() ? "" : null',
  },
})
export class AdkPageButton {
  /** The page, counted from 1. */
  readonly page = input.required({
    alias: 'adkPage',
    transform: (page: number | string): number =>
      wholeNumber('AdkPageButton: adkPage', optionalWholeNumber('AdkPageButton: adkPage')(page)),
  });
  /** The pagination, or a collection that has one, to use in place of the nearest. */
  readonly for = input<AdkPagination | null | undefined, AdkFor<AdkPagination>>(undefined, {
    alias: 'adkFor',
    transform: toPiece(PAGINATION),
  });
  readonly #pages = injectPiece('AdkPageButton', PAGINATION, this.for);
  /** Whether its page is the one shown. */
  readonly current: Signal<boolean> = computed(() => this.#pages().page() === this.page());
  /** Whether its page lies past the end. */
  readonly disabled: Signal<boolean> = computed(() => {
    const pages = this.#pages();
    if (this.page() <= pages.page()) return false;
    return pages.last() || this.page() > (pages.pageCount() ?? Infinity);
  });

  constructor() {
    const labels = LABELS.inject();
    nameHost(() => say(labels.page, { page: this.page() }));
    turnOnClick(
      this.#pages,
      () => this.disabled() || this.current(),
      () => this.#pages().goTo(this.page()),
    );
  }
}
