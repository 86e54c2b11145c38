import type { Provider } from '@angular/core';
import type { AdkFields, AdkSchema } from '@adk/state';
import { defineDefaults, provideDefaults } from '@adk/state/internal';
import type { AdkDialect } from './dialect';
import type { AdkRetry } from './retry';
import type { AdkVersions } from './versions';

/** Defaults for `AdkHttpClient` and `httpSource`. */
export interface AdkHttpOptions<T = unknown> {
  /** The back end's conventions; `jsonServerV1Dialect()` unless given. */
  dialect?: AdkDialect;
  /** Milliseconds that each attempt to read or write may take. The default, 0, sets no limit. */
  timeout?: number;
  /** Repeats failed reads, as `withBackoff()` does. Writes are never repeated. */
  retry?: AdkRetry;
  /** Checks or converts each row that a read or a write returns. Throw to refuse the reply. */
  parse?: (row: unknown) => T;
  /** Parses each row that a read or a write returns, and gives the row type. It must be synchronous. */
  schema?: AdkSchema<T>;
  /** Makes a write over someone else's change a `conflict`: `byEtag()` or `byVersionField(name)`. */
  versions?: AdkVersions;
  /** Origins besides the collection's that a next link may lead to, as in `https://api.test`. */
  allowedOrigins?: readonly string[];
  /**
   * The types of the fields, where a dialect needs them to say what a query means. A day such as
   * `2025-03-31` is sent for a `timestamp` as the moments at which the user's day begins and ends.
   * A `date` that comes as midnight in UTC is read as its day, and a `Date` is written as one.
   */
  fields?: AdkFields;
}

export const httpDefaults = /* @__PURE__ */ defineDefaults<AdkHttpOptions>('AdkHttp', {});

/** Sets the HTTP defaults for an app, a route or a component, over those of its parent. */
export function provideAdkHttp(options: AdkHttpOptions): Provider {
  return provideDefaults(httpDefaults, options);
}
