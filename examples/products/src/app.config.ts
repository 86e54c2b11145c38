import { jsonServerV0Dialect, provideAdkHttp } from '@adk/state/http';
import { provideHttpClient, withFetch } from '@angular/common/http';
import { provideBrowserGlobalErrorListeners, type ApplicationConfig } from '@angular/core';
import { provideRouter } from '@angular/router';

/** The app's providers. The dialect is all that ties it to json-server 0.17. */
export const appConfig: ApplicationConfig = {
  providers: [
    provideBrowserGlobalErrorListeners(),
    provideHttpClient(withFetch()),
    // One page needs no routes, but its query parameters go through the router.
    provideRouter([]),
    provideAdkHttp({ dialect: jsonServerV0Dialect(), timeout: 30_000 }),
  ],
};
