import type { AdkSortKey } from '@adk/state';
import { advice, mistake } from '@adk/state/internal';

/** A checked copy of `keys`. Of two entries for one field, the first is the one that counts. */
export function checkedKeys(keys: readonly AdkSortKey[]): readonly AdkSortKey[] {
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

/** The order after `key` has gone one step along ascending, descending, off. */
export function toggled(keys: readonly AdkSortKey[], key: string, additive: boolean): AdkSortKey[] {
  const current = keys.find((entry) => entry.key === key);
  const next: AdkSortKey[] =
    current?.direction === 'desc' ? [] : [{ key, direction: current ? 'desc' : 'asc' }];
  if (!additive) return next;
  return current ? keys.flatMap((entry) => (entry === current ? next : entry)) : [...keys, ...next];
}
