import { formatLocaleNumber } from '@adk/state/internal';
import type { Column } from './layout';

/** What the column's editor starts with: text if it will be parsed, else the row's own value. */
export function toEditor<T>(column: Column<T>, row: T, locale: string): unknown {
  const { editor } = column;
  const value = column.read(row);
  if (editor === 'select') return value;
  if (column.parse) return column.text(row);
  if (editor === 'number') return value == null ? '' : formatLocaleNumber(value as number, locale);
  return editor === 'text' || editor === 'textarea' ? String(value ?? '') : value;
}

/** Whether two values of a field are the same. Dates are compared by their time. */
export function sameValue(a: unknown, b: unknown): boolean {
  return a instanceof Date && b instanceof Date ? +a === +b : Object.is(a ?? null, b ?? null);
}
