import { InjectionToken, type Provider } from '@angular/core';
import type { AdkQuery, AdkSource } from './contracts';

/** Holds what `provideAdkSource` made. Pieces look for it on their own element only. */
export const ADK_SOURCE = new InjectionToken<AdkSource<unknown>>('ADK_SOURCE');

/**
 * Gives the pieces on an element their rows. List it in the `providers` of the domain directive or
 * of the component. It wins over an `AdkHttpClient` on the same element.
 *
 * @param factory Runs once per element, in an injection context.
 */
export function provideAdkSource<T>(factory: () => AdkSource<T>): Provider {
  return { provide: ADK_SOURCE, useFactory: factory };
}

/** What a team's own piece adds to the query. */
export type AdkQueryPart = Pick<AdkQuery, 'filters' | 'params'>;

/** Holds what each `provideAdkQuery` made. Pieces look for it on their own element only. */
export const ADK_QUERY = new InjectionToken<readonly (() => AdkQueryPart)[]>('ADK_QUERY');

/**
 * Adds to every query of the element that lists it in `providers`. Its filters win over a user's
 * on the same field, and a change counts as a change of filter.
 *
 * @param factory Runs once per element, in an injection context. It returns a function that may
 * read signals.
 */
export function provideAdkQuery(factory: () => () => AdkQueryPart): Provider {
  return { provide: ADK_QUERY, useFactory: factory, multi: true };
}
