import type { Provider } from '@angular/core';
import type { Observable } from 'rxjs';
import { provideAdkHook } from '@adk/state/collection';
import { advice, mistake, wholeNumber } from '@adk/state/internal';
import type { AdkLiveEvent } from './events';

/** How `AdkLive` takes changes in. */
export interface AdkLiveOptions<T = Record<string, unknown>> {
  /** A field that grows with each write: a number or a time. Late and repeated changes are then dropped. */
  version?: keyof T & string;
  /** The fewest milliseconds between two reloads that changes cause. Built in: 1,000. */
  reloadGap?: number;
}

/**
 * Gives the `AdkLive` on this element its changes.
 *
 * ```ts
 * provideAdkLive<Order>((url) => sseChanges(`${url}/events`), { version: 'version' });
 * ```
 *
 * @param changes Runs in an injection context, once for each resource, and is given the source's
 * key. Its Observable is subscribed to again after an error, and when a hidden tab is shown.
 */
export function provideAdkLive<T extends object = Record<string, unknown>>(
  changes: (resource: string) => Observable<AdkLiveEvent<T>>,
  options: AdkLiveOptions<NoInfer<T>> = {},
): Provider {
  if (typeof changes !== 'function')
    throw mistake('provideAdkLive: changes', changes, advice('Use () => anObservable.'));
  wholeNumber('provideAdkLive: reloadGap', options.reloadGap ?? 0, 0);
  return provideAdkHook('live', () => ({ ...options, changes }));
}
