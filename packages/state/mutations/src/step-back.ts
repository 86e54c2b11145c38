import { linkedSignal, type WritableSignal } from '@angular/core';
import type { AdkConnector, AdkRowEvent } from '@adk/state/collection';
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
  /** Whether a row is about to be hidden. */
  #hiding = false;
  /** By id, the page that was shown when a pending remove hid the row. */
  readonly #pageOf = new Map<string, number>();

  constructor(pages: AdkPagination, connector: AdkConnector) {
    this.#pages = pages;
    this.#left = linkedSignal({
      source: () => [pages.page(), pages.limit(), connector.scope()],
      computation: (): number | null => null,
    });
  }

  /** The collection's `onRow` hook. `listed` says whether the row is in the list. */
  onRow(event: AdkRowEvent, listed: boolean): void {
    const id = `${event.id}`;
    const page = this.#pageOf.get(id);
    this.#pageOf.delete(id);
    this.#hiding = event.type === 'removing' && listed;
    if (this.#hiding) this.#pageOf.set(id, (this.#run ?? this.#startRun()).page);
    else if (page && event.type === 'renamed') this.#pageOf.set(`${event.newId}`, page);
    else if (page && event.type === 'restored') this.#return(page);
  }

  /**
   * Call it once the total has changed. Each look at the page has a local view count its rows, so
   * the rest of a bulk write gets one look, when it is over.
   */
  afterCount(): void {
    if (this.#hiding && this.#run && ++this.#run.hidden === 1) this.#note(this.#run.page);
    this.#hiding = false;
  }

  /** Returns to `page`, unless the user has paged since. */
  #return(page: number): void {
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
