import type { AdkSortKey } from '@adk/state';
import { compareValues } from '@adk/state/internal';
import { fieldReader, own } from './fields';
import type { AdkComparators } from './options';

export type Compare<T> = (a: T, b: T) => number;

/** A comparator that may have a quicker way to compare many values with one. */
export interface Order<T> extends Compare<T> {
  /** Gives what `compare(value, pivot)` does. */
  to?(pivot: T): (value: T) => number;
}

/** Compares values with `pivot`, which must not change meanwhile. */
export function comparedTo<T>(order: Order<T>, pivot: T): (value: T) => number {
  return order.to?.(pivot) ?? ((value) => order(value, pivot));
}

/** Orders rows by `keys`; `null` if there are none. */
export function rowOrder<T>(
  keys: readonly AdkSortKey[],
  comparators: AdkComparators<T> | undefined,
  compareText: Compare<string>,
): Order<T> | null {
  const levels = keys.map(({ key, direction }): Order<T> => {
    const sign = direction === 'asc' ? 1 : -1;
    const custom = own(comparators, key);
    if (custom) return (a, b) => sign * custom(a, b);
    const read = fieldReader(key);
    const order: Order<T> = (a, b) => compareValues(read(a), read(b), sign, compareText);
    order.to = (pivot) => {
      const value = read(pivot);
      return (row) => compareValues(read(row), value, sign, compareText);
    };
    return order;
  });
  if (!levels.length) return null;
  return levels.reduce((first, next) => (a, b) => first(a, b) || next(a, b));
}
