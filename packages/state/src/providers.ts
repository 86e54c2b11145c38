import { InjectionToken, type Provider } from '@angular/core';
import type { AdkRowFeed, AdkSource, ID } from './contracts';

/** What a collection needs of the list that shows its rows. `AdkList` documents each member. */
export interface AdkRows<T> {
  readonly feed?: AdkRowFeed<T>;
  items(): readonly T[];
  ids(): readonly ID[];
  count(): number;
  get(id: ID): T | undefined;
  idOf(row: T): ID;
  set(rows: Iterable<T>): void;
  insert(index: number, row: T): void;
  update(row: T): void;
  patch(id: ID, changes: Partial<T>): void;
  remove(id: ID): void;
}

/** The element's `AdkList`, for a piece that can do without one and so should not bundle it. */
export const ADK_LIST = /* @__PURE__ */ new InjectionToken<AdkRows<object>>('AdkList');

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
