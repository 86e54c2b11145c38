import { FetchBackend, HttpBackend, HttpClient } from '@angular/common/http';
import { inject, Injector } from '@angular/core';
import { attempt } from '@adk/state/internal';

/** The app's way to the network. */
export interface Connection {
  http(): HttpClient;
  /** Whether requests go through `fetch`. The XHR back end ignores its options, with a warning. */
  usesFetch(): boolean;
  /** Whether a request can outlive the page. */
  keepsAlive(): boolean;
}

/**
 * Looks nothing up until it is used, so that a piece that a test has replaced needs no `HttpClient`.
 * Needs an injection context.
 */
export function injectConnection(): Connection {
  const injector = inject(Injector);
  let client: HttpClient | undefined;
  let fetches: boolean | undefined;
  const usesFetch = (): boolean =>
    (fetches ??= !!attempt(() => injector.get(HttpBackend) instanceof FetchBackend));
  return {
    http() {
      // Asked now, since a write may be sent after the injector is destroyed.
      usesFetch();
      return (client ??= injector.get(HttpClient));
    },
    usesFetch,
    keepsAlive: () => usesFetch() && 'keepalive' in Request.prototype,
  };
}
