import { Workload } from '@adk/state/internal';

/**
 * One stretch of loading, which may outlast several superseded requests. The app counts as unstable
 * throughout, so that tests and server rendering wait for it.
 */
export class Activity {
  readonly #workload = new Workload();
  #controller: AbortController | null = null;

  /** Whether the current request is being held back by `pause`. */
  paused = false;

  /** Resolves when the stretch is over. */
  get settled(): Promise<void> {
    return this.#workload.idle;
  }

  /** Aborts the current request, if any, and returns the signal for the one that replaces it. */
  begin(): AbortSignal {
    if (this.#controller) this.#controller.abort();
    else this.#workload.begin();
    this.#controller = new AbortController();
    this.paused = false;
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
    if (!this.#controller) return;
    this.#controller = null;
    this.#workload.end();
  }

  /** Ends the stretch and aborts its request. */
  cancel(): void {
    this.#controller?.abort();
    this.end();
  }
}
