import type { AdkSortKey } from '@adk/state';
import { mistake } from '@adk/state/internal';
import { fieldReader, isEmpty, own } from './fields';
import type { AdkComparators } from './options';

export type Compare<T> = (a: T, b: T) => number;

/** Orders text by the alphabet of `locale`, with "item 2" before "item 10". */
export function textOrder(locale: string): Compare<string> {
  try {
    // Angular accepts `en_US`, and `Intl` does not.
    return new Intl.Collator(locale.replaceAll('_', '-'), { numeric: true }).compare;
  } catch {
    throw mistake('AdkLocalView: locale', locale, 'Use a language tag, such as "en-US".');
  }
}

/** Orders rows by `keys`; `null` if there are none. */
export function rowOrder<T>(
  keys: readonly AdkSortKey[],
  comparators: AdkComparators<T> | undefined,
  compareText: Compare<string>,
): Compare<T> | null {
  const levels = keys.map(({ key, direction }): Compare<T> => {
    const sign = direction === 'asc' ? 1 : -1;
    const custom = own(comparators, key);
    if (custom) return (a, b) => sign * custom(a, b);
    const read = fieldReader(key);
    return (a, b) => compareValues(read(a), read(b), sign, compareText);
  });
  if (!levels.length) return null;
  return levels.reduce((first, next) => (a, b) => first(a, b) || next(a, b));
}

function compareValues(a: unknown, b: unknown, sign: number, compareText: Compare<string>): number {
  const kind = kindOf(a);
  const other = kindOf(b);
  if (kind !== other) return (kind === EMPTY || other === EMPTY ? 1 : sign) * (kind - other);
  if (kind === TEXT) return a === b ? 0 : sign * compareText(a as string, b as string);
  if (kind > TEXT) return 0;
  const x = (a as number).valueOf();
  const y = (b as number).valueOf();
  return x < y ? -sign : x > y ? sign : 0;
}

const BOOLEAN = 0;
const NUMBER = 1;
const DATE = 2;
const TEXT = 3;
const OTHER = 4;
const EMPTY = 5;

/** Values of different kinds go in the order of their kinds, which makes the order total. */
function kindOf(value: unknown): number {
  if (isEmpty(value)) return EMPTY;
  if (typeof value === 'string') return TEXT;
  if (typeof value === 'number' || typeof value === 'bigint') return NUMBER;
  if (typeof value === 'boolean') return BOOLEAN;
  return value instanceof Date ? DATE : OTHER;
}
