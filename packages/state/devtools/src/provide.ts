import { isPlatformServer } from '@angular/common';
import {
  inject,
  PLATFORM_ID,
  provideEnvironmentInitializer,
  type EnvironmentProviders,
  type Provider,
} from '@angular/core';
import { ADK_INSPECTOR } from '@adk/state/collection';
import { showPanel } from './panel';
import { Recorder } from './recorder';

declare const ngDevMode: unknown;

/**
 * Adds a panel to the page that lists the app's collections, requests and writes. It does nothing on
 * a server, and a production build drops it.
 *
 * ```ts
 * bootstrapApplication(App, { providers: [provideAdkDevtools()] });
 * ```
 */
export function provideAdkDevtools(): (Provider | EnvironmentProviders)[] {
  return typeof ngDevMode === 'undefined' || ngDevMode
    ? [
        { provide: ADK_INSPECTOR, useFactory: startDevtools },
        provideEnvironmentInitializer(() => void inject(ADK_INSPECTOR)),
      ]
    : [];
}

function startDevtools(): () => void {
  if (isPlatformServer(inject(PLATFORM_ID))) return () => undefined;
  const recorder = new Recorder();
  showPanel(recorder);
  return () => recorder.watchElement();
}
