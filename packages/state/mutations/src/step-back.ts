import { linkedSignal, type WritableSignal } from '@angular/core';
import type { Wiring } from '@adk/state/internal';
import type { AdkPagination } from '@adk/state/pagination';

interface Run {
  readonly page: number;
  hidden: number;
}

/** The step back from a last page that a remove has emptied, which its failure takes back. */
export class StepBack {
  readonly #pages: AdkPagination;
  /** The page that was left. Any later change of page, size or query makes it `null`. */
  readonly #left: WritableSignal<number | null>;
  /** The removals since the last microtask. */
  #run?: Run;

  constructor(pages: AdkPagination, wiring: Wiring) {
    this.#pages = pages;
    this.#left = linkedSignal({
      source: () => [pages.page(), pages.limit(), wiring.scope()],
      computation: (): number | null => null,
    });
  }

  /**
   * Runs `hide`, and returns the page that was shown. Each look at the page has a local view count
   * its rows, so the rest of a bulk write gets one look, when it is over.
   */
  during(hide: () => void): number {
    const run = this.#run ?? this.#startRun();
    hide();
    if (++run.hidden === 1) this.#note(run.page);
    return run.page;
  }

  /** Call it after restoring that row. It returns to `page`, unless the user has paged since. */
  undo(page: number): void {
    const left = this.#left();
    if (left === null || page < left) return;
    this.#pages.goTo(page);
    // Until enough rows are back, the page does not exist yet.
    this.#note(page);
  }

  #startRun(): Run {
    const run = (this.#run = { page: this.#pages.page(), hidden: 0 });
    queueMicrotask(() => {
      this.#run = undefined;
      if (run.hidden > 1) this.#note(run.page);
    });
    return run;
  }

  #note(page: number): void {
    const now = this.#pages.page();
    if (now < page && now === this.#pages.pageCount()) this.#left.set(page);
  }
}
