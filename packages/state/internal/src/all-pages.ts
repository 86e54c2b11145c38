import {
  AdkError,
  type AdkQuery,
  type AdkReadOptions,
  type AdkResult,
  type AdkSource,
} from '@adk/state';
import { advice } from './checks';
import { PageReader, repeatedPage, type IdReader, type Pages } from './page-reader';
import { runWalk, type Walk } from './walk';

/** How far a reading of all pages goes. */
export interface ReadLimits {
  /** Rows to ask for at a time. */
  readonly pageSize: number;
  readonly maxRows: number;
  /** What the user can do about too many rows, if anything. */
  readonly remedy?: string;
}

/** How many empty pages in a row may claim that more follow. */
const MAX_EMPTY_PAGES = 50;

/** Reads every page of one query in turn. It gives each row once, and gives them all or fails. */
export class AllPages {
  readonly #reader: PageReader;
  readonly #seen = new Set<unknown>();
  #last?: Pages;
  /** How many rows have come, counting those that came twice. */
  #received = 0;
  #lowestTotal = Infinity;
  #emptyPages = 0;

  constructor(
    private readonly limits: ReadLimits,
    private readonly idOf: IdReader,
  ) {
    this.#reader = new PageReader(limits.pageSize, idOf);
  }

  /** Whether the last page has been read. */
  get done(): boolean {
    return this.#last?.hasMore === false;
  }

  /** Reads the next page, and returns its rows without those that an earlier page had. */
  *next(): Walk<unknown[]> {
    this.#reader.rowsBefore = this.#received;
    const pages = yield* this.#last ? this.#reader.extend(this.#last) : this.#reader.find(1);
    const grown = (pages.total ?? 0) > (this.#last?.total ?? Infinity);
    const shrunk = (pages.total ?? Infinity) < (this.#last?.total ?? 0);
    const slid = shrunk ? yield* this.#slidBack(this.#last!.page) : [];
    this.#last = { ...pages, items: [] };
    const rows = [...slid, ...pages.items].filter((row) => {
      const { size } = this.#seen;
      return this.#seen.add(this.idOf(row) ?? {}).size > size;
    });
    this.#received += pages.items.length;
    // Rows that were added meanwhile can push a whole page onto the next.
    this.#check(pages, rows.length > 0 || grown);
    return rows;
  }

  /** Reads all the pages that are left. */
  *rest(): Walk<unknown[]> {
    const pages: unknown[][] = [];
    while (!this.done) pages.push(yield* this.next());
    return pages.flat();
  }

  /**
   * Rows that were removed meanwhile pull others back onto pages that are already read. This reads
   * backwards from `page` until it meets a known row.
   */
  *#slidBack(page: number): Walk<unknown[]> {
    let rows: unknown[] = [];
    for (; page > 0 && !rows.some((row) => this.#seen.has(this.idOf(row))); page--) {
      const earlier = yield* this.#reader.reread(page);
      // Without ids, a row that was missed cannot be told from one that was read.
      if (earlier.some((row) => this.idOf(row) === undefined)) return [];
      rows = [...earlier, ...rows];
    }
    return rows;
  }

  #check({ items, total, hasMore, count, limit }: Pages, moved: boolean): void {
    const { maxRows, remedy = advice('Ask the server for fewer, or raise maxRows.') } = this.limits;
    const distinct = this.#seen.size;
    if (Math.max(distinct, total ?? 0) > maxRows) {
      const message = `There are more than ${maxRows} rows, which is too many to read at once.`;
      throw new AdkError('too-many-rows', remedy ? `${message} ${remedy}` : message);
    }
    if (items.length && !moved && hasMore) throw repeatedPage();

    // A row that is added meanwhile repeats another and raises the total, which loses nothing.
    const expected = (this.#lowestTotal = Math.min(this.#lowestTotal, total ?? Infinity));
    if (!hasMore && distinct < this.#received && distinct < expected && total !== null) {
      const message = `The server repeated rows across pages, and sent ${distinct} of ${expected}.`;
      throw new AdkError('invalid-reply', message);
    }
    // A server may count rows that it will not send, as GitHub's search does past 1,000.
    if (!hasMore && count === limit && total !== null && this.#received < expected) {
      const message = `The server sends only the first ${distinct} of ${expected} rows. Ask it for fewer.`;
      throw new AdkError('too-many-rows', message);
    }
    this.#emptyPages = items.length ? 0 : this.#emptyPages + 1;
    if (hasMore && this.#emptyPages > MAX_EMPTY_PAGES) {
      throw new AdkError('invalid-reply', 'The source keeps promising rows and sending none.');
    }
  }
}

/** Reads `query` as a list shows it: one reply or, for a local view, every page as one result. */
export function readForList(
  source: AdkSource<unknown>,
  query: AdkQuery,
  options: AdkReadOptions,
  view: ReadLimits | undefined,
  idOf: IdReader,
): Promise<AdkResult<unknown>> {
  if (!view) return source.get(query, options);
  return runWalk(
    new AllPages(view, idOf).rest(),
    (paging) => source.get({ ...query, ...paging }, options),
    options.signal,
  ).then((items) => ({ items, total: items.length }));
}
