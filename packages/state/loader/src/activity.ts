import { inject, PendingTasks } from '@angular/core';

/**
 * One stretch of loading, which may outlast several superseded requests. The app counts as unstable
 * throughout, so that tests and server rendering wait for it.
 */
export class Activity {
  readonly #tasks = inject(PendingTasks);
  #controller: AbortController | null = null;
  #finish: (() => void) | null = null;

  /** Resolves when the stretch is over. */
  settled: Promise<void> = Promise.resolve();

  /** Aborts the current request, if any, and returns the signal for the one that replaces it. */
  begin(): AbortSignal {
    this.#controller?.abort();
    this.#controller = new AbortController();
    if (!this.#finish) {
      const release = this.#tasks.add();
      this.settled = new Promise((resolve) => {
        this.#finish = () => {
          resolve();
          release();
        };
      });
    }
    return this.#controller.signal;
  }

  /** Ends the stretch after its request has been answered. */
  end(): void {
    const finish = this.#finish;
    this.#controller = this.#finish = null;
    finish?.();
  }

  /** Ends the stretch and aborts its request. */
  cancel(): void {
    this.#controller?.abort();
    this.end();
  }
}
