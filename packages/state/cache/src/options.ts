import { DestroyRef, inject, InjectionToken, type Provider } from '@angular/core';
import { QueryClient } from '@tanstack/query-core';
import { defineDefaults, provideDefaults, wholeNumber } from '@adk/state/internal';

/** Defaults for `AdkCache`. */
export interface AdkCacheOptions {
  /** Gives the client that holds the answers, in an injection context. Built in: one per app. */
  client?: () => QueryClient;
  /** Milliseconds for which an answer is served without asking again. Built in: 0. */
  staleTime?: number;
  /** Milliseconds for which an answer is kept after it was last read. Built in: 5 minutes. */
  gcTime?: number;
  /** Whether to read the next page ahead. Built in: `true`. */
  prefetchNext?: boolean;
  /** Whether stale rows are read again when the tab becomes visible. Built in: `false`. */
  refetchOnFocus?: boolean;
  /** Whether stale rows are read again when the network returns. Built in: `false`. */
  refetchOnReconnect?: boolean;
}

export const CACHE_DEFAULTS = /* @__PURE__ */ defineDefaults('AdkCache', {
  staleTime: 0,
  gcTime: 300_000,
  prefetchNext: true,
  refetchOnFocus: false,
  refetchOnReconnect: false,
});

export const CLIENT = /* @__PURE__ */ new InjectionToken<QueryClient>('AdkCache client', {
  factory: () => {
    const client = new QueryClient();
    inject(DestroyRef).onDestroy(() => client.clear());
    return client;
  },
});

/** Sets defaults for every `AdkCache` below, over those of enclosing injectors. */
export function provideAdkCache({ client, ...options }: AdkCacheOptions): Provider {
  for (const name of ['staleTime', 'gcTime'] as const) {
    if (options[name] !== Infinity) wholeNumber(`provideAdkCache: ${name}`, options[name] ?? 0, 0);
  }
  return [
    provideDefaults(CACHE_DEFAULTS, options),
    client ? { provide: CLIENT, useFactory: client } : [],
  ];
}
