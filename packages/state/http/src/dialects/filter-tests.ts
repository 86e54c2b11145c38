import type { AdkFields, AdkQuery } from '@adk/state';
import { dayAfter, fieldOf } from '@adk/state/internal';
import { conditionsOf } from './filters';
import type { Leaf } from './where';

/** The query's filters as tests that must all hold, for a back end that spells both alike. */
export function filtersAsTests(query: AdkQuery, fields: AdkFields | undefined): Leaf[] {
  return conditionsOf(query).flatMap(({ key, values = [], min, max }) => {
    const tests: Leaf[] = [];
    if (values.length === 1) tests.push({ key, op: 'eq', value: values[0] });
    if (values.length > 1) tests.push({ key, op: 'in', value: values });
    if (min !== undefined) tests.push({ key, op: 'gte', value: min });
    // A field of unknown type may hold times, and those on the last day count too.
    const next = !fieldOf(fields, key) && dayAfter(max);
    if (next) tests.push({ key, op: 'lt', value: next });
    else if (max !== undefined) tests.push({ key, op: 'lte', value: max });
    return tests;
  });
}
