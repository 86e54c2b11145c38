import { Subscription, type Observable } from 'rxjs';
import type { AdkLiveEvent, AdkLiveStatus } from './events';

/** The longest wait before another try, in milliseconds. */
const MAX_DELAY = 30_000;
/** A connection that has lasted this many milliseconds starts the waits afresh. */
const STEADY = 10_000;

/** What hears of a connection. */
export interface Listener<T> {
  onStatus(status: AdkLiveStatus, cause?: unknown): void;
  /** Changes may have been missed. */
  onGap(): void;
  onEvent(event: AdkLiveEvent<T>): void;
}

/**
 * Stays subscribed to `events`, and tries again after an error, later each time.
 *
 * @param late Whether changes may have been missed before this call.
 */
export function stayConnected<T>(
  events: Observable<AdkLiveEvent<T>>,
  late: boolean,
  { onStatus, onGap, onEvent }: Listener<T>,
): Subscription {
  const all = new Subscription();
  let failures = 0;
  const connect = (): void => {
    let announced = false;
    let openedAt = Infinity;
    const open = (missed: boolean): void => {
      openedAt = Date.now();
      onStatus('live');
      if (missed) onGap();
    };
    const subscription = events.subscribe({
      next(event) {
        if (event?.type === 'connecting') announced = true;
        else if (event?.type === 'open') open(!event.resumed);
        else onEvent(event);
      },
      error(cause: unknown) {
        if (Date.now() - openedAt > STEADY) failures = 0;
        onStatus('reconnecting', cause);
        // The random part keeps the clients of a restarted server from all coming back at once.
        const delay = Math.min(1000 * 2 ** failures++, MAX_DELAY) * (1 - Math.random() / 2);
        const retry = new Subscription(() => clearTimeout(timer));
        const timer = setTimeout(() => (retry.unsubscribe(), connect()), delay);
        all.add(retry);
      },
      complete: () => onStatus('idle'),
    });
    all.add(subscription);
    if (!announced && !subscription.closed) open(late || failures > 0);
  };
  onStatus('connecting');
  connect();
  return all;
}
