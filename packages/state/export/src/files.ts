import { AdkError } from '@adk/state';
import type { Cell } from './cells';

/** Lets the page draw and hear of a cancel, and throws after one. */
export type Pause = () => Promise<void>;

/** A spreadsheet runs text that starts like this, on whichever line it goes on. */
const FORMULA = /^[=+\-@\t\r]/;
const NEGATIVE_NUMBER = /^-\d+([.,]\d+)?$/;
/** Rows that are written between two pauses. */
export const CHUNK = 5000;
const MAX_ROWS = 1_048_576;
const MAX_CHARACTERS = 32_767;

/** `rows`, the header first, as CSV that Excel opens rightly. Numbers get this `decimalMark`. */
export async function toCsv(
  rows: readonly Cell[][],
  separator: string,
  decimalMark: string,
  pause: Pause,
): Promise<Blob> {
  const { unparse } = (await import('papaparse')).default;
  const textOf = (cell: Cell): string => {
    if (typeof cell === 'number') return String(cell).replace('.', decimalMark);
    if (typeof cell === 'string')
      return FORMULA.test(cell) && !NEGATIVE_NUMBER.test(cell) ? `'${cell}` : cell;
    if (typeof cell === 'boolean') return cell ? 'TRUE' : 'FALSE';
    return (
      cell?.clock
        .toJSON()
        .slice(0, cell.isDay ? 10 : 19)
        .replace('T', ' ') ?? ''
    );
  };
  // Quotes keep a formula in its cell, also for an Excel that splits at another separator.
  const quotes = (text: string): boolean => /[,;\t]/.test(text) && !/^-?\d+,\d+$/.test(text);
  // Without the byte order mark, Excel misreads every accent.
  const parts = ['\uFEFF'];
  for (let start = 0; start < rows.length; start += CHUNK) {
    const texts = rows.slice(start, start + CHUNK).map((cells) => cells.map(textOf));
    parts.push(unparse(texts, { delimiter: separator, newline: '\r\n', quotes }), '\r\n');
    await pause();
  }
  return new Blob(parts, { type: 'text/csv;charset=utf-8' });
}

/** `rows`, the header first, as a workbook of one sheet. */
export async function toXlsx(rows: readonly Cell[][]): Promise<Blob> {
  if (rows.length > MAX_ROWS) {
    throw new AdkError(
      'too-many-rows',
      'A sheet holds at most 1,048,575 rows. Export CSV, or fewer rows.',
    );
  }
  const { default: write } = await import('write-excel-file/universal');
  const sheet = rows.map((cells, index) =>
    cells.map((cell, column) => {
      if (typeof cell === 'string' && cell.length > MAX_CHARACTERS) {
        const message = `Row ${index} has more than the 32,767 characters of a cell in “${rows[0][column]}”. Export CSV.`;
        throw new AdkError('unsupported', message);
      }
      // With its type stated, text is never taken for a formula.
      if (typeof cell === 'string')
        return { value: cell, type: String, ...(!index && { fontWeight: 'bold' as const }) };
      if (typeof cell !== 'object' || !cell) return cell;
      return {
        value: cell.clock,
        type: Date,
        format: cell.isDay ? 'yyyy-mm-dd' : 'yyyy-mm-dd hh:mm:ss',
      };
    }),
  );
  // A date in a narrow column shows as ####.
  return write(sheet, { stickyRowsCount: 1, columns: rows[0].map(() => ({ width: 20 })) }).toBlob();
}
