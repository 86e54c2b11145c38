import { AdkError, type AdkSource, type AdkWriteOptions } from '@adk/state';
import { guarded, pick } from '@adk/state/internal';
import type { Ids } from './order';
import type { StoredWrite } from './format';
import { mapTempIds, tempIdsIn } from './values';

/** What one try of a stored write adds to its requests. */
export interface Try {
  readonly write: StoredWrite;
  /** The row that it builds on, if not the one that the queue gives. */
  readonly before?: object;
  readonly ids: Ids;
  readonly withKey: boolean;
  /** It is aborted if the user changes, or another row of the bulk write finds the server down. */
  readonly signal: AbortSignal;
}

/** `next` with real ids in what it writes, and with the write's idempotency key. */
export function forTry(next: AdkSource<object>, thisTry: Try): typeof next {
  const { write, before, ids, withKey, signal } = thisTry;
  const real = (changes: object): object =>
    mapTempIds(changes, (id) => {
      if (ids.has(id)) return ids.get(id);
      throw new AdkError('unsupported', 'This refers to a row that could not be created.');
    });
  const options = <Given extends AdkWriteOptions<object>>(
    operation: string,
    given?: Given,
  ): Given => {
    signal.throwIfAborted();
    // A create that finds its row stored sends an update, which is another request.
    if (operation !== write.operation) return { ...given, signal } as Given;
    return {
      ...given,
      signal,
      ...(before && given?.before && { before }),
      ...(withKey && { idempotencyKey: write.idempotencyKey }),
    } as Given;
  };
  return {
    ...next,
    create: async (draft, given) => next.create!(real(draft), options('create', given)),
    update: async (id, changes, given) => next.update!(id, real(changes), options('update', given)),
    remove: async (id, given) => next.remove!(id, options('remove', given)),
  };
}

/** `next`, refusing a write if its fields are no longer as `expected`. A write's own check is lost with its page. */
export function expecting(next: AdkSource<object>, expected: object): typeof next {
  // The server has never seen a temporary id.
  const fields = pick(expected, (name) => !tempIdsIn(expected[name as keyof object]).length);
  return guarded(next, { expected: () => fields, allOrNothing: true });
}

/** Whether the login, or the form token that goes with it, has expired. */
export function isSignedOut({ status }: AdkError): boolean {
  return status === 401 || status === 419;
}

/** Whether it may pass, or may be the write's own fault. Such a write gets a few tries. */
export function isDoubtful({ kind, status }: AdkError): boolean {
  return kind === 'invalid-reply' || [423, 425, 500].includes(status ?? 0);
}
