import { inject, PendingTasks, signal } from '@angular/core';

/** Counts unfinished jobs. The app is unstable while there are any, so that tests wait for them. */
export class Workload {
  readonly #tasks = inject(PendingTasks);
  readonly #onIdle: () => void;
  #count = 0;
  #finish = (): void => undefined;

  readonly busy = signal(false);
  /** Resolves when no job is left. */
  idle: Promise<void> = Promise.resolve();

  constructor(onIdle: () => void = () => undefined) {
    this.#onIdle = onIdle;
  }

  begin(): void {
    if (this.#count++) return;
    this.busy.set(true);
    const release = this.#tasks.add();
    this.idle = new Promise((resolve) => {
      this.#finish = () => {
        this.#onIdle();
        resolve();
        release();
      };
    });
  }

  end(): void {
    if (--this.#count) return;
    this.busy.set(false);
    this.#finish();
  }
}
