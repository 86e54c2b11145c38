import type { AdkFilterValue, AdkQuery, AdkRange, AdkSortKey } from '@adk/state';
import { cleanFilters, isObject } from '@adk/state/internal';

// Naive on purpose, and apart from the local view, so that each can be checked against the other.

const collator = new Intl.Collator('en', { numeric: true });

/** The rows that match a query, on all pages and in its order. `params` are ignored. */
export function queryRows<T>(
  rows: readonly T[],
  { search, filters = {}, sort = [] }: AdkQuery,
  searchFields?: readonly string[],
): T[] {
  const conditions = Object.entries(cleanFilters('fakeSource', filters));
  return rows
    .filter((row) => !search || mentions(row, search, searchFields))
    .filter((row) => conditions.every(([key, filter]) => meets(valueAt(row, key), filter)))
    .sort((a, b) => sort.reduce((order, key) => order || compareRows(a, b, key), 0));
}

function valueAt(row: unknown, path: string): unknown {
  return path
    .split('.')
    .reduce((value, key) => (Object(value) as Record<string, unknown>)[key], row);
}

function isEmpty(value: unknown): boolean {
  return (value ?? '') === '' || Number.isNaN(value instanceof Date ? +value : value);
}

function mentions(row: unknown, phrase: string, fields?: readonly string[]): boolean {
  const texts = fields
    ? fields.map((key) => String(valueAt(row, key) ?? ''))
    : Object.values(Object(row)).filter((value) => typeof value === 'string');
  return texts.some((text) => text.toLowerCase().includes(phrase.toLowerCase()));
}

function meets(value: unknown, filter: AdkFilterValue): boolean {
  if (isEmpty(value)) return false;
  if (!isObject(filter)) {
    return [filter]
      .flat()
      .some((wanted) =>
        value instanceof Date ? distance(value, wanted) === 0 : String(value) === String(wanted),
      );
  }
  const { min, max } = filter as AdkRange;
  return (
    (min === undefined || distance(value, min) >= 0) &&
    (max === undefined || distance(value, max) <= 0)
  );
}

/** Above 0 if `value` is beyond `bound`, and `NaN` if the two cannot be compared. */
function distance(value: unknown, bound: unknown): number {
  return compare(value, value instanceof Date ? new Date(bound as string) : bound);
}

function compareRows(rowA: unknown, rowB: unknown, { key, direction }: AdkSortKey): number {
  const [a, b] = [valueAt(rowA, key), valueAt(rowB, key)];
  if (isEmpty(a) || isEmpty(b)) return Number(isEmpty(a)) - Number(isEmpty(b));
  // Among mixed values, text comes after everything else.
  const order = Number(typeof a === 'string') - Number(typeof b === 'string') || compare(a, b);
  return direction === 'desc' ? -order : order;
}

function compare(a: unknown, b: unknown): number {
  if (typeof a === 'string' && typeof b === 'string') return collator.compare(a, b);
  return Number(a) - Number(b);
}
