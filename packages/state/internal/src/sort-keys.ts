import type { AdkSortKey } from '@adk/state';
import { advice, mistake } from './checks';

/** A checked copy of `keys`. Of two entries for one field, the first is the one that counts. */
export function checkedSortKeys(keys: readonly AdkSortKey[]): readonly AdkSortKey[] {
  if (!Array.isArray(keys)) {
    throw mistake('AdkSort: the sort', keys, advice('Use an array of { key, direction }.'));
  }
  return keys
    .map((entry: AdkSortKey | undefined): AdkSortKey => {
      const { key, direction } = entry ?? {};
      if (typeof key !== 'string' || !key)
        throw mistake('AdkSort: key', key, advice('Name a field.'));
      if (direction === 'asc' || direction === 'desc') return { key, direction };
      throw mistake(`AdkSort: the direction of ${key}`, direction, advice('Use "asc" or "desc".'));
    })
    .filter(({ key }, index, all) => all.findIndex((other) => other.key === key) === index);
}
