// An exponent needs its sign, so that a code such as `12e45` stays text.
const DECIMAL = /^[-+]?\d+(\.\d+)?(e[-+]\d+)?$/i;
const TIME =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?)(?:\.(\d+))?(?:(Z)|([-+]\d\d):?(\d\d)?)?)?$/;

/** Whether `text` spells a number as a JSON API does, such as `-3.00`. */
export function isDecimal(text: string): boolean {
  return DECIMAL.test(text);
}

/**
 * The milliseconds that an ISO 8601 day or timestamp spells; `NaN` for other text.
 *
 * @param unzoned The zone of a text that names none: `Z`, or `''` for the user's.
 */
export function timeOf(text: string, unzoned: 'Z' | ''): number {
  const match = TIME.exec(text);
  if (!match) return NaN;
  const [, day, clock = '00:00', fraction = '', utc, hours, minutes = '00'] = match;
  const zone = hours ? `${hours}:${minutes}` : (utc ?? unzoned);
  return Date.parse(`${day}T${clock}${zone}`) + +fraction.slice(0, 3).padEnd(3, '0');
}

/** Orders two times within one millisecond by their further digits. */
export function compareFractions(a: unknown, b: unknown): number {
  const rest = (time: unknown): number =>
    typeof time === 'string' ? +`0.${/\.\d{3}(\d+)/.exec(time)?.[1] ?? 0}` : 0;
  return rest(a) - rest(b);
}

/** Orders two decimals that round to the same floating-point number, digit by digit. */
export function compareDigits(a: unknown, b: unknown): number {
  const [[sign, power, digits], [otherSign, otherPower, otherDigits]] = [a, b].map(partsOf);
  if (sign !== otherSign) return sign - otherSign;
  if (power !== otherPower) return sign * (power - otherPower);
  return digits === otherDigits ? 0 : digits < otherDigits ? -sign : sign;
}

/** A decimal as `sign` × 0.`digits` × 10 ^ `power`. */
function partsOf(value: unknown): [sign: number, power: number, digits: string] {
  const [, minus, whole, fraction, exponent = 0] =
    /^(?:(-)|\+)?(\d*)\.?(\d*)(?:e(.+))?/i.exec(`${value}`.trim()) ?? [];
  const sign = minus ? -1 : 1;
  if (!whole && !fraction) return [sign, Infinity, ''];
  const digits = (whole + fraction).replace(/^0+/, '');
  if (!digits) return [0, 0, ''];
  return [sign, digits.length - fraction.length + +exponent, digits.replace(/0+$/, '')];
}
