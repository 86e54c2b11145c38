import type { AdkFilterValue, AdkValue } from '@adk/state';
import { advice, isObject, mistake } from './checks';
import { isId } from './ids';

/** Conditions by field name, none of them empty. */
export type Filters = Readonly<Record<string, AdkFilterValue>>;

/** Whether two values of plain data are equal. Members must come in the same order. */
export function sameJson(a: unknown, b: unknown): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

/** A copy of `filters` without the empty ones, in one order whatever order they were given in. */
export function cleanFilters(owner: string, filters: unknown): Filters {
  if (!isObject(filters)) throw mistake(`${owner}: filters`, filters, advice('Use an object.'));
  return Object.fromEntries(
    Object.keys(filters)
      .sort()
      .flatMap((key) => {
        if (!key) throw mistake(`${owner}: a key`, key, advice('Use the name of a field.'));
        const value = cleanFilter(`${owner}: the filter ${key}`, filters[key]);
        return value === undefined ? [] : [[key, value]];
      }),
  );
}

function cleanFilter(subject: string, filter: unknown): AdkFilterValue | undefined {
  const present = (value: unknown): value is AdkValue => {
    // An emptied number field gives NaN.
    if ((value ?? '') === '' || Number.isNaN(value)) return false;
    if (isId(value) || typeof value === 'boolean') return true;
    if (value instanceof Date) throw mistake(subject, value, advice('Use its toISOString().'));
    throw badFilter(subject, value);
  };
  if (Array.isArray(filter)) {
    const values = [...new Set(filter.filter(present))];
    return values.length ? values : undefined;
  }
  if (!isObject(filter) || Symbol.iterator in filter || filter instanceof Date) {
    return present(filter) ? filter : undefined;
  }
  const { min, max, ...others } = filter;
  if (Object.keys(others).length) throw badFilter(subject, filter);
  const bounds = Object.entries({ min, max }).filter(([, bound]) => present(bound));
  return bounds.length ? Object.fromEntries(bounds) : undefined;
}

function badFilter(subject: string, value: unknown): Error {
  return mistake(
    subject,
    value,
    advice('Use text, a number, a boolean, an array of those, or { min, max }.'),
  );
}
