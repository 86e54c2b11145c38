import { untracked } from '@angular/core';
import type { AdkBulkWrite } from './bulk-write';
import type { Queue } from './queue';
import { cancelled, type AdkWrite, type AdkWriteResult, type Entry } from './write';

/** A write that has just joined the queue, as the `onWrite` hook gets it. */
export interface AdkQueuedWrite<T> {
  /** What is written. */
  readonly write: AdkWrite<T>;
  /** The bulk write that it is part of, if any. */
  readonly bulk?: AdkBulkWrite<T>;
  /** Whether it repeats a write that failed. */
  readonly retried: boolean;
  /** Whether it was made on an earlier visit. */
  readonly restored: boolean;
  /** Whether it was given a `via`, as an undo is to check that the row is still as it was left. */
  readonly guarded: boolean;
  /** The values that its `via` checks for, if not those of `before`. */
  readonly seen?: Partial<T>;
  /** The row without this write, as far as that is known. */
  readonly before?: T;
  /** The fields that the server has stored, once it has confirmed them. */
  readonly stored?: Partial<T>;
  /** Whether it was taken back before it was sent. */
  readonly cancelled: boolean;
  /** Resolves when it is over, and never rejects. */
  readonly result: Promise<AdkWriteResult<T>>;
  /**
   * Keeps it, and later writes to its row, from being sent. Lists show it meanwhile. Call this
   * inside the hook. The function returned lets it go; with `keepAlive`, at once.
   */
  hold(): (options?: { keepAlive?: boolean }) => void;
  /** Takes back an update or a remove that has not been sent. */
  cancel(): void;
}

/** A queued write, with what `adkDeferWrite` needs of it. */
export interface QueuedWrite<T extends object> extends AdkQueuedWrite<T> {
  readonly entry: Entry<T>;
  readonly queue: Queue<T>;
}

/** The public face of a queue's entry. */
export function queuedWrite<T extends object>(entry: Entry<T>, queue: Queue<T>): QueuedWrite<T> {
  const { settle } = entry;
  let withdrawn = false;
  const result = new Promise<AdkWriteResult<T>>((resolve) => {
    entry.settle = (outcome) => {
      withdrawn = !outcome;
      resolve(outcome ?? cancelled(entry.write));
      settle(outcome);
    };
  });
  return {
    entry,
    queue,
    write: entry.write,
    bulk: entry.bulk,
    retried: !!entry.corrections,
    restored: !!entry.restored,
    guarded: !!entry.guarded,
    seen: entry.seen,
    result,
    get before() {
      return entry.before;
    },
    get stored() {
      return entry.stored;
    },
    get cancelled() {
      return withdrawn;
    },
    hold() {
      let holding = !entry.sent;
      if (holding) {
        entry.holds = (entry.holds ?? 0) + 1;
        entry.write = { ...entry.write, held: true };
      }
      return ({ keepAlive } = {}) => {
        if (!holding) return;
        holding = false;
        entry.keepAlive ||= keepAlive;
        if (--entry.holds!) return;
        untracked(() => (entry.onRelease ? entry.onRelease({ keepAlive }) : queue.release(entry)));
      };
    },
    cancel() {
      if (entry.write.operation !== 'create') untracked(() => queue.withdraw([entry]));
    },
  };
}
