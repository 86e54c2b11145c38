import { formatLocaleNumber, numberFormatFor } from '@adk/state/internal';
import type { AdkColumn } from './column';

/** Gives the text of a cell whose column has no `format`. */
export function plainText<T>(
  column: AdkColumn<T>,
  read: (row: T) => unknown,
  locale: string,
): (row: T) => string {
  let write: ((number: number) => string) | undefined;
  let writeDate: ((date: Date) => string) | undefined;
  return (row) => {
    const value = read(row);
    const label = column.options?.find((option) => option.value === value)?.label;
    if (label !== undefined) return label;
    // The editor starts with this text, and a `parse` expects it as JavaScript writes it.
    if (column.parse) return String(value ?? '');
    if (value instanceof Date && !Number.isNaN(+value))
      return (writeDate ??= dateWriter(locale))(value);
    if (typeof value !== 'number') return String(value ?? '');
    return (write ??= numberWriter(column.decimals, locale))(value);
  };
}

/** Midnight in UTC or on the user's clock stands for a day, which is shown without a time. */
function dateWriter(locale: string): (date: Date) => string {
  const [utcDay, day, moment] = [{ timeZone: 'UTC' }, {}, { timeStyle: 'short' } as const].map(
    (options) =>
      new Intl.DateTimeFormat(locale.replaceAll('_', '-'), { dateStyle: 'medium', ...options }),
  );
  return (date) => {
    if (+date % 86_400_000 === 0) return utcDay.format(date);
    return (new Date(date).setHours(0, 0, 0, 0) === +date ? day : moment).format(date);
  };
}

/** Without `decimals` the number may be an id or a year, so it keeps its digits and gets no grouping. */
function numberWriter(decimals: number | undefined, locale: string): (number: number) => string {
  if (decimals === undefined) {
    const mark = formatLocaleNumber(0.5, locale)[1];
    return mark === '.' ? String : (number) => String(number).replace('.', mark);
  }
  // Older browsers allow no more.
  const digits = Math.min(decimals, 20);
  const options = { minimumFractionDigits: digits, maximumFractionDigits: digits };
  return numberFormatFor(locale, options).format;
}

/** The text of a sum or an average, which is never an id or a year, so it is grouped and rounded. */
export function aggregateText(
  value: unknown,
  decimals: number | undefined,
  locale: string,
): string | undefined {
  if (typeof value !== 'number') return undefined;
  const digits = Math.min(decimals ?? 0, 20);
  const options = { minimumFractionDigits: digits, maximumFractionDigits: Math.max(digits, 2) };
  return numberFormatFor(locale, options).format(value);
}
