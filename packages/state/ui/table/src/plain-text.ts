import { formatLocaleNumber, numberFormatFor } from '@adk/state/internal';
import type { AdkColumn } from './column';

/** Gives the text of a cell whose column has no `format`. */
export function plainText<T>(
  column: AdkColumn<T>,
  read: (row: T) => unknown,
  locale: string,
): (row: T) => string {
  let write: ((number: number) => string) | undefined;
  return (row) => {
    const value = read(row);
    const label = column.options?.find((option) => option.value === value)?.label;
    if (label !== undefined) return label;
    // The editor starts with this text, and a `parse` expects it as JavaScript writes it.
    if (typeof value !== 'number' || column.parse) return String(value ?? '');
    return (write ??= numberWriter(column.decimals, locale))(value);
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
