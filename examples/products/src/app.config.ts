import { jsonServerV0Dialect, provideAdkHttp } from '@adk/state/http';
import { provideHttpClient, withFetch } from '@angular/common/http';
import { provideBrowserGlobalErrorListeners, type ApplicationConfig } from '@angular/core';

/** The app's providers. The dialect is all that ties it to json-server 0.17. */
export const appConfig: ApplicationConfig = {
  providers: [
    provideBrowserGlobalErrorListeners(),
    provideHttpClient(withFetch()),
    provideAdkHttp({ dialect: jsonServerV0Dialect() }),
  ],
};
