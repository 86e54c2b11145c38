import type { Cell } from './cells';
import { CHUNK, type Pause } from './pause';

/** A spreadsheet runs text that starts like this, on whichever line it goes on. */
const FORMULA = /^[=+\-@\t\r\n]/;
const NEGATIVE_NUMBER = /^-\d+([.,]\d+)?$/;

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
