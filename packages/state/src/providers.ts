import { InjectionToken, type Provider } from '@angular/core';
import type { AdkSource } from './contracts';

/** Holds what `provideAdkSource` made. Pieces look for it on their own element only. */
export const ADK_SOURCE = /* @__PURE__ */ new InjectionToken<AdkSource<unknown>>('ADK_SOURCE');

/**
 * Gives the pieces on an element their rows. List it in the `providers` of the domain directive or
 * of the component. It wins over an `AdkHttpClient` on the same element.
 *
 * @param factory Runs once per element, in an injection context.
 */
export function provideAdkSource<T>(factory: () => AdkSource<T>): Provider {
  return { provide: ADK_SOURCE, useFactory: factory };
}
