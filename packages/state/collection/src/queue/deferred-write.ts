import { untracked } from '@angular/core';
import type { AdkError, AdkSource } from '@adk/state';
import type { Snapshot } from '../rows/list-sync';
import { sentDraft } from './delivery';
import type { AdkQueuedWrite, QueuedWrite } from './queued-write';
import { mayHaveSucceeded, type AdkWrite, type Deferral, type Entry } from './write';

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

/**
 * Takes over when a write is sent. Call it inside the `onWrite` hook.
 *
 * @param onRelease Hears when the last `hold` has ended; with `keepAlive`, the page is closing.
 */
export function adkDeferWrite<T extends object>(
  queued: AdkQueuedWrite<T>,
  onRelease: (options: { keepAlive?: boolean }) => void,
): AdkDeferredWrite<T> {
  const { entry, queue, result } = queued as QueuedWrite<T>;
  const { lanes, delivery, temps } = queue;
  const { resource } = entry.author;
  const hold = (): void => void (entry.write = { ...entry.write, held: true });
  const release = (deferral: Deferral<T>): void =>
    untracked(() => {
      if (entry.sent) return;
      entry.deferral = { ...deferral, isFollowed };
      promote(entry);
      queue.release(entry);
    });
  const isFollowed = (): boolean => {
    for (const { entries } of lanes.get(resource)?.held ?? []) {
      if (entries[0] !== entry && entries[0].deferral && !entries[0].holds) return true;
    }
    return false;
  };
  const putBack = (error: AdkError, page: Snapshot | false): void => {
    // A proxy may answer 503 after it has passed the request on.
    entry.tried ||= mayHaveSucceeded(error) || (error.status ?? 0) >= 500;
    if (page && mayHaveSucceeded(error))
      entry.tries ??= [{ draft: sentDraft(entry, temps), pages: [page] }];
    entry.sent = entry.writes.busy = false;
    hold();
    lanes.changed();
    delivery.schedule(entry.writes);
  };

  Object.assign(entry, { deferral: {}, onRelease });
  hold();
  return {
    get held() {
      return !!entry.holds;
    },
    send: ({ via, waits }) =>
      new Promise((resolve) => {
        void result.then(() => resolve());
        release({
          via,
          keeps(error, page) {
            if (!waits(error)) return false;
            resolve();
            putBack(error, page);
            return true;
          },
        });
      }),
    refuse: (refusal) =>
      release({
        async takeTurn() {
          // The lane is still starting this write.
          await null;
          delivery.fail(entry.writes, refusal);
        },
      }),
    drop: () =>
      untracked(() => {
        const { id, operation } = entry.write;
        if (entry.sent) queue.failures.set(queue.key(resource, id));
        entry.tried = false;
        queue.withdraw([entry]);
        if (operation === 'create') temps.forget(id);
      }),
    mark(outbox) {
      if (entry.write.outbox === outbox) return;
      entry.write = { ...entry.write, outbox };
      untracked(() => lanes.changed());
    },
  };
}

/** Puts a deferred write ahead of its row's other deferred ones that are waiting. */
function promote<T extends object>(entry: Entry<T>): void {
  const { entries } = entry.writes;
  const place = entries.findIndex((each) => each === entry || (each.deferral && each.write.held));
  if (entries[place] === entry) return;
  const others = entries.filter((each) => each !== entry);
  entry.writes.replace([...others.slice(0, place), entry, ...others.slice(place)]);
}
