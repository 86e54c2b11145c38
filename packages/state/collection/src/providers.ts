import type { Provider } from '@angular/core';
import type { AdkSource } from '@adk/state';
import { advice, isObject, mistake } from '@adk/state/internal';
import { PROVIDED_HOOKS, type ProvidedHook } from './connector';
import type { AdkHooks, AdkKeys, AdkState } from './hooks';
import { wrapperHook } from './wrappers';

/**
 * Gives the collection on this element one hook, for a capability that needs no directive.
 *
 * @param factory Runs once per element, in an injection context.
 */
export function provideAdkHook<K extends keyof AdkHooks>(
  name: K,
  factory: () => AdkHooks[K],
): Provider {
  return { provide: PROVIDED_HOOKS, useValue: [name, factory] satisfies ProvidedHook, multi: true };
}

/**
 * Goes around every read and write of the collection on this element, as an HTTP interceptor does.
 * The first one listed is the outermost.
 *
 * ```ts
 * provideAdkSourceWrapper<Order>(() => (next) => ({
 *   ...next,
 *   remove: async (id) => void (await next.update?.(id, { archived: true })),
 * }));
 * ```
 *
 * @param factory Runs once per element, in an injection context. The function that it returns runs
 * again when the resource changes.
 */
export function provideAdkSourceWrapper<T>(
  factory: () => (next: AdkSource<T>) => AdkSource<T>,
): Provider {
  return provideAdkHook('wrapSource', () =>
    wrapperHook(factory() as (next: AdkSource<unknown>) => AdkSource<unknown>),
  );
}

/**
 * Keeps a team's own signal in the URL, storage and saved views, beside the sort and the filters.
 *
 * @param factory Runs once per element, in an injection context.
 */
export function provideAdkState<V>(factory: () => AdkState<V>): Provider {
  return provideAdkHook('state', factory as () => AdkState);
}

/**
 * Lists the fields that the collection on this element sorts and filters by. Any other key in a link
 * or in storage is dropped, such as that of a column that the app no longer has. A condition that
 * names one is refused whole.
 *
 * ```ts
 * provideAdkKeys<Order>({ sort: ['placed', 'total'], filter: ['status'] });
 * ```
 */
export function provideAdkKeys<T = unknown>(keys: AdkKeys<NoInfer<T>>): Provider {
  const isList = (list: unknown = []): boolean =>
    Array.isArray(list) && list.every((key) => typeof key === 'string');
  const isKeys = (given: unknown): boolean =>
    isObject(given) &&
    Object.entries(given).every(
      ([name, list]) => /^(sort|filter|where)$/.test(name) && isList(list),
    );
  if (isKeys(keys)) return provideAdkHook('keys', () => keys as AdkKeys);
  const remedy = advice('Use { sort, filter }, and also where if needed: arrays of field names.');
  throw mistake('provideAdkKeys: the argument', keys, remedy);
}
