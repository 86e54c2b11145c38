import type { AdkError } from '@adk/state';
import type { AdkChange } from '@adk/state/collection';

/**
 * What a stream emits. Changes are enough. One that takes time to connect emits `connecting` as it
 * is subscribed to, and then `open`: with `resumed` if all that was missed is about to follow.
 * `refresh` says that rows have changed in a way that is not known. A remove may name the
 * `version` at which its row was removed.
 */
export type AdkLiveEvent<T> =
  | (AdkChange<T> & { readonly version?: number | string | Date })
  | { readonly type: 'connecting' }
  | { readonly type: 'open'; readonly resumed?: boolean }
  | { readonly type: 'refresh'; readonly error?: AdkError };

/**
 * `idle` without a stream, after its end and on a server; `connecting`, then `live`; `reconnecting`
 * from a failure until it is back; `resting` while the tab is hidden.
 */
export type AdkLiveStatus = 'idle' | 'connecting' | 'live' | 'reconnecting' | 'resting';
