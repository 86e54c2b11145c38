import { AdkError } from '@adk/state';
import type { Cell } from './cells';
import { CHUNK, type Pause } from './pause';

const MAX_ROWS = 1_048_576;
const MAX_CHARACTERS = 32_767;

/** One cell of each style: a header, a day and a moment. */
const SAMPLES = [
  { value: 0, fontWeight: 'bold' as const },
  { value: 0, format: 'yyyy-mm-dd' },
  { value: 0, format: 'yyyy-mm-dd hh:mm:ss' },
];

/**
 * `rows`, the header first, as a workbook of one sheet. The writer would block the page for seconds
 * on a long sheet. So it makes the workbook and packs it in a worker, and the rows are written here.
 */
export async function toXlsx(rows: readonly Cell[][], pause: Pause): Promise<Blob> {
  if (rows.length > MAX_ROWS) {
    throw new AdkError(
      'too-many-rows',
      'A sheet holds at most 1,048,575 rows. Export CSV, or fewer rows.',
    );
  }
  const [{ default: write }, { convertDateToSerialNumber, getCellAddress, sanitizeTextContent }] =
    await Promise.all([import('write-excel-file/universal'), import('write-excel-file/utility')]);
  const workbook = (transform: (sheet: string) => string): Promise<Blob> =>
    write(
      [SAMPLES],
      // A date in a narrow column shows as ####.
      { stickyRowsCount: 1, columns: rows[0].map(() => ({ width: 20 })) },
      { features: [{ files: { transform: { 'xl/worksheets/sheet{id}.xml': { transform } } } }] },
    ).toBlob();

  // A first workbook tells which number the writer gives each style.
  let samples = '';
  await workbook((sheet) => (samples = sheet));
  const [bold, day, moment] = samples.match(/ s="\d+"/g)!;

  const cellXml = (cell: Cell, row: number, column: number): string => {
    if (cell === null) return '';
    const start = `<c r="${getCellAddress(row, column)}"${row ? '' : bold}`;
    if (typeof cell === 'number') return `${start}><v>${cell}</v></c>`;
    if (typeof cell === 'boolean') return `${start} t="b"><v>${+cell}</v></c>`;
    if (typeof cell === 'object') {
      const serial = convertDateToSerialNumber(cell.clock);
      return `${start}${cell.isDay ? day : moment}><v>${serial}</v></c>`;
    }
    if (cell.length > MAX_CHARACTERS) {
      const message = `Row ${row} has more than the 32,767 characters of a cell in “${rows[0][column]}”. Export CSV.`;
      throw new AdkError('unsupported', message);
    }
    // With its type stated, text is never taken for a formula.
    return `${start} t="inlineStr"><is><t xml:space="preserve">${sanitizeTextContent(cell)}</t></is></c>`;
  };
  const rowXml = (cells: Cell[], row: number): string =>
    `<row r="${row + 1}">${cells.map((cell, column) => cellXml(cell, row, column)).join('')}</row>`;

  let data = '';
  for (let start = 0; start < rows.length; start += CHUNK) {
    const chunk = rows.slice(start, start + CHUNK);
    data += chunk.map((cells, index) => rowXml(cells, start + index)).join('');
    await pause();
  }
  return workbook((sheet) => sheet.replace(/(?<=<sheetData>).*(?=<\/sheetData>)/, () => data));
}
