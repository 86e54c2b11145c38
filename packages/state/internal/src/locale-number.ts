const NUMBER = /^([+-]?)([\d_]*)(?:\.(\d*))?(e[+-]?\d+)?$/i;
const IN_THOUSANDS = /^[1-9]\d{0,2}(_\d{3})+$/;
const IN_LAKHS = /^[1-9]\d?(_\d\d)+_\d{3}$/;

/**
 * Reads a number as people write and type it in `locale`. Gives `null` for a blank, and `NaN` for
 * text that is no number, could be taken for another, or has more digits than a number can hold.
 */
export function parseLocaleNumber(text: string, locale: string): number | null {
  const typed = simplify(text).trim();
  if (!typed) return null;
  const { decimal, group, lakhs } = marksOf(locale);
  // A keypad may have only a point. Unless three digits follow, it cannot stand for thousands.
  const point = /^[^.,]*\.(?!\d{3}(\D|$))[^.,]*$/.test(typed) ? '.' : decimal;
  const plain = typed.replace(/[^\de+-]/gi, (mark) => {
    if (mark === point || mark === '\u066b') return '.';
    return mark === group || mark === '\u066c' ? '_' : '?';
  });
  const [, sign, whole = '', fraction = '', exponent = ''] = NUMBER.exec(plain) ?? [];
  if (!whole && !fraction) return NaN;
  if (whole.includes('_') && !IN_THOUSANDS.test(whole) && !(lakhs && IN_LAKHS.test(whole))) {
    return NaN;
  }
  const digits = `${whole.replaceAll('_', '')}.${fraction}`;
  const value = Number(sign + digits + exponent);
  const exact = Number.isFinite(value) && significant(digits) === significant(String(value));
  // Adding zero turns -0 into 0.
  return exact ? value + 0 : NaN;
}

/** Writes a number for an input: with the locale's decimal mark, every digit, and no grouping. */
export function formatLocaleNumber(value: number, locale: string): string {
  return String(value).replace('.', marksOf(locale).decimal);
}

/** An `Intl.NumberFormat` for a `LOCALE_ID`, which may be spelled `en_US`. */
export function numberFormatFor(
  locale: string,
  options?: Intl.NumberFormatOptions,
): Intl.NumberFormat {
  return new Intl.NumberFormat(locale.replaceAll('_', '-'), options);
}

function marksOf(locale: string): { decimal: string; group: string; lakhs: boolean } {
  const format = numberFormatFor(locale, { numberingSystem: 'latn' });
  const parts = format.formatToParts(12345678.5);
  const mark = (name: string): string =>
    simplify(parts.find(({ type }) => type === name)?.value ?? '');
  return {
    decimal: mark('decimal'),
    group: mark('group'),
    lakhs: parts.some(({ type, value }) => type === 'integer' && value === '45'),
  };
}

/** Turns the digits, signs, spaces and apostrophes of all keyboards into those of ASCII. */
function simplify(text: string): string {
  // Pasted right-to-left text holds invisible direction marks.
  return text
    .replace(/[\u061c\u200e\u200f]/g, '')
    .replace(/\s/g, ' ')
    .replace(/[\u2019\u02bc]/g, "'")
    .replace(/[\u2212\u2013]/g, '-')
    .replace(/[\uff0b-\uff0e]/g, (fullWidth) => fullWidth.normalize('NFKC'))
    .replace(/\p{Nd}/gu, digitOf);
}

/** Unicode lists each script's digits in order, from zero to nine. */
function digitOf(digit: string): string {
  const code = digit.codePointAt(0)!;
  let first = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(first - 1))) first--;
  return String((code - first) % 10);
}

/** The digits of a number from its first to its last that is not zero. */
function significant(number: string): string {
  return /[1-9](\d*[1-9])?/.exec(number.replace(/e.*|\./g, ''))?.[0] ?? '';
}
