import {
  DestroyRef,
  Directive,
  DOCUMENT,
  inject,
  input,
  LOCALE_ID,
  signal,
  untracked,
  type Signal,
} from '@angular/core';
import { AdkError, type AdkPieceType, type Identifiable } from '@adk/state';
import {
  adkPieceClass,
  injectAdkCollection,
  injectAdkConnector,
  injectAdkWithPending,
  type AdkShownColumn,
} from '@adk/state/collection';
import {
  advice,
  fieldReader,
  formatLocaleNumber,
  injectLater,
  mistake,
  toAdkError,
} from '@adk/state/internal';
import type { AdkSelection } from '@adk/state/selection';
import { fromShown, toCell, type AdkExportColumn, type Cell } from './cells';
import { toCsv } from './csv';
import { CHUNK, type Pause } from './pause';
import { readRows } from './rows';
import { toXlsx } from './xlsx';

/** How many rows are prepared at a time: fewer than `adkReferences` keeps, so that none is dropped unread. */
const PREPARED = 500;

/** What goes into a file. */
export interface AdkExportOptions<T> {
  /** By default the columns on screen or, without a table or `AdkColumns`, the rows' own fields. */
  readonly columns?: readonly AdkExportColumn<T>[];
  /** By default `matching`. */
  readonly rows?: 'matching' | 'selected';
  /** What stands between the cells of CSV. By default a semicolon where the locale has a decimal comma, and else a comma. */
  readonly separator?: string;
}

/** How far an export has come. */
export interface AdkExportProgress {
  /** How many rows have been read. */
  readonly count: number;
  /** How many there are; `null` if that is not known. */
  readonly total: number | null;
}

interface ExportType extends AdkPieceType {
  piece: AdkExport<this['row']>;
}

/**
 * Writes every matching or selected row to a CSV or XLSX file, across a server's pages. It needs the
 * packages `papaparse` and `write-excel-file`, and loads each on first use.
 *
 * ```html
 * <button (click)="exporter.download('xlsx')">Export</button>
 * ```
 */
@Directive({ selector: '[adk-export]', exportAs: 'adkExport' })
export class AdkExport<T extends object = Identifiable> {
  /** @docs-private */
  declare static readonly typed: ExportType;

  readonly #connector = injectAdkConnector();
  readonly #collection = injectAdkCollection<T>();
  readonly #withPending = injectAdkWithPending<object>();
  readonly #selection = injectLater(adkPieceClass<AdkSelection>('AdkSelection'));
  readonly #document = inject(DOCUMENT);
  readonly #locale = inject(LOCALE_ID);
  readonly #progress = signal<AdkExportProgress | null>(null);
  readonly #error = signal<AdkError | null>(null);
  #running?: AbortController;

  /** The name of a downloaded file, without its ending. */
  readonly fileName = input('export', { alias: 'adkFileName' });
  /** How far the export under way has come; `null` while there is none. */
  readonly progress: Signal<AdkExportProgress | null> = this.#progress.asReadonly();
  /** Why the last export failed. A cancel is no failure. */
  readonly error: Signal<AdkError | null> = this.#error.asReadonly();

  constructor() {
    inject(DestroyRef).onDestroy(() => this.cancel());
  }

  /** Makes a CSV file. It cancels an export under way, and rejects with an `AdkError` if it fails or is cancelled. */
  csv(options: AdkExportOptions<T> = {}): Promise<Blob> {
    const mark = formatLocaleNumber(0.5, this.#locale)[1] === ',' ? ',' : '.';
    const { separator = mark === ',' ? ';' : ',' } = options;
    if (!/^[^"\r\n\uFEFF]$/.test(separator)) {
      throw mistake('AdkExport: separator', separator, advice('Use one character, such as ";".'));
    }
    return this.#export(options, (rows, pause) =>
      toCsv(rows, separator, separator === ',' ? '.' : mark, pause),
    );
  }

  /** Makes an XLSX file, with real numbers and dates. It rejects as `csv` does. */
  xlsx(options: AdkExportOptions<T> = {}): Promise<Blob> {
    return this.#export(options, toXlsx);
  }

  /** Makes a file and has the browser save it, unless an export is under way. A failure goes to `error`. */
  download(format: 'csv' | 'xlsx', options?: AdkExportOptions<T>): Promise<void> {
    if (format !== 'csv' && format !== 'xlsx')
      throw mistake('AdkExport: format', format, advice('Use "csv" or "xlsx".'));
    if (this.#running) return Promise.resolve();
    const save = (file: Blob): void => {
      const href = URL.createObjectURL(file);
      const download = `${untracked(this.fileName)}.${format}`;
      Object.assign(this.#document.createElement('a'), { href, download }).click();
      // Some browsers read the file only after the click has returned.
      setTimeout(() => URL.revokeObjectURL(href));
    };
    return this[format](options).then(save, () => undefined);
  }

  /** Stops the export under way. */
  cancel(): void {
    this.#running?.abort(new AdkError('cancelled', 'The export was cancelled.'));
    this.#running = undefined;
    this.#progress.set(null);
  }

  #export(
    options: AdkExportOptions<T>,
    write: (rows: Cell[][], pause: Pause) => Promise<Blob>,
  ): Promise<Blob> {
    return untracked(() => {
      const selection = options.rows === 'selected' ? this.#selection() : undefined;
      if (selection === null)
        throw new Error('AdkExport: selected rows need an AdkSelection. Add it beside the list.');
      this.cancel();
      const { signal } = (this.#running = new AbortController());
      this.#error.set(null);
      const cancelled = new Promise<never>((_, reject) =>
        signal.addEventListener('abort', () => reject(signal.reason)),
      );
      return Promise.race([cancelled, this.#run(options, selection, signal, write)]);
    });
  }

  async #run(
    options: AdkExportOptions<T>,
    selection: AdkSelection | undefined,
    signal: AbortSignal,
    write: (rows: Cell[][], pause: Pause) => Promise<Blob>,
  ): Promise<Blob> {
    const [collection, connector] = [this.#collection, this.#connector];
    const total = selection ? selection.knownCount() : collection.total();
    const shown = connector
      .hooks('shownColumns')
      .map((hook) => hook())
      .findLast(Boolean);
    const onProgress = (count: number): void =>
      void (signal.aborted || this.#progress.set({ count, total }));
    const pause: Pause = () =>
      new Promise((resolve) => setTimeout(resolve)).then(() => signal.throwIfAborted());
    try {
      onProgress(0);
      const rows = await readRows(
        { collection, connector, withPending: this.#withPending, signal, onProgress },
        selection?.value(),
      );
      // A column of buttons shows no field.
      const hasData = ({ key, text }: AdkShownColumn): boolean => {
        const read = fieldReader(key);
        return !!text || !rows.length || rows.some((row) => read(row) !== undefined);
      };
      const columns = options.columns ?? shown?.filter(hasData).map(fromShown<T>) ?? fieldsOf(rows);
      return await write(await cellsOf(rows, columns, pause), pause);
    } catch (cause) {
      signal.throwIfAborted();
      this.#error.set(toAdkError(cause));
      throw this.#error();
    } finally {
      if (!signal.aborted) {
        this.#running = undefined;
        this.#progress.set(null);
      }
    }
  }
}

function fieldsOf<T extends object>(rows: readonly T[]): AdkExportColumn<T>[] {
  const keys = new Set<string>();
  for (const row of rows) for (const key of Object.keys(row)) keys.add(key);
  return Array.from(keys, (key) => ({ key, value: (row) => row[key as keyof T] }));
}

/** The header and then the rows, as cells. */
async function cellsOf<T>(
  rows: readonly T[],
  columns: readonly AdkExportColumn<T>[],
  pause: Pause,
): Promise<Cell[][]> {
  const cells: Cell[][] = [columns.map(({ key, header }) => header ?? key)];
  const readers = columns.map((column) => column.value?.bind(column) ?? fieldReader(column.key));
  const step = columns.some((column) => column.prepare) ? PREPARED : CHUNK;
  for (let start = 0; start < rows.length; start += step) {
    const chunk = rows.slice(start, start + step);
    await pause();
    await Promise.all(columns.map((column) => column.prepare?.(chunk)));
    for (const row of chunk) cells.push(readers.map((read) => toCell(read(row))));
  }
  return cells;
}
