import type { AdkCondition, AdkFilterValue, AdkRange, AdkValue } from '@adk/state';
import { conditionTest, isObject, rangeTest, toTime, type Filters } from '@adk/state/internal';
import { fieldReader, isEmpty, own } from './fields';
import type { AdkPredicates } from './options';
import type { Compare } from './order';

export type Test<T> = (value: T) => boolean;

/** Tells whether a row meets all of `filters`, and `where`; `null` if there is nothing to meet. */
export function rowTest<T>(
  filters: Filters,
  where: AdkCondition | undefined,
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
  if (where) tests.push(conditionTest(where, compareText));
  if (!tests.length) return null;
  return tests.reduce((first, next) => (row) => first(row) && next(row));
}

function valueTest(filter: AdkFilterValue, compareText: Compare<string>): Test<unknown> {
  return isObject(filter)
    ? rangeTest(filter as AdkRange, compareText)
    : oneOf([filter].flat() as AdkValue[]);
}

/** Compares spellings, since a URL or a `<select>` turns `1` and `true` into text. */
function oneOf(values: readonly AdkValue[]): Test<unknown> {
  const spellings = new Set(values.map(String));
  const times = new Set(values.map(toTime));
  const [ifTrue, ifFalse] = [spellings.has('true'), spellings.has('false')];
  return (value) => {
    if (typeof value === 'boolean') return value ? ifTrue : ifFalse;
    if (isEmpty(value)) return false;
    if (value instanceof Date) return times.has(value.getTime());
    return typeof value !== 'object' && spellings.has(String(value));
  };
}
