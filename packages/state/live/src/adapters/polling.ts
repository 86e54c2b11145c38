import { Observable } from 'rxjs';
import { AdkError } from '@adk/state';
import { wholeNumber } from '@adk/state/internal';
import { timerDelay } from '../delay';
import type { AdkLiveEvent } from '../events';
import { OPEN_TIMEOUT, watchdog } from './watchdog';

/** The answer to one poll. */
export interface AdkPoll<T, C> {
  /** What has happened since the cursor that was asked with, oldest first. */
  readonly changes: readonly AdkLiveEvent<T>[];
  /** What to ask with next time. If it is left out, the last one stays. */
  readonly cursor?: C;
}

/**
 * Changes from an endpoint that answers "what has happened since?". One poll runs at a time.
 *
 * @param poll Its `cursor` is `undefined` the first time. Its `signal` aborts when the poll is given
 * up on: pass it to the request.
 * @param options `every` is the milliseconds from an answer to the next poll, built in 5,000.
 * `timeout` is how long an answer may take, built in 30,000; 0 is no limit.
 */
export function polledChanges<T = Record<string, unknown>, C = string>(
  poll: (cursor: C | undefined, options: { signal: AbortSignal }) => Promise<AdkPoll<T, C>>,
  options: { every?: number; timeout?: number } = {},
): Observable<AdkLiveEvent<T>> {
  const every = wholeNumber('polledChanges: every', options.every ?? 5000);
  const timeout = wholeNumber('polledChanges: timeout', options.timeout ?? OPEN_TIMEOUT, 0);
  let cursor: C | undefined;

  return new Observable((subscriber) => {
    const request = new AbortController();
    const expectWithin = watchdog(subscriber);
    let timer: ReturnType<typeof setTimeout> | undefined;
    const ask = async (first: boolean): Promise<void> => {
      expectWithin(timeout);
      const answer = await poll(cursor, { signal: request.signal });
      if (subscriber.closed) return;
      expectWithin(0);
      if (!Array.isArray(answer?.changes)) {
        throw new AdkError('invalid-reply', 'The reply has no array of changes.', {
          cause: answer,
        });
      }
      timer = setTimeout(() => run(false), timerDelay(every));
      if (first) subscriber.next({ type: 'open', resumed: cursor !== undefined });
      for (const change of answer.changes) subscriber.next(change);
      if (!subscriber.closed) cursor = answer.cursor ?? cursor;
    };
    const run = (first: boolean): void =>
      void ask(first).catch((error: unknown) => subscriber.error(error));
    subscriber.next({ type: 'connecting' });
    run(true);
    return () => {
      clearTimeout(timer);
      request.abort();
    };
  });
}
