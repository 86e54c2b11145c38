import { effect, untracked } from '@angular/core';
import { createWatch, type Watch } from '@angular/core/primitives/signals';
import { Notifier } from '@adk/state/internal';

/**
 * Renders the rows whose state has changed. If their templates read that state, Angular would look
 * through every row to find them. Needs an injection context.
 */
export class RowUpdates {
  readonly #due = new Set<() => void>();
  readonly #wake = new Notifier();

  constructor() {
    effect(() => {
      this.#wake.track();
      untracked(() => this.#flush());
    });
  }

  /** Calls `read` now and whenever a signal that it read changes, then `render` if it says so. */
  watch(read: () => boolean, render: () => void): Watch {
    let changed = false;
    const reread = (): void => void (changed = read());
    const update = (): void => {
      changed = false;
      watch.run();
      if (changed) render();
    };
    const watch = createWatch(reread, () => this.#schedule(update), false);
    watch.run();
    return watch;
  }

  #schedule(update: () => void): void {
    if (!this.#due.size) this.#wake.notify();
    this.#due.add(update);
  }

  #flush(): void {
    try {
      for (const update of this.#due) {
        this.#due.delete(update);
        update();
      }
    } finally {
      // One row has thrown. The others get the next turn.
      if (this.#due.size) this.#wake.notify();
    }
  }
}
