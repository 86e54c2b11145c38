import type { AdkFilterValue } from '@adk/state';
import { advice, attempt, isObject, mistake } from './checks';
import { cleanFilter } from './filter-value';

/** Conditions by field name, none of them empty. */
export type Filters = Readonly<Record<string, AdkFilterValue>>;

/** Whether two values of plain data are equal. Members must come in the same order. */
export function sameJson(a: unknown, b: unknown): boolean {
  // A field of a row may hold a `BigInt` or itself, which JSON refuses.
  return a === b || !!attempt(() => JSON.stringify(a) === JSON.stringify(b));
}

/** A copy of `filters` without the empty ones, in one order whatever order they were given in. */
export function cleanFilters(owner: string, filters: unknown): Filters {
  if (!isObject(filters)) throw mistake(`${owner}: filters`, filters, advice('Use an object.'));
  return Object.fromEntries(
    Object.keys(filters)
      .sort()
      .flatMap((key) => {
        if (!key) throw mistake(`${owner}: a key`, key, advice('Use the name of a field.'));
        const value = cleanFilter(filters[key], (bad) =>
          refuse(`${owner}: the filter ${key}`, bad),
        );
        return value === undefined ? [] : [[key, value]];
      }),
  );
}

function refuse(subject: string, value: unknown): void {
  // An emptied number field gives NaN.
  if (Number.isNaN(value)) return;
  throw mistake(
    subject,
    value,
    advice(
      value instanceof Date
        ? 'Use its toISOString().'
        : 'Use text, a number, a boolean, an array of those, or { min, max }.',
    ),
  );
}
