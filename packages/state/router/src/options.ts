import type { Provider } from '@angular/core';
import {
  defineDefaults,
  isStatePart,
  mistake,
  provideDefaults,
  wholeNumber,
} from '@adk/state/internal';

/** Defaults for `AdkUrlSync`. */
export interface AdkUrlSyncOptions {
  /** Goes before every parameter's name, with a dot: `done.page`. Built in: none. */
  prefix?: string;
  /** The largest page size that a URL can ask for. Built in: 100. */
  maxLimit?: number;
  /** The keys that a URL can sort by. `provideAdkKeys` guards storage too. Built in: `null`, for any. */
  sortKeys?: readonly string[] | null;
  /** The filters that are kept in the URL. Storage keeps the others too. Built in: `null`, for all. */
  filterKeys?: readonly string[] | null;
  /**
   * What stays out of the URL, such as the `page` of an infinite list. `state` is every
   * `provideAdkState` value, and `state.NAME` is one. Built in: nothing.
   */
  omit?: readonly (
    'page' | 'limit' | 'sort' | 'search' | 'filters' | 'where' | 'state' | `state.${string}`
  )[];
}

export type Options = Required<AdkUrlSyncOptions>;

export const URL_SYNC_DEFAULTS = /* @__PURE__ */ defineDefaults<Options>('AdkUrlSync', {
  prefix: '',
  maxLimit: 100,
  sortKeys: null,
  filterKeys: null,
  omit: [],
});

/** Sets defaults for every `AdkUrlSync` below, over those of enclosing injectors. */
export function provideAdkUrlSync(options: AdkUrlSyncOptions): Provider {
  return provideDefaults(URL_SYNC_DEFAULTS, checkedOptions('provideAdkUrlSync', options));
}

/** Returns `options` if each one that is given is valid, and throws otherwise. */
export function checkedOptions<T extends AdkUrlSyncOptions>(owner: string, options: T): T {
  const { prefix = '', maxLimit = 1, omit = [] } = options;
  wholeNumber(`${owner}: maxLimit`, maxLimit);
  // "filter.page" would also be another list's filter.
  if (typeof prefix !== 'string' || /(^|\.)filter(\.|$)|^\s/i.test(prefix)) {
    throw mistake(`${owner}: prefix`, prefix, 'Use a name other than "filter".');
  }
  for (const name of ['sortKeys', 'filterKeys'] as const) {
    const keys = options[name] ?? [];
    if (!Array.isArray(keys) || keys.some((key) => typeof key !== 'string')) {
      throw mistake(`${owner}: ${name}`, keys, 'Use an array of field names.');
    }
  }
  if (!Array.isArray(omit)) throw mistake(`${owner}: omit`, omit, 'Use an array.');
  for (const part of omit) {
    if (
      !['page', 'limit', 'sort', 'search', 'filters', 'where', 'state'].includes(part) &&
      !isStatePart(part)
    ) {
      throw mistake(
        `${owner}: a part to omit`,
        part,
        'Use page, limit, sort, search, filters, where, state or state.NAME.',
      );
    }
  }
  return options;
}
