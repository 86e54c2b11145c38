import { DestroyRef, inject, Injectable, signal } from '@angular/core';
import type { AdkBulkWrite } from './bulk';
import type { AdkWriteError } from './write';

/** A failed write that an editor or a form shows beside its own fields. */
export interface AdkShownFailure {
  /** The failure, as `AdkMutations.error` or a write's result gives it, or a bulk write that stopped. */
  readonly failure: AdkWriteError<object> | AdkBulkWrite<object>;
  /** The one field whose rejection is shown. Without it, the whole failure is. */
  readonly field?: string;
}

type Reader = () => AdkShownFailure | readonly AdkShownFailure[] | null | undefined;

/** Knows which failed writes are on screen already, so that a notice does not repeat them. */
@Injectable({ providedIn: 'root' })
export class AdkShownFailures {
  readonly #readers = signal<readonly Reader[]>([]);

  /**
   * Says which failures the calling component shows, until that component is destroyed. `read` may
   * read signals, inputs too. Needs an injection context.
   */
  add(read: () => AdkShownFailure | readonly AdkShownFailure[] | null | undefined): void {
    // A component is made and destroyed while a template runs, where no signal may be written.
    const update = (change: (all: readonly Reader[]) => readonly Reader[]): void =>
      queueMicrotask(() => this.#readers.update(change));
    let destroyed = false;
    const reader: Reader = () => (destroyed ? null : read());
    update((all) => [...all, reader]);
    inject(DestroyRef).onDestroy(() => {
      destroyed = true;
      update((all) => all.filter((each) => each !== reader));
    });
  }

  /** Whether all of `failure` is shown somewhere. */
  has(failure: AdkShownFailure['failure']): boolean {
    const shown = this.#readers()
      .flatMap((read) => read())
      .filter((each) => each?.failure === failure);
    if (shown.some((each) => each?.field === undefined)) return true;
    const isShown = (field: string): boolean => shown.some((each) => each?.field === field);
    return shown.length > 0 && Object.keys(failure.changes).every(isShown);
  }
}
