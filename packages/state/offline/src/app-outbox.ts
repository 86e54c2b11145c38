import { computed, InjectionToken, type Signal } from '@angular/core';
import type { AdkError, ID } from '@adk/state';
import { injectEngine, type Engine } from './engine';
import { errorOf, type StoredWrite } from './format';

/** A write that is in the outbox. */
export interface AdkOutboxWrite<T = Record<string, unknown>> {
  /** Names the write, for `discard`. */
  readonly id: string;
  /** The key of the source that it was made on. */
  readonly resource: string;
  /** What is written. */
  readonly operation: 'create' | 'update' | 'remove';
  /** The row. A new one has a temporary id. */
  readonly rowId: ID;
  /** The draft or the changes; empty for a remove. */
  readonly changes: Partial<T>;
  /** The row as the server had it, if that was known. */
  readonly row?: T;
  /** When the user made it. */
  readonly madeAt: Date;
  /** Why the server refused it; `null` while it waits. */
  readonly error: AdkError | null;
}

/** The outbox of the whole app, with the signed-in user's writes from every tab. */
export interface AdkAppOutbox<T = Record<string, unknown>> {
  /** False while the browser is offline, or the last write did not get through. */
  readonly online: Signal<boolean>;
  /** Whether writes wait for their user to sign in again. */
  readonly signedOut: Signal<boolean>;
  /** The writes that the server has not answered yet, oldest first. */
  readonly waiting: Signal<readonly AdkOutboxWrite<T>[]>;
  /** The writes that it has refused. Each stays until it is retried, dismissed or discarded. */
  readonly refused: Signal<readonly AdkOutboxWrite<T>[]>;
  /**
   * With `full` or `unavailable`, new writes are still sent, but closing the page loses those that
   * wait. With `unreadable`, some are from a newer release of the app, and are left for that.
   */
  readonly storageProblem: Signal<'full' | 'unavailable' | 'unreadable' | null>;
  /** Tries now, and resolves when nothing more can be sent. Call it after a new login. */
  flush(): Promise<void>;
  /** Deletes a write and takes it off the screen. One that is being sent stays. */
  discard(id: string): Promise<void>;
}

/** Gives the app's `AdkAppOutbox`. Inject it anywhere. */
export const ADK_OUTBOX = /* @__PURE__ */ new InjectionToken<AdkAppOutbox>('AdkAppOutbox', {
  factory: () => outboxView(injectEngine(), () => true),
});

/** The outbox as it is seen from outside, with the writes that pass `test`. Without an engine it is empty. */
export function outboxView<T>(
  engine: Engine | null,
  test: (write: StoredWrite) => boolean,
): AdkAppOutbox<T> {
  const writes = computed(() => (engine?.writes().filter(test) ?? []).map(describe<T>));
  return {
    online: computed(() => engine?.online() ?? true),
    signedOut: computed(() => !!engine?.signedOut()),
    waiting: computed(() => writes().filter(({ error }) => !error)),
    refused: computed(() => writes().filter(({ error }) => error)),
    storageProblem: computed(
      () => engine?.store.problem() ?? (engine?.store.unreadable() ? 'unreadable' : null),
    ),
    flush: async () => engine?.flush(),
    discard: async (id) => engine?.discard(id),
  };
}

function describe<T>(write: StoredWrite): AdkOutboxWrite<T> {
  const { id, resource, operation, rowId, changes, row, order } = write;
  const madeAt = new Date(order);
  return { id, resource, operation, rowId, changes, row: row as T, madeAt, error: errorOf(write) };
}
