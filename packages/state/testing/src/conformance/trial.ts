import { AdkError, type AdkQuery, type AdkSource, type ID } from '@adk/state';
import { createAdkCollection } from '@adk/state/collection';
import { AllPages, fieldReader, runWalk } from '@adk/state/internal';
import { AdkList } from '@adk/state/list';
import { AdkLocalView, provideAdkLocalView } from '@adk/state/local';
import { difference } from './compare';
import type { AdkConformanceOptions, Row } from './options';
import { smaller } from './queries';

/** Each query reads every page that it matches, so a large collection would take hours. */
const MAX_ROWS = 5000;

/** Puts one query to the source and to a local view of the same rows. Needs an injection context. */
export class Trial {
  readonly #local;
  answered = 0;
  refused = 0;

  constructor(
    private readonly source: AdkSource<unknown>,
    private readonly options: AdkConformanceOptions,
  ) {
    const { searchFields, searchMode } = options;
    this.#local = createAdkCollection<Row>({
      pieces: [AdkList, AdkLocalView],
      providers: [provideAdkLocalView({ searchFields, searchMode })],
    });
  }

  /** Reads every row, and gives the local view those. */
  async reload(): Promise<Row[]> {
    const { rows } = await this.#read({}, 100);
    this.#local.piece(AdkList).set(rows);
    return rows;
  }

  /** Whether the source accepted `query`. If it gave other rows, this throws with the least query that does. */
  async run(query: AdkQuery, pageSize: number): Promise<boolean> {
    let fault = await this.#fault(query, pageSize);
    if (fault === undefined) this.refused++;
    else this.answered++;
    if (!fault) return fault === null;

    for (let candidates = smaller(query); candidates.length;) {
      const candidate = candidates.shift()!;
      const found = await this.#fault(candidate, pageSize);
      if (found) [query, fault, candidates] = [candidate, found, smaller(candidate)];
    }
    const asked = `${JSON.stringify(query)}, ${pageSize} rows a page, seed ${this.options.seed ?? 1}`;
    throw new Error(
      `checkConformance: the source and the local view disagree on ${asked}.\n${fault}`,
    );
  }

  /** What went wrong; `null` if nothing did, and `undefined` if the source refused the query. */
  async #fault(query: AdkQuery, pageSize: number): Promise<string | null | undefined> {
    // A collection never sends such a source a condition.
    if (query.where && !this.source.supports?.where) return undefined;
    const wanted: Row[] = [];
    for await (const rows of this.#local.readAll(query)) wanted.push(...rows);
    try {
      const { rows, totals } = await this.#read(query, pageSize);
      const total = totals.find((each) => each !== null && each !== wanted.length);
      const miscount =
        total === undefined ? null : `The total is ${total}, for ${wanted.length} rows.`;
      return difference(rows, wanted, query.sort ?? [], this.options.fields) ?? miscount;
    } catch (error) {
      if (error instanceof AdkError && error.kind === 'unsupported') return undefined;
      return `The source failed: ${error instanceof Error ? error.message : error}`;
    }
  }

  async #read(
    query: AdkQuery,
    pageSize: number,
  ): Promise<{ rows: Row[]; totals: (number | null)[] }> {
    const idOf = fieldReader(this.options.idKey ?? 'id') as (row: unknown) => ID;
    const totals: (number | null)[] = [];
    const pages = new AllPages({ pageSize, maxRows: MAX_ROWS }, idOf);
    const rows = await runWalk(pages.rest(), async (paging) => {
      const result = await this.source.get({ ...query, ...paging });
      totals.push(result.total);
      return result;
    });
    return { rows: (rows as object[]).map((row) => ({ ...row, id: idOf(row) })), totals };
  }
}
