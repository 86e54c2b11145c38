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

  /** Whether the current request is being held back by `pause`. */
  paused = false;

  /** Aborts the current request, if any, and returns the signal for the one that replaces it. */
  begin(): AbortSignal {
    this.#controller?.abort();
    this.#controller = new AbortController();
    this.paused = false;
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

  /** Waits before the current request is sent, and rejects if `signal` aborts first. */
  pause(milliseconds: number, signal: AbortSignal): Promise<void> {
    this.paused = true;
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        this.paused = false;
        resolve();
      }, milliseconds);
      signal.addEventListener('abort', () => {
        clearTimeout(timer);
        reject(signal.reason);
      });
    });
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
