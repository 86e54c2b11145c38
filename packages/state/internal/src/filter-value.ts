import type { AdkFilterValue, AdkValue } from '@adk/state';
import { isObject } from './checks';
import { isId } from './ids';

/**
 * One field's filter without its empty parts; `undefined` if none is left.
 *
 * @param refuse Gets whatever a query cannot carry. Unless it throws, that counts as empty.
 */
export function cleanFilter(
  filter: unknown,
  refuse: (value: unknown) => void,
): AdkFilterValue | undefined {
  const present = (value: unknown): value is AdkValue => {
    if ((value ?? '') === '') return false;
    if (isId(value) || typeof value === 'boolean') return true;
    refuse(value);
    return false;
  };
  if (Array.isArray(filter)) {
    const values = [...new Set(filter.filter(present))];
    return values.length ? values : undefined;
  }
  if (!isObject(filter) || Symbol.iterator in filter || filter instanceof Date) {
    return present(filter) ? filter : undefined;
  }
  const { min, max, ...others } = filter;
  if (Object.keys(others).length) refuse(filter);
  const bounds = Object.entries({ min, max }).filter(([, bound]) => present(bound));
  return bounds.length ? Object.fromEntries(bounds) : undefined;
}
