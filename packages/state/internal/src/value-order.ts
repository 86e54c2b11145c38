import { compareDigits, compareFractions, isDecimal, timeOf } from './spelled-values';

type CompareText = (a: string, b: string) => number;

const BOOLEAN = 0;
const NUMBER = 1;
const TIME = 2;
const TEXT = 3;
const OTHER = 4;

/** Among other text, times and larger numbers stand where this number would. */
const LARGEST = 1e20;

/** Whether `value` is `null`, `undefined`, `''`, `NaN` or an invalid date. */
export function isEmpty(value: unknown): boolean {
  if (typeof value === 'string') return value === '';
  if (value === null || value === undefined) return true;
  return Number.isNaN(value instanceof Date ? value.getTime() : value);
}

/**
 * A total order of all values, in which text that spells a number or a time counts as that. Empty
 * values come last whatever the `sign`, which is -1 for descending.
 *
 * @param compareText Must order runs of digits by their value.
 */
export function compareValues(
  a: unknown,
  b: unknown,
  sign: number,
  compareText: CompareText,
): number {
  if (a === b) return 0;
  if (typeof a === 'number' && typeof b === 'number') {
    if (a < b) return -sign;
    if (a > b) return sign;
  }
  if (isWord(a) && isWord(b)) return sign * compareText(a, b);
  if (isEmpty(a) || isEmpty(b)) return +isEmpty(a) - +isEmpty(b);
  return sign * comparePresent(a, b, compareText);
}

/** Tells by its first character that most text spells no value, which keeps its sort fast. */
function isWord(value: unknown): value is string {
  return typeof value === 'string' && value.charCodeAt(0) > 57; /* '9' */
}

function comparePresent(a: unknown, b: unknown, compareText: CompareText): number {
  const [kind, x] = measure(a);
  const [other, y] = measure(b);
  if (kind === other) {
    if (kind === TEXT) return compareText(a as string, b as string);
    if (x !== y) return x < y ? -1 : 1;
    return kind === NUMBER ? compareDigits(a, b) : kind === TIME ? compareFractions(a, b) : 0;
  }
  if (kind === TEXT) return -comparePresent(b, a, compareText);
  if (other !== TEXT || kind === BOOLEAN || kind === OTHER) return kind - other;
  // A number stands where its whole part would, so the house numbers 1, 1a and 2 stay in order.
  const whole = kind === TIME ? LARGEST : Math.min(Math.max(Math.floor(x), 0), LARGEST);
  return compareText(`${whole}`, b as string) || -1;
}

function measure(value: unknown): [kind: number, size: number] {
  if (typeof value === 'string') {
    if (isDecimal(value)) return [NUMBER, +value];
    // In UTC no hour is skipped, so times without a zone keep the order that they are written in.
    const time = timeOf(value, 'Z');
    return [Number.isNaN(time) ? TEXT : TIME, time];
  }
  if (typeof value === 'number' || typeof value === 'bigint') return [NUMBER, Number(value)];
  if (typeof value === 'boolean') return [BOOLEAN, +value];
  return value instanceof Date ? [TIME, value.getTime()] : [OTHER, 0];
}
