import { signal, type Signal } from '@angular/core';
import type { AdkError, ID } from '@adk/state';
import { toAdkError } from '@adk/state/internal';
import type { Queue, Request } from './queue';
import type { AdkWriteError, AdkWriteResult, Author, Entry } from './write';

/** How far a bulk write has come. */
export interface AdkBulkProgress {
  /** How many rows it covers; `null` while the matching rows are being listed. */
  readonly total: number | null;
  /** How many rows were written. */
  readonly succeeded: number;
  /** How many rows were refused. */
  readonly failed: number;
  /** How many rows were left alone, if any. */
  readonly skipped?: number;
  /** Whether it is over. */
  readonly done: boolean;
  /** Why it stopped early; `null` if it did not, or was cancelled. */
  readonly error: AdkError | null;
}

/** How a bulk write ended, row by row. */
export interface AdkBulkResult<T> {
  /** The ids that were written. */
  readonly succeeded: readonly ID[];
  /** The failure of each row that was refused, with its `id`. */
  readonly failed: readonly AdkWriteError<T>[];
  /** The ids, if any, that were left alone: it stopped before them, or they were not selectable. */
  readonly skipped?: readonly ID[];
  /** Whether `cancel` stopped it. */
  readonly cancelled?: boolean;
  /** Why it stopped early: its rows could not be listed or were too many, a 401 or 429, or no server. */
  readonly error: AdkError | null;
}

/** One change to many rows. */
export interface AdkBulkWrite<T> {
  /** The key of the source that it was made on; empty if that has none. */
  readonly resource: string;
  /** What is done to each row. */
  readonly operation: 'update' | 'remove';
  /** The changes; empty for a remove. */
  readonly changes: Partial<T>;
  /** How far it has come. */
  readonly progress: Signal<AdkBulkProgress>;
  /** Resolves when it is over, and never rejects. */
  readonly result: Promise<AdkBulkResult<T>>;
  /** Takes back the writes that have not been sent. Those on their way finish. */
  cancel(): void;
  /** Takes it out of `AdkWrites.bulk`, if it is over. */
  dismiss(): void;
}

/** The rows that a bulk write covers. */
export interface BulkRows<T> {
  readonly rows: readonly { readonly id: ID; readonly row?: T }[];
  readonly skipped: readonly ID[];
}

/** The server would give these answers for every other row too. */
const STOPS = [401, 429];
/** After this many rows in a row without an answer, the server is taken to be down. */
const MAX_UNANSWERED = 10;

/** Turns a bulk write into one queued write for each row. */
export class Bulk<T extends object> implements AdkBulkWrite<T> {
  readonly #progress = signal<AdkBulkProgress>({
    total: null,
    succeeded: 0,
    failed: 0,
    done: false,
    error: null,
  });
  readonly #stopped = new AbortController();
  readonly #entries: Entry<T>[] = [];
  /** In the order of the rows; `null` for one that was not sent. */
  readonly #outcomes: [ID, AdkWriteResult<T> | null][] = [];
  readonly #queue: Queue<T>;
  readonly #author: Author<T>;
  readonly #optimistic: boolean;
  #state = this.#progress();
  #unanswered = 0;
  #finish?: (result: AdkBulkResult<T>) => void;

  readonly resource: string;
  readonly operation: 'update' | 'remove';
  readonly changes: Partial<T>;
  readonly progress = this.#progress.asReadonly();
  readonly result = new Promise<AdkBulkResult<T>>((resolve) => (this.#finish = resolve));

  constructor(
    queue: Queue<T>,
    author: Author<T>,
    request: Pick<Request<T>, 'changes' | 'optimistic'> & Pick<AdkBulkWrite<T>, 'operation'>,
  ) {
    this.#queue = queue;
    this.#author = author;
    this.#optimistic = request.optimistic;
    this.resource = author.source.key?.() ?? '';
    this.operation = request.operation;
    this.changes = request.changes;
    queue.bulkWrites.update((all) => [...all, this]);
  }

  /** Writes the rows that `find` gives. If it gives them at once, they are queued at once. */
  async start(find: (signal: AbortSignal) => BulkRows<T> | Promise<BulkRows<T>>): Promise<void> {
    try {
      const found = find(this.#stopped.signal);
      const rows = found instanceof Promise ? await found : found;
      if (!this.#stopped.signal.aborted) this.#write(rows);
    } catch (error) {
      this.#stop(toAdkError(error));
    }
  }

  cancel(): void {
    this.#stop(null);
  }

  dismiss(): void {
    if (this.#state.done)
      this.#queue.bulkWrites.update((all) => all.filter((bulk) => bulk !== this));
  }

  #write({ rows, skipped }: BulkRows<T>): void {
    const { operation, changes } = this;
    this.#report({ total: rows.length + skipped.length });
    for (const id of skipped) this.#settle(this.#outcomes.push([id, null]) - 1, null);
    for (const { id, row } of rows) {
      const place = this.#outcomes.push([id, null]) - 1;
      const settle = (result: AdkWriteResult<T> | null): void => this.#settle(place, result);
      const request = { operation, id, changes, row, optimistic: this.#optimistic };
      if (this.#stopped.signal.aborted) settle(null);
      else this.#entries.push(this.#queue.add(this.#author, request, settle));
    }
    this.#finishIfOver();
  }

  #settle(place: number, result: AdkWriteResult<T> | null): void {
    this.#outcomes[place][1] = result;
    const count = result ? (result.ok ? 'succeeded' : 'failed') : 'skipped';
    this.#report({ [count]: (this.#state[count] ?? 0) + 1 });
    const error = result?.ok === false ? result.error : undefined;
    if (result) this.#unanswered = error?.outcome === 'unknown' ? this.#unanswered + 1 : 0;
    if (error && (STOPS.includes(error.status ?? 0) || this.#unanswered >= MAX_UNANSWERED))
      this.#stop(error);
    this.#finishIfOver();
  }

  #stop(error: AdkError | null): void {
    if (this.#state.done || this.#stopped.signal.aborted) return;
    this.#stopped.abort();
    this.#report({ error });
    this.#queue.withdraw(this.#entries);
    this.#finishIfOver();
  }

  #finishIfOver(): void {
    const { total, succeeded, failed, skipped = 0, done, error } = this.#state;
    if (done || succeeded + failed + skipped < (total ?? 0)) return;
    this.#report({ done: true });
    if (!error) this.dismiss();
    const outcomes = this.#outcomes;
    this.#finish?.({
      succeeded: outcomes.flatMap(([, result]) => (result?.ok ? [result.id] : [])),
      failed: outcomes.flatMap(([, result]) => (result?.ok === false ? [result.error] : [])),
      ...(skipped > 0 && { skipped: outcomes.flatMap(([id, result]) => (result ? [] : [id])) }),
      ...(this.#stopped.signal.aborted && !error && { cancelled: true }),
      error,
    });
  }

  #report(news: Partial<AdkBulkProgress>): void {
    this.#progress.set((this.#state = { ...this.#state, ...news }));
  }
}
