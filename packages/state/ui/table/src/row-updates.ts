import { effect, ErrorHandler, inject, untracked, type ChangeDetectorRef } from '@angular/core';
import { createWatcher, Notifier, type Watcher } from '@adk/state/internal';

/** A row, as `RowUpdates` sees it. */
export interface Updatable {
  /** A row without one draws itself as it reads. */
  readonly view?: ChangeDetectorRef;
  /** What its cells show. `read` may replace it. */
  readonly row: object;
  /** What it says while it is being saved. `read` may change it. */
  readonly saving: string | null;
  /** Takes in the row's state from signals. */
  read(): void;
}

/**
 * Renders the rows whose state has changed. If their templates read that state, Angular would look
 * through every row to find them. Needs an injection context.
 */
export class RowUpdates {
  readonly #errors = inject(ErrorHandler);
  readonly #due = new Map<Watcher, Updatable>();
  readonly #wake = new Notifier();

  constructor() {
    effect(() => {
      this.#wake.track();
      untracked(() => this.#flush());
    });
  }

  /** Has `row` read its state now, and again whenever that changes. */
  watch(row: Updatable): Watcher {
    const schedule = (watch: Watcher): void => {
      if (!this.#due.size) this.#wake.notify();
      this.#due.set(watch, row);
    };
    const watch = createWatcher(() => row.read(), schedule);
    this.#run(watch);
    return watch;
  }

  #flush(): void {
    try {
      for (const [watch, row] of [...this.#due]) {
        if (this.#update(watch, row)) row.view?.detectChanges();
      }
    } finally {
      // These follow a row that threw, or a cell that wrote as it rendered. Angular takes them
      // over, since it notices a loop.
      for (const [watch, row] of this.#due) if (this.#update(watch, row)) row.view?.markForCheck();
    }
  }

  /** Returns whether the row must be rendered. */
  #update(watch: Watcher, row: Updatable): boolean {
    this.#due.delete(watch);
    const { row: shown, saving } = row;
    this.#run(watch);
    return row.row !== shown || row.saving !== saving;
  }

  #run(watch: Watcher): void {
    try {
      watch.run();
    } catch (error) {
      // A class or a label that cannot be made must not hold up any cell.
      this.#errors.handleError(error);
    }
  }
}
