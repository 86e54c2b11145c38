import type { Provider } from '@angular/core';
import { defineDefaults } from '@adk/state/internal';
import type { AdkDialect } from './dialect';

/** Defaults for `AdkHttpClient` and `httpSource`. */
export interface AdkHttpOptions {
  /** The back end's conventions; `jsonServerV1Dialect()` unless given. */
  dialect?: AdkDialect;
}

export const httpDefaults = /* @__PURE__ */ defineDefaults<AdkHttpOptions>('AdkHttp', {});

/** Sets the HTTP defaults for an app, a route or a component, over those of its parent. */
export function provideAdkHttp(options: AdkHttpOptions): Provider {
  return httpDefaults.provide(options);
}
