import { signal, untracked } from '@angular/core';
import { AdkError, type ID } from '@adk/state';
import {
  advice,
  checkExactIds,
  injectWiring,
  isId,
  keyOf,
  mistake,
  readAll,
  requireSource,
  toAdkError,
  Workload,
} from '@adk/state/internal';
import type { AdkSelectionValue } from '@adk/state/selection';
import type { AdkWriteError, AdkWriteResult } from './outcome';
import type { Writer } from './writer';

/** The rows of a bulk write: ids, or the `value()` of a selection. */
export type AdkBulkTarget = Iterable<ID> | AdkSelectionValue;

/** How far a bulk write has come. */
export interface AdkBulkProgress {
  /** How many rows it covers; `null` while the matching rows are being listed. */
  readonly total: number | null;
  /** How many rows were written. */
  readonly succeeded: number;
  /** How many rows were refused. */
  readonly failed: number;
  /** Whether it is over. */
  readonly done: boolean;
  /** Why the matching rows could not be listed, in which case none was written. */
  readonly error: AdkError | null;
}

/** How a bulk write ended, row by row. */
export interface AdkBulkResult<T> {
  /** The ids that were written. */
  readonly succeeded: readonly ID[];
  /** The failure of each of the others, with its `id`. */
  readonly failed: readonly AdkWriteError<T>[];
  /** Why the matching rows could not be listed, in which case none was written. */
  readonly error: AdkError | null;
}

const PAGE_SIZE = 100;
/** How often the matching rows are listed before giving up on a collection that keeps changing. */
const MAX_LISTINGS = 3;

/** Returns `id` if it is one, and throws otherwise. */
export function checkedId(id: ID): ID {
  if (isId(id)) return id;
  throw mistake('AdkMutations: id', id, advice("Use a row's id, a string or a finite number."));
}

/** Turns a bulk write into one write per row. */
export class Bulk<T extends object> {
  readonly #wiring = injectWiring();
  readonly #writer: Writer<T>;
  readonly #maxRows: number;
  #latest = 0;

  readonly workload = new Workload();
  readonly progress = signal<AdkBulkProgress | null>(null);

  constructor(writer: Writer<T>, maxRows: number) {
    this.#writer = writer;
    this.#maxRows = maxRows;
  }

  /** Checks `target` and throws, or else starts. */
  run(
    target: AdkBulkTarget,
    write: (id: ID) => Promise<AdkWriteResult<T>>,
  ): Promise<AdkBulkResult<T>> {
    const value = target as Partial<{ all: boolean; ids: ID[]; except: ID[] }> | null;
    const given = (value?.except ?? value?.ids ?? target) as Iterable<ID>;
    if (typeof given === 'string' || !given?.[Symbol.iterator]) {
      throw mistake('AdkMutations: the rows', target, advice("Use ids, or a selection's value()."));
    }
    return this.#run(Array.from(given, checkedId), !!value?.all, write);
  }

  async #run(
    given: ID[],
    all: boolean,
    write: (id: ID) => Promise<AdkWriteResult<T>>,
  ): Promise<AdkBulkResult<T>> {
    const turn = ++this.#latest;
    let progress: AdkBulkProgress = {
      total: null,
      succeeded: 0,
      failed: 0,
      done: false,
      error: null,
    };
    const report = (news: Partial<AdkBulkProgress>): void => {
      progress = { ...progress, ...news };
      if (turn === this.#latest) this.progress.set(progress);
    };
    const keyed = (ids: ID[]): Map<ID, ID> =>
      new Map(ids.map((id) => [keyOf(this.#writer.temps.current(id)), id]));

    this.workload.begin();
    report({});
    let results: AdkWriteResult<T>[] = [];
    try {
      const ids = keyed(all ? await this.#matching() : given);
      if (all) for (const key of keyed(given).keys()) ids.delete(key);
      report({ total: ids.size });
      results = await Promise.all(
        Array.from(ids.values(), async (id) => {
          const result = await write(id);
          report(
            result.ok ? { succeeded: progress.succeeded + 1 } : { failed: progress.failed + 1 },
          );
          return result;
        }),
      );
    } catch (error) {
      report({ error: toAdkError(error) });
    }
    report({ done: true });
    this.workload.end();
    return {
      succeeded: results.flatMap((result) => (result.ok ? [result.id] : [])),
      failed: results.flatMap((result) => (result.ok ? [] : [result.error])),
      error: progress.error,
    };
  }

  /** Every selectable id that matches now. All are listed first, since writes shift the pages. */
  async #matching(): Promise<ID[]> {
    const { list, selection } = this.#writer.display;
    const rows = this.#wiring.view()?.matching() ?? (await this.#read());
    return untracked(() =>
      rows.map((row) => list.idOf(row as T)).filter((id) => selection?.selectable(id) ?? true),
    );
  }

  async #read(): Promise<unknown[]> {
    const [query, resource] = [this.#wiring.query(), this.#writer.ledger.resource()];
    const options = { pageSize: PAGE_SIZE, maxRows: this.#maxRows };
    for (let listing = 0; listing < MAX_LISTINGS; listing++) {
      await this.#writer.workload.idle;
      const { revision } = this.#writer;
      const rows = await readAll(requireSource(this.#wiring, 'AdkMutations'), query, options);
      checkExactIds(rows as T[], this.#writer.display.list);
      if (resource !== this.#wiring.resource()) break;
      if (revision === this.#writer.revision && !this.#writer.workload.busy()) return rows;
    }
    throw new AdkError('unsupported', 'The collection changed while its rows were being listed.');
  }
}
