import type { AdkPath } from '@adk/state';
import { advice, fieldReader, isEmpty, isObject, mistake } from '@adk/state/internal';
import { ExactSum } from './exact-sum';

/** What to make of a field's values. Blanks are left out. A function gets all the rows of a group. */
export type AdkAggregate<T> =
  'sum' | 'avg' | 'min' | 'max' | 'count' | ((rows: readonly T[]) => unknown);

/** An aggregate for each of some fields. A function may stand under any name. */
export type AdkAggregates<T> = Readonly<
  Partial<Record<AdkPath<T> | (string & {}), AdkAggregate<T>>>
>;

/** One aggregate of one group. */
export interface Accumulator<T> {
  add(row: T, sign: 1 | -1): void;
  /** @param rows Lists the group's rows, for a value that cannot be kept up row by row. */
  value(rows: () => readonly T[]): unknown;
}

export type Compare = (a: unknown, b: unknown) => number;

/** An input transform. */
export function checkedAggregates<T>(given: AdkAggregates<T> | null | undefined): AdkAggregates<T> {
  const remedy = advice('Use { field: "sum" }, with sum, avg, min, max, count or a function.');
  if (!isObject(given ?? {})) throw mistake('AdkGroups: adkAggregates', given, remedy);
  for (const [key, kind] of Object.entries(given ?? {})) {
    if (typeof kind !== 'function' && !/^(sum|avg|min|max|count)$/.test(`${kind}`))
      throw mistake(`AdkGroups: the aggregate of ${key}`, kind, remedy);
  }
  return given ?? ({} as AdkAggregates<T>);
}

/** What makes the accumulator of `key` for each group. `report` hears what a team's function throws. */
export function accumulatorFor<T>(
  key: string,
  kind: AdkAggregate<T>,
  compare: Compare,
  report: (error: unknown) => void,
): () => Accumulator<T> {
  const read = fieldReader(key);
  if (typeof kind === 'function') return () => custom(kind, report);
  if (kind === 'min') return () => least(read, compare);
  if (kind === 'max') return () => least(read, (a, b) => compare(b, a));
  return () => adding(read, kind);
}

function adding<T>(read: (row: T) => unknown, kind: 'sum' | 'avg' | 'count'): Accumulator<T> {
  const sum = new ExactSum();
  let count = 0;
  return {
    add(row, sign) {
      const value = read(row);
      if (kind === 'count') return void (count += isEmpty(value) ? 0 : sign);
      // Servers send decimals as text.
      const number = typeof value === 'string' ? (value.trim() ? +value : NaN) : value;
      if (typeof number !== 'number' || Number.isNaN(number)) return;
      count += sign;
      sum.add(number, sign);
    },
    value: () =>
      kind === 'count' ? count : kind === 'sum' ? sum.value : count ? sum.value / count : null,
  };
}

function least<T>(read: (row: T) => unknown, compare: Compare): Accumulator<T> {
  /** `undefined` once the row that had it may have left. */
  let best: unknown = null;
  /** At least this many rows have that very value. */
  let holders = 0;
  const take = (row: T): void => {
    const value = read(row);
    if (isEmpty(value)) return;
    if (value === best) holders++;
    else if (best === null || compare(value, best) < 0) [best, holders] = [value, 1];
  };
  return {
    add(row, sign) {
      if (best === undefined) return;
      if (sign > 0) return take(row);
      const value = read(row);
      if (best === null || compare(value, best) !== 0) return;
      if (value !== best || !--holders) best = undefined;
    },
    value(rows) {
      if (best !== undefined) return best;
      best = null;
      rows().forEach(take);
      return best;
    },
  };
}

function custom<T>(
  compute: (rows: readonly T[]) => unknown,
  report: (error: unknown) => void,
): Accumulator<T> {
  let known: [unknown] | undefined;
  return {
    add: () => (known = undefined),
    value(rows) {
      try {
        known ??= [compute(rows())];
      } catch (error) {
        known = [null];
        report(error);
      }
      return known[0];
    },
  };
}
