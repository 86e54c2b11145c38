import { Workload } from './workload';

/** One request, and what to do with its outcome. */
interface Steps<R> {
  /** Milliseconds to wait before `send`. */
  readonly delay: number;
  send(signal: AbortSignal): Promise<R>;
  onReply(reply: R): void;
  onError(error: unknown): void;
  onEnd(): void;
}

/**
 * Runs one request at a time. This is the one place where a stale reply is dropped: once a request
 * is replaced or cancelled, none of its steps runs. The app is unstable until the last one ends, so
 * that tests and server rendering wait for it.
 */
export class LatestRequest {
  readonly #workload = new Workload();
  #controller: AbortController | null = null;

  /** Whether the current request is still waiting out its delay. */
  delayed = false;

  /** Whether a request is under way. */
  get active(): boolean {
    return !!this.#controller;
  }

  /** Resolves when no request is left. */
  get settled(): Promise<void> {
    return this.#workload.idle;
  }

  /** Aborts the current request, if any, and runs this one. It leaves at once unless delayed. */
  async run<R>({ delay, send, onReply, onError, onEnd }: Steps<R>): Promise<void> {
    if (this.#controller) this.#controller.abort();
    else this.#workload.begin();
    const { signal } = (this.#controller = new AbortController());
    // A step may start another request, so each one asks anew.
    const ifLatest = (step: () => void): void => void (signal.aborted || step());
    try {
      if ((this.delayed = delay > 0)) await this.#wait(delay, signal);
      const reply = await send(signal);
      ifLatest(() => onReply(reply));
    } catch (error) {
      ifLatest(() => onError(error));
    }
    ifLatest(onEnd);
    ifLatest(() => this.#end());
  }

  /** Aborts the current request, if any. */
  cancel(): void {
    this.#controller?.abort();
    if (this.#controller) this.#end();
  }

  #end(): void {
    this.#controller = null;
    this.#workload.end();
  }

  #wait(milliseconds: number, signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        this.delayed = false;
        resolve();
      }, milliseconds);
      signal.addEventListener('abort', () => {
        clearTimeout(timer);
        reject(signal.reason);
      });
    });
  }
}
