import { untracked } from '@angular/core';
import type { AdkError, AdkSource } from '@adk/state';
import type { Queue } from './queue';
import type { AdkWrite, Deferral, Entry } from './write';

/** A write whose sending a piece has taken over, as `AdkOutbox` does. Lists show it until it ends. */
export interface AdkDeferredWrite<T> {
  /** Whether another piece holds it too, so that it is not to be sent yet. */
  readonly held: boolean;
  /**
   * Tries it once, through `via`. If it fails and `waits` says so, it is kept for another try.
   * Resolves when the try is over, and never rejects.
   */
  send(options: {
    via?(next: AdkSource<T>): AdkSource<T>;
    waits(error: AdkError): boolean;
  }): Promise<void>;
  /** Fails it without a request, with the answer that it had on an earlier visit. */
  refuse(error: AdkError): void;
  /** Takes it off the screen, or forgets its row's failure if it has failed. Not during a try. */
  drop(): void;
  /** Sets the write's `outbox`. */
  mark(outbox: AdkWrite<T>['outbox']): void;
}

/** Holds `entry` until the result's `send`. `ended` resolves when the write is over. */
export function deferredWrite<T extends object>(
  entry: Entry<T>,
  queue: Queue<T>,
  ended: Promise<unknown>,
  isHeld: () => boolean,
): AdkDeferredWrite<T> {
  const { resource } = entry.author;
  const release = (deferral: Deferral<T>): void =>
    untracked(() => {
      if (entry.sent) return;
      entry.deferral = deferral;
      queue.lanes.row(resource, queue.temps.current(entry.write.id))?.promote(entry);
      queue.release(entry);
    });
  entry.deferral = {};
  return {
    get held() {
      return isHeld();
    },
    send: ({ via, waits }) =>
      new Promise((resolve) => {
        void ended.then(() => resolve());
        release({ via, waits: (error) => waits(error) && (resolve(), true) });
      }),
    refuse: (refusal) => release({ refusal }),
    drop: () =>
      untracked(() => {
        const { id, operation } = entry.write;
        if (entry.sent) queue.failures.set(queue.key(resource, id));
        entry.tried = false;
        queue.withdraw([entry]);
        if (operation === 'create') queue.temps.forget(id);
      }),
    mark(outbox) {
      if (entry.write.outbox === outbox) return;
      entry.write = { ...entry.write, outbox };
      untracked(() => queue.lanes.changed());
    },
  };
}
