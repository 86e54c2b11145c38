import type { AdkSortKey } from '@adk/state';

/** The order after `key` has gone one step along ascending, descending, off. */
export function toggled(keys: readonly AdkSortKey[], key: string, additive: boolean): AdkSortKey[] {
  const current = keys.find((entry) => entry.key === key);
  const next: AdkSortKey[] =
    current?.direction === 'desc' ? [] : [{ key, direction: current ? 'desc' : 'asc' }];
  if (!additive) return next;
  return current ? keys.flatMap((entry) => (entry === current ? next : entry)) : [...keys, ...next];
}
