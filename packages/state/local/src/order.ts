import type { AdkSortKey } from '@adk/state';
import { compareValues } from '@adk/state/internal';
import { fieldReader, own } from './fields';
import type { AdkComparators } from './options';

export type Compare<T> = (a: T, b: T) => number;

/** Orders rows by `keys`; `null` if there are none. */
export function rowOrder<T>(
  keys: readonly AdkSortKey[],
  comparators: AdkComparators<T> | undefined,
  compareText: Compare<string>,
): Compare<T> | null {
  const levels = keys.map(({ key, direction }): Compare<T> => {
    const sign = direction === 'asc' ? 1 : -1;
    const custom = own(comparators, key);
    if (custom) return (a, b) => sign * custom(a, b);
    const read = fieldReader(key);
    return (a, b) => compareValues(read(a), read(b), sign, compareText);
  });
  if (!levels.length) return null;
  return levels.reduce((first, next) => (a, b) => first(a, b) || next(a, b));
}
