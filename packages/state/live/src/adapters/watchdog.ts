import type { Subscriber } from 'rxjs';
import { AdkError } from '@adk/state';
import { timerDelay } from '../delay';

/** Milliseconds that a server has to accept a connection, or to answer a poll. */
export const OPEN_TIMEOUT = 30_000;

/** Gives a function that fails `subscriber` unless it is called again within `timeout`. 0 is no limit. */
export function watchdog(subscriber: Subscriber<never>): (timeout?: number) => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  subscriber.add(() => clearTimeout(timer));
  return (timeout) => {
    clearTimeout(timer);
    if (!timeout || subscriber.closed) return;
    const message = `The server sent nothing for ${timeout} ms.`;
    timer = setTimeout(
      () => subscriber.error(new AdkError('timeout', message)),
      timerDelay(timeout),
    );
  };
}

/** The error for a connection that could not be made, or that ended. */
export function lost(cause?: unknown): AdkError {
  return new AdkError('network', 'The connection to the server was lost.', { cause });
}
