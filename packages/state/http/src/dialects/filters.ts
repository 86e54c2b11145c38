import type { AdkQuery, AdkRange, AdkValue } from '@adk/state';
import { isId, isObject } from '@adk/state/internal';
import { unsupported } from '../errors';

/** A filter that restricts something: it has `values` to choose from, or at least one bound. */
export interface Condition extends AdkRange {
  readonly key: string;
  readonly values?: readonly AdkValue[];
}

/** The query's filters in one form. Empty ones are left out, since servers disagree on them. */
export function conditionsOf({ filters = {} }: AdkQuery): Condition[] {
  return Object.entries(filters).flatMap(([key, filter]): Condition[] => {
    const present = (value: unknown): value is AdkValue => {
      if ((value ?? '') === '') return false;
      if (isId(value) || typeof value === 'boolean') return true;
      throw unsupported('value in the filter', key);
    };
    if (!isObject(filter) || filter instanceof Date) {
      const values = [filter].flat().filter(present);
      return values.length ? [{ key, values }] : [];
    }
    const bounds = Object.entries(filter).filter(([, bound]) => present(bound));
    if (bounds.some(([name]) => name !== 'min' && name !== 'max')) throw unsupported('filter', key);
    return bounds.length ? [{ key, ...Object.fromEntries(bounds) }] : [];
  });
}
