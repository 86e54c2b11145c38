import { linkedSignal, type WritableSignal } from '@angular/core';
import type { Wiring } from '@adk/state/internal';
import type { AdkPagination } from '@adk/state/pagination';

/** The step back from a last page that a remove has emptied, which its failure takes back. */
export class StepBack {
  readonly #pages: AdkPagination;
  /** The page that was left. Any later change of page, size or query makes it `null`. */
  readonly #left: WritableSignal<number | null>;

  constructor(pages: AdkPagination, wiring: Wiring) {
    this.#pages = pages;
    this.#left = linkedSignal({
      source: () => [pages.page(), pages.limit(), wiring.scope()],
      computation: (): number | null => null,
    });
  }

  /** Call it after hiding a row while `page` was shown. */
  note(page: number): void {
    if (this.#pages.page() < page) this.#left.set(page);
  }

  /** Call it after restoring that row. It returns to `page`, unless the user has paged since. */
  undo(page: number): void {
    if (page >= (this.#left() ?? Infinity)) this.#pages.goTo(page);
  }
}
