import type { AdkFilterValue, AdkRange, AdkValue } from '@adk/state';
import { isObject, type Filters } from '@adk/state/internal';
import { fieldReader, isEmpty, own } from './fields';
import type { AdkPredicates } from './options';
import type { Compare } from './order';

export type Test<T> = (value: T) => boolean;

/** Tells whether a row meets all of `filters`; `null` if there are none. */
export function rowTest<T>(
  filters: Filters,
  predicates: AdkPredicates<T> | undefined,
  compareText: Compare<string>,
): Test<T> | null {
  const tests = Object.entries(filters).map(([key, filter]): Test<T> => {
    const custom = own(predicates, key);
    if (custom) return (row) => custom(row, filter);
    const read = fieldReader(key);
    const test = valueTest(filter, compareText);
    return (row) => {
      const value = read(row);
      return Array.isArray(value) ? value.some(test) : test(value);
    };
  });
  if (!tests.length) return null;
  return tests.reduce((first, next) => (row) => first(row) && next(row));
}

function valueTest(filter: AdkFilterValue, compareText: Compare<string>): Test<unknown> {
  if (!isObject(filter)) return oneOf([filter].flat() as AdkValue[]);
  const { min, max } = filter as AdkRange;
  const [fromMin, fromMax] = [min, max].map((bound) =>
    bound === undefined ? () => 0 : distanceFrom(bound, compareText),
  );
  return (value) => !isEmpty(value) && fromMin(value) >= 0 && fromMax(value) <= 0;
}

/** Compares spellings, since a URL or a `<select>` turns `1` and `true` into text. */
function oneOf(values: readonly AdkValue[]): Test<unknown> {
  const spellings = new Set(values.map(String));
  const times = new Set(values.map(toTime));
  return (value) => {
    if (isEmpty(value)) return false;
    if (value instanceof Date) return times.has(value.getTime());
    return typeof value !== 'object' && spellings.has(String(value));
  };
}

/** Negative for a value below `bound`, positive above it, and `NaN` if they do not compare. */
function distanceFrom(bound: AdkValue, compareText: Compare<string>): (value: unknown) => number {
  const time = toTime(bound);
  const number = toNumber(bound);
  return (value) => {
    if (value instanceof Date) return value.getTime() - time;
    const distance = toNumber(value) - number;
    const asText = Number.isNaN(distance) && typeof value === 'string' && typeof bound === 'string';
    return asText ? compareText(value, bound) : distance;
  };
}

function toTime(value: AdkValue): number {
  if (typeof value !== 'string') return typeof value === 'number' ? value : NaN;
  // Five digits or more are no year, but milliseconds that have been through a URL.
  return /^-?\d{5,}$/.test(value) ? +value : Date.parse(value);
}

function toNumber(value: unknown): number {
  if (typeof value === 'string') return value.trim() ? +value : NaN;
  return typeof value === 'object' || typeof value === 'symbol' ? NaN : Number(value);
}
