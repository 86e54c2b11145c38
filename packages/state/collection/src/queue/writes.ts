import { computed, InjectionToken, untracked, type Signal } from '@angular/core';
import type { AdkBulkWrite } from './bulk';
import type { Failure } from './failures';
import { injectQueue } from './queue';
import type { AdkWrite, AdkWriteError, AdkWriteResult } from './write';

/** The pending and failed writes of the whole app, whether or not their screens are still open. */
export interface AdkWrites<T = Record<string, unknown>> {
  /** The writes that have not been answered yet. */
  readonly pending: Signal<readonly AdkWrite<T>[]>;
  /** The failure of each row that has one, oldest first. */
  readonly failed: Signal<readonly AdkWriteError<T>[]>;
  /** The bulk writes that are under way, and those that stopped with an error. */
  readonly bulk: Signal<readonly AdkBulkWrite<T>[]>;
  /** Sends one of `failed` again, to where it was made. Resolves to `null` if it is gone. */
  retry(failure: AdkWriteError<T>): Promise<AdkWriteResult<T> | null>;
  /** Forgets one of `failed`. Without one it forgets all that has failed, as a logout needs. */
  dismiss(failure?: AdkWriteError<T>): void;
}

/** Gives the app's `AdkWrites`. Inject it anywhere. */
export const ADK_WRITES = /* @__PURE__ */ new InjectionToken<AdkWrites>('AdkWrites', {
  factory: createWrites,
});

function createWrites<T extends object>(): AdkWrites<T> {
  const queue = injectQueue<T>();
  const find = (wanted: object | undefined): Failure<T>[] =>
    untracked(() => queue.failures.all().filter(({ error }) => (wanted ?? error) === error));
  return {
    pending: computed(() => queue.lanes.all()),
    failed: computed(() => queue.failures.all().map(({ error }) => error)),
    bulk: queue.bulkWrites.asReadonly(),
    retry(error) {
      const [failure] = error ? find(error) : [];
      return new Promise((resolve) =>
        failure ? untracked(() => queue.retry(failure, {}, resolve)) : resolve(null),
      );
    },
    dismiss(failure) {
      for (const { author, error } of find(failure)) {
        queue.failures.set(queue.key(author.resource, error.id));
      }
      if (!failure) for (const bulk of untracked(queue.bulkWrites)) bulk.dismiss();
    },
  };
}
