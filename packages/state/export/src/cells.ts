import type { AdkShownColumn } from '@adk/state/collection';
import { attempt, fieldReader, isDay } from '@adk/state/internal';

/** One column of a file. */
export interface AdkExportColumn<T> {
  /** The field, with dots for nested objects. */
  readonly key: string;
  /** The header. By default the key. */
  readonly header?: string;
  /** Gives the cell's value in place of the field. */
  value?(row: T): unknown;
  /** Runs before the values of some rows are read, as to load the rows that they refer to. */
  prepare?(rows: readonly T[]): Promise<unknown>;
}

/** A time on the user's clock, held as if that were UTC, which is how a spreadsheet keeps it. */
export interface Moment {
  readonly clock: Date;
  readonly isDay: boolean;
}

export type Cell = string | number | boolean | Moment | null;

const DAY = 86_400_000;
const TIMESTAMP = /^\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)?$/;

/** A table's column as a file's. Numbers and dates stay what they are, whatever their format. */
export function fromShown<T extends object>({
  key,
  header,
  text,
  labelled,
  prepare,
}: AdkShownColumn): AdkExportColumn<T> {
  const read = fieldReader(key);
  const value = (row: T): unknown => {
    const cell = labelled ? undefined : toCell(read(row));
    const isData = typeof cell === 'number' || (typeof cell === 'object' && cell !== null);
    return text && !isData ? text(row) : read(row);
  };
  return { key, header, value, prepare };
}

export function toCell(value: unknown): Cell {
  if (value === null || value === undefined || value === '') return null;
  if (typeof value === 'boolean') return value;
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
  if (value instanceof Date)
    return momentOf(value) ?? (Number.isNaN(+value) ? null : value.toJSON());
  if (typeof value === 'object') return attempt(() => JSON.stringify(value)) ?? String(value);
  const text = String(value);
  if (isDay(text)) return momentOf(new Date(text)) ?? text;
  return (TIMESTAMP.test(text) && momentOf(new Date(text), false)) || text;
}

/** A `Date` at midnight in UTC stands for that day. A spreadsheet knows no date before March 1900. */
function momentOf(date: Date, mayBeDay = true): Moment | undefined {
  const offset = mayBeDay && +date % DAY === 0 ? 0 : date.getTimezoneOffset() * 60_000;
  const clock = new Date(+date - offset);
  const fits = +clock >= Date.UTC(1900, 2) && clock.getUTCFullYear() <= 9999;
  return fits ? { clock, isDay: +clock % DAY === 0 } : undefined;
}
