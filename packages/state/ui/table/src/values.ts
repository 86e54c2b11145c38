import type { Column } from './layout';

/** What the column's editor starts with: text if it will be parsed, else the row's own value. */
export function toEditor<T>(column: Column<T>, row: T, locale: string): unknown {
  const value = column.read(row);
  if (column.editor === 'select') return value;
  if (column.parse) return column.text(row);
  if (column.editor === 'number') return String(value ?? '').replace('.', decimalMark(locale));
  return column.editor === 'text' ? String(value ?? '') : value;
}

/** The row's value for what the editor holds. Throws an error whose message is for the user. */
export function fromEditor<T>(
  column: Column<T>,
  row: T,
  held: unknown,
  { locale, notANumber }: { locale: string; notANumber: string },
): unknown {
  if (column.editor === 'select' || !(column.parse || column.editor === 'number')) return held;
  const text = String(held ?? '');
  const value = column.parse ? column.parse(text, row) : parseNumber(text, locale);
  // JSON would send these as null, and so erase the field.
  if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(notANumber);
  return value;
}

/** Whether two values of a field are the same. Dates are compared by their time. */
export function sameValue(a: unknown, b: unknown): boolean {
  return a instanceof Date && b instanceof Date ? +a === +b : Object.is(a ?? null, b ?? null);
}

function parseNumber(text: string, locale: string): number | null {
  const plain = text.trim().replace(decimalMark(locale), '.');
  if (!plain) return null;
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
}

function decimalMark(locale: string): string {
  const parts = new Intl.NumberFormat(locale, { numberingSystem: 'latn' }).formatToParts(0.5);
  return parts.find(({ type }) => type === 'decimal')?.value ?? '.';
}
