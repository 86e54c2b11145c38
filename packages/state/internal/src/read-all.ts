import { AdkError, type AdkQuery, type AdkReadOptions } from '@adk/state';
import { PageReader, type GetPage } from './page-reader';
import { checkResult } from './results';
import type { Reader } from './wiring';

/** How far `readAll` goes. */
export interface ReadAllOptions extends AdkReadOptions {
  /** Rows to ask for at a time. */
  readonly pageSize: number;
  readonly maxRows: number;
}

/** How many empty pages in a row may claim that more follow. */
const MAX_EMPTY_PAGES = 50;

/** Reads every row that matches `query`, page after page. It gives them all or fails. */
export async function readAll(
  source: Reader,
  query: AdkQuery,
  { pageSize, maxRows, signal }: ReadAllOptions,
): Promise<unknown[]> {
  const rows: unknown[] = [];
  const get: GetPage = async (paging) => {
    const result = checkResult(await source.get({ ...query, ...paging }, { signal }));
    signal?.throwIfAborted();
    const { items, total, nextCursor } = result;
    // Counting the rows so far notices a capped page size, which page arithmetic would miss.
    const counted = total !== null && nextCursor === undefined && items.length > 0;
    return counted ? { hasMore: rows.length + items.length < total, ...result } : result;
  };

  const reader = new PageReader(pageSize);
  let pages = await reader.find(get, 1);
  for (let empty = 0; ; pages = await reader.extend(get, { ...pages, items: [] })) {
    for (const row of pages.items) rows.push(row);
    if (Math.max(rows.length, pages.total ?? 0) > maxRows) {
      const message = `There are more than ${maxRows} rows, which is too many to read at once.`;
      throw new AdkError('too-many-rows', message);
    }
    if (!pages.hasMore) return rows;
    empty = pages.items.length ? 0 : empty + 1;
    if (empty > MAX_EMPTY_PAGES) {
      throw new AdkError('invalid-reply', 'The source keeps promising rows and sending none.');
    }
  }
}
