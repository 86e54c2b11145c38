import type { AdkRange, AdkValue } from '@adk/state';
import { isDay } from './days';
import { compareDigits, compareFractions, timeOf } from './spelled-values';
import { isEmpty } from './value-order';

type CompareText = (a: string, b: string) => number;

/** Tells whether a value lies within a range. A day, as a bound or as a value, counts whole. */
export function rangeTest(
  { min, max }: AdkRange,
  compareText: CompareText,
): (value: unknown) => boolean {
  const [fromMin, fromMax] = [min, max].map((bound) =>
    bound === undefined ? () => 0 : distanceFrom(bound, compareText),
  );
  return (value) => !isEmpty(value) && fromMin(value) >= 0 && fromMax(value) <= 0;
}

/** The milliseconds that a filter's value means beside a `Date`. */
export function toTime(value: AdkValue): number {
  if (typeof value !== 'string') return typeof value === 'number' ? value : NaN;
  // Five digits or more are no year, but milliseconds that have been through a URL.
  return /^-?\d{5,}$/.test(value) ? +value : Date.parse(value);
}

/** Negative for a value below `bound`, positive above it, and `NaN` if they do not compare. */
export function distanceFrom(
  bound: AdkValue,
  compareText: CompareText,
): (value: unknown) => number {
  const spelled = typeof bound === 'string' ? timeOf(bound, '') : NaN;
  const isTime = !Number.isNaN(spelled);
  const time = isTime ? spelled : toTime(bound);
  const wholeDay = isDay(bound);
  const day = localDay(time);
  const number = toNumber(bound);
  return (value) => {
    if (typeof value === 'number') return value - number;
    const isText = typeof value === 'string';
    const at = value instanceof Date ? value.getTime() : isText && isTime ? timeOf(value, '') : NaN;
    if (!Number.isNaN(at)) {
      const byDay = wholeDay || (isText && value.length === 10);
      if (byDay) return localDay(at) - day;
      return at === time ? compareFractions(value, bound) : at - time;
    }
    const distance = toNumber(value) - number;
    if (Number.isNaN(distance) && isText && typeof bound === 'string')
      return compareText(value, bound);
    // Only text and a `BigInt` can have more digits than a floating-point number keeps.
    const long = isText || typeof value === 'bigint';
    return distance === 0 && long && typeof bound !== 'boolean'
      ? compareDigits(value, bound)
      : distance;
  };
}

/** The user's calendar day at `time`, as a number that grows with it. */
function localDay(time: number): number {
  const date = new Date(time);
  return date.getFullYear() * 10_000 + date.getMonth() * 100 + date.getDate();
}

function toNumber(value: unknown): number {
  if (typeof value === 'string') return value.trim() ? +value : NaN;
  return typeof value === 'object' || typeof value === 'symbol' ? NaN : Number(value);
}
