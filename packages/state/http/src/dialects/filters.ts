import type { AdkQuery, AdkRange, AdkValue } from '@adk/state';
import { cleanFilter, isObject } from '@adk/state/internal';
import { unsupported } from '../errors';

/** A filter that restricts something: it has `values` to choose from, or at least one bound. */
export interface Condition extends AdkRange {
  readonly key: string;
  readonly values?: readonly AdkValue[];
}

/** The query's filters in one form. Empty ones are left out, since servers disagree on them. */
export function conditionsOf({ filters = {} }: AdkQuery): Condition[] {
  return Object.entries(filters).flatMap(([key, given]): Condition[] => {
    const filter = cleanFilter(given, () => {
      throw unsupported('value in the filter', key);
    });
    if (filter === undefined) return [];
    return [isObject(filter) ? { key, ...filter } : { key, values: [filter].flat() as AdkValue[] }];
  });
}
