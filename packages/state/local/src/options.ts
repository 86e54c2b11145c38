import type { Provider } from '@angular/core';
import type { AdkFilterValue } from '@adk/state';
import {
  defineDefaults,
  isObject,
  mistake,
  provideDefaults,
  wholeNumber,
} from '@adk/state/internal';

/** By sort key, how two rows compare when ascending. They may read signals. */
export type AdkComparators<T> = Readonly<Record<string, (a: T, b: T) => number>>;

/** By filter key, whether a row meets that filter while it is set. They may read signals. */
export type AdkPredicates<T> = Readonly<
  Record<string, (row: T, filter: AdkFilterValue) => boolean>
>;

/** Defaults for `AdkLocalView`. */
export interface AdkLocalViewOptions<T> {
  /** The fields to search. Built in: the top-level text and number fields other than the id. */
  searchFields?: readonly string[];
  /** With `words`, built in, each word must be in some field. A `phrase` must be whole in one. */
  searchMode?: 'words' | 'phrase';
  /** Replace the built-in order of their keys. */
  comparators?: AdkComparators<T>;
  /** Replace the built-in test of their keys. */
  predicates?: AdkPredicates<T>;
  /** The language whose alphabet orders text. Built in: `LOCALE_ID`. */
  locale?: string;
  /** Rows that a loader asks for at a time. Built in: 1,000. */
  pageSize?: number;
  /** The most rows that a loader reads; with more, the load fails. Built in: 100,000. */
  maxRows?: number;
  /**
   * With more rows than this, new rows are worked out between frames, and the old ones stay while
   * the view is `busy`. Built in: 100,000 under virtual rows, groups or a hierarchy; else `Infinity`.
   */
  sliceAbove?: number;
}

export const LOCAL_VIEW_DEFAULTS = /* @__PURE__ */ defineDefaults<
  AdkLocalViewOptions<never> & { pageSize: number; maxRows: number }
>('AdkLocalView', { pageSize: 1000, maxRows: 100_000 });

/** Sets defaults for every `AdkLocalView` below, over those of enclosing injectors. */
export function provideAdkLocalView<T extends object>(options: AdkLocalViewOptions<T>): Provider {
  for (const name of ['pageSize', 'maxRows'] as const) {
    if (options[name] !== undefined) wholeNumber(`provideAdkLocalView: ${name}`, options[name]);
  }
  if (options.sliceAbove !== undefined && options.sliceAbove !== Infinity)
    wholeNumber('provideAdkLocalView: sliceAbove', options.sliceAbove, 0);
  const { searchMode = 'words' } = options;
  if (searchMode !== 'words' && searchMode !== 'phrase') {
    throw mistake('provideAdkLocalView: searchMode', searchMode, 'Use "words" or "phrase".');
  }
  return provideDefaults(LOCAL_VIEW_DEFAULTS, {
    ...options,
    searchFields: checkedFields(options.searchFields),
    comparators: checkedFunctions('comparators', options.comparators),
    predicates: checkedFunctions('predicates', options.predicates),
  });
}

/** A checked copy of `fields`, or else unset. */
export function checkedFields(
  fields: readonly string[] | null | undefined,
): readonly string[] | undefined {
  if (fields === null || fields === undefined) return undefined;
  if (Array.isArray(fields) && fields.every((key) => key && typeof key === 'string')) {
    return [...fields];
  }
  throw mistake('AdkLocalView: searchFields', fields, 'Use an array of field names.');
}

/** Returns `functions` if each of its members is one, or else unset. */
export function checkedFunctions<F>(name: string, functions: F | null | undefined): F | undefined {
  if (functions === null || functions === undefined) return undefined;
  if (!isObject(functions)) {
    throw mistake(`AdkLocalView: ${name}`, functions, 'Use an object of functions by key.');
  }
  for (const [key, value] of Object.entries(functions)) {
    if (typeof value !== 'function') {
      throw mistake(`AdkLocalView: ${name}.${key}`, value, 'Use a function.');
    }
  }
  return functions;
}
