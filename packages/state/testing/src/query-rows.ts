import {
  AdkError,
  type AdkFilterValue,
  type AdkQuery,
  type AdkRange,
  type AdkSortKey,
} from '@adk/state';
import {
  checkedCondition,
  cleanFilters,
  compareValues,
  conditionTest,
  isEmpty,
  isObject,
  rangeTest,
} from '@adk/state/internal';

// Naive on purpose. It shares with the local view only how two values compare, and what a condition means.

const { compare } = new Intl.Collator('en', { numeric: true });

/** The rows that match a query, on all pages and in its order. `params` are ignored. */
export function queryRows<T>(
  rows: readonly T[],
  { search = '', filters = {}, where = { and: [] }, sort = [] }: AdkQuery,
  searchFields?: readonly string[],
  phrase = false,
): T[] {
  const conditions = Object.entries(cleanFilters('fakeSource', filters));
  const parts = (phrase ? [search.trim()] : search.split(/\s+/)).filter(Boolean);
  const refuse = (fault: string): Error => new AdkError('unsupported', `fakeSource: ${fault}`);
  return rows
    .filter(conditionTest(checkedCondition(where, refuse), compare))
    .filter((row) => parts.every((part) => mentions(row, part, searchFields)))
    .filter((row) => conditions.every(([key, filter]) => meets(valueAt(row, key), filter)))
    .sort((a, b) => sort.reduce((order, key) => order || compareRows(a, b, key), 0));
}

function valueAt(row: unknown, path: string): unknown {
  return path
    .split('.')
    .reduce((value, key) => (Object(value) as Record<string, unknown>)[key], row);
}

function mentions(row: unknown, part: string, fields?: readonly string[]): boolean {
  const texts = fields
    ? fields.map((key) => String(valueAt(row, key) ?? ''))
    : Object.values(Object(row)).filter((value) => typeof value === 'string');
  return texts.some((text) => plain(text).includes(plain(part)));
}

/** `text` without case or Latin accents. */
function plain(text: string): string {
  return text
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize();
}

function meets(value: unknown, filter: AdkFilterValue): boolean {
  if (isEmpty(value)) return false;
  if (isObject(filter)) return rangeTest(filter as AdkRange, compare)(value);
  return [filter]
    .flat()
    .some((wanted) =>
      value instanceof Date
        ? +value === +new Date(wanted as string)
        : String(value) === String(wanted),
    );
}

function compareRows(a: unknown, b: unknown, { key, direction }: AdkSortKey): number {
  return compareValues(valueAt(a, key), valueAt(b, key), direction === 'desc' ? -1 : 1, compare);
}
