import { signal, untracked } from '@angular/core';
import type { AdkError, ID } from '@adk/state';
import { looksLike, toAdkError } from '@adk/state/internal';
import type { AdkBulkProgress, AdkBulkResult, AdkBulkWrite } from './bulk-write';
import type { Follower } from './failures';
import type { Queue } from './queue';
import type { AdkWriteError, AdkWriteResult, Author, Entry } from './write';

export type { AdkBulkProgress, AdkBulkResult, AdkBulkWrite };

/** The rows that a bulk write covers. */
export interface BulkRows<T> {
  readonly rows: readonly { readonly id: ID; readonly row?: T }[];
  readonly skipped: readonly ID[];
}

/** What a bulk write does, and to which rows. */
export interface BulkPlan<T extends object>
  extends
    Pick<AdkBulkWrite<T>, 'operation' | 'changes'>,
    Pick<Entry<T>, 'via' | 'guarded' | 'concurrency'> {
  readonly optimistic: boolean;
  changesOf?(id: ID): Partial<T>;
  /** Lists the rows. If it gives them at once, they are queued at once. */
  find(signal: AbortSignal): BulkRows<T> | Promise<BulkRows<T>>;
  /** Whether a row that a stop has left is still to be written. */
  wanted?(id: ID): boolean;
  onListed?(ids: readonly ID[]): void;
  onWritten?(id: ID): void;
}

/** One row of a bulk write. */
interface Item<T> {
  readonly id: ID;
  readonly row?: T;
  /** The count of the progress that it is in; none while it is queued. */
  state?: 'succeeded' | 'failed' | 'skipped' | 'retrying';
  /** Its latest answer. */
  result?: AdkWriteResult<T>;
}

/** The server would give these answers for every other row too. */
const STOPS = [401, 429];
/** After this many rows in a row without an answer, the server is taken to be down. */
const MAX_UNANSWERED = 10;

/** Turns a bulk write into one queued write for each row. */
export class Bulk<T extends object> implements AdkBulkWrite<T> {
  #state: AdkBulkProgress = { total: null, succeeded: 0, failed: 0, done: false, error: null };
  readonly #progress = signal(this.#state);
  /** In the order of the rows. */
  #items: Item<T>[] = [];
  /** The rows that a stop has kept from being written, with those that its cause has failed. */
  readonly #rest = new Set<Item<T>>();
  /** The rows that another write was removing already, until that is answered. */
  readonly #joined = new Set<Item<T>>();
  #entries: Entry<T>[] = [];
  #stopped!: AbortController;
  #unanswered = 0;
  #finish!: (result: AdkBulkResult<T>) => void;

  readonly resource: string;
  readonly operation: 'update' | 'remove';
  readonly changes: Partial<T>;
  readonly progress = this.#progress.asReadonly();
  result!: Promise<AdkBulkResult<T>>;

  /** @param keepBusy Keeps the app from looking stable until the function that it returns is called. */
  constructor(
    private readonly queue: Queue<T>,
    private readonly author: Author<T>,
    private readonly plan: BulkPlan<T>,
    private readonly keepBusy: () => () => void,
  ) {
    this.resource = author.source.key?.() ?? '';
    this.operation = plan.operation;
    this.changes = plan.changes;
    void this.#run();
  }

  cancel({ undone }: { undone?: boolean } = {}): void {
    if (undone && !this.#state.undone) this.#report({ undone, resumable: undefined });
    this.#stop(null);
  }

  resume(): void {
    if (this.#state.resumable) untracked(() => void this.#run());
  }

  dismiss(): void {
    if (this.#state.done) this.#leaveList();
  }

  async #run(): Promise<void> {
    const { signal } = (this.#stopped = new AbortController());
    this.#entries = [];
    this.#unanswered = 0;
    this.result = new Promise((resolve) => (this.#finish = resolve));
    // Once the rows are queued, the queue keeps the app busy, unless they are held.
    const rest = this.keepBusy();
    void this.result.then(rest);
    this.#leaveList();
    this.queue.bulkWrites.update((all) => [...all, this]);
    this.#report({ done: false, error: null, cancelled: undefined, resumable: undefined });
    try {
      if (this.#state.total !== null) return this.#write(this.#takeRest());
      const found = this.plan.find(signal);
      const rows = found instanceof Promise ? await found : found;
      if (!signal.aborted) this.#write(this.#list(rows));
    } catch (error) {
      if (!signal.aborted) this.#stop(toAdkError(error));
    } finally {
      if (this.#entries.length || this.#joined.size) rest();
    }
  }

  /** Takes in the listed rows, and returns those to write. */
  #list({ rows, skipped }: BulkRows<T>): Item<T>[] {
    const barred = skipped.map((id): Item<T> => ({ id }));
    const items = rows.map((row) => ({ ...row }));
    this.#items = [...barred, ...items];
    this.plan.onListed?.(this.#items.map(({ id }) => id));
    this.#report({ total: this.#items.length });
    for (const item of barred) this.#move(item, 'skipped');
    return items;
  }

  /** Takes the rows to go on with out of their counts. */
  #takeRest(): Item<T>[] {
    const items = this.#items.filter(
      (item) =>
        item.state !== 'retrying' &&
        this.#rest.delete(item) &&
        (this.plan.wanted?.(this.#idOf(item)) ?? true),
    );
    for (const item of items) this.#move(item, undefined);
    return items;
  }

  #write(items: readonly Item<T>[]): void {
    const { operation, optimistic, via, guarded, concurrency } = this.plan;
    const shared = { operation, optimistic, via, guarded, concurrency, bulk: this };
    for (const item of items) {
      const settle = (result: AdkWriteResult<T> | null): void => this.#settle(item, result);
      const request = { ...shared, id: item.id, changes: this.#changesOf(item), row: item.row };
      if (this.#stopped.signal.aborted) settle(null);
      else if (!this.#join(item)) this.#entries.push(this.queue.add(this.author, request, settle));
    }
    this.#finishIfOver();
  }

  /** Has the row wait for a removal that is being held, and returns whether there is one. */
  #join(item: Item<T>): boolean {
    if (this.operation !== 'remove' || this.plan.guarded) return false;
    const joined = this.queue.joinRemoval(this.author.resource, item.id, (result) => {
      if (this.#joined.delete(item)) this.#settle(item, result);
    });
    if (joined) this.#joined.add(item);
    return joined;
  }

  /** Takes in the answer to a write that was queued here; `null` if it was not sent. */
  #settle(item: Item<T>, result: AdkWriteResult<T> | null): void {
    this.#record(item, result);
    const error = result?.ok === false ? result.error : undefined;
    if (result) this.#unanswered = error?.outcome === 'unknown' ? this.#unanswered + 1 : 0;
    if (error && (STOPS.includes(error.status ?? 0) || this.#unanswered >= MAX_UNANSWERED))
      this.#stop(error);
    this.#finishIfOver();
  }

  #record(item: Item<T>, result: AdkWriteResult<T> | null): void {
    item.result = result ?? undefined;
    this.#move(item, result ? (result.ok ? 'succeeded' : 'failed') : 'skipped');
    if (result?.ok) return this.plan.onWritten?.(result.id);
    if (!result || isPassing(result.error)) this.#rest.add(item);
    const key = this.queue.key(this.author.resource, item.id);
    if (result) this.queue.failures.follow(key, this.#follower(item));
  }

  /** Counts a later write that makes up for the row's failure, whoever queues it. */
  #follower(item: Item<T>): Follower<T> {
    const { result: failure } = item;
    return ({ operation, changes }, corrections) => {
      const same =
        operation === this.operation &&
        looksLike(changes, { ...this.#changesOf(item), ...corrections });
      if (!same || item.state !== 'failed' || item.result !== failure) return undefined;
      this.#move(item, 'retrying');
      return (result) => {
        // A write that is taken back leaves the row failed.
        this.#record(item, result ?? failure!);
        if (!this.#state.done || this.#rest.size) return;
        // The reason for the stop holds back no row any more.
        this.#report({ error: null, cancelled: undefined, resumable: undefined });
        this.dismiss();
      };
    };
  }

  #move(item: Item<T>, to: Item<T>['state']): void {
    const { state: from } = item;
    item.state = to;
    if (to !== 'retrying') this.#rest.delete(item);
    if (from) this.#report({ [from]: this.#state[from]! - 1 });
    if (to) this.#report({ [to]: (this.#state[to] ?? 0) + 1 });
  }

  #stop(error: AdkError | null): void {
    if (this.#state.done || this.#stopped.signal.aborted) return;
    this.#stopped.abort();
    this.#report(error ? { error } : { cancelled: true });
    // Another's removal goes on, and is no longer waited for.
    for (const item of this.#joined) this.#record(item, null);
    this.#joined.clear();
    this.queue.withdraw(this.#entries);
    this.#finishIfOver();
  }

  #finishIfOver(): void {
    const {
      total,
      succeeded,
      failed,
      skipped = 0,
      retrying = 0,
      done,
      error,
      cancelled,
    } = this.#state;
    if (done || succeeded + failed + skipped + retrying < (total ?? 0)) return;
    // Listing the rows again cannot help if they were too many, or are another collection's.
    const more =
      total === null ? !/too-many-rows|unsupported/.test(`${error?.kind}`) : this.#rest.size;
    const resumable = this.#stopped.signal.aborted && !!more && !this.#state.undone;
    this.#report({ done: true, resumable: resumable || undefined });
    if (!error) this.dismiss();
    const items = this.#items;
    this.#finish({
      succeeded: items.flatMap(({ result }) => (result?.ok ? [result.id] : [])),
      failed: items.flatMap(({ result }) => (result?.ok === false ? [result.error] : [])),
      ...(skipped > 0 && { skipped: items.flatMap(({ id, result }) => (result ? [] : [id])) }),
      ...(cancelled && { cancelled }),
      error,
    });
  }

  #changesOf({ id }: Item<T>): Partial<T> {
    return this.plan.changesOf?.(id) ?? this.changes;
  }

  #idOf({ id }: Item<T>): ID {
    return this.queue.temps.current(id);
  }

  #leaveList(): void {
    this.queue.bulkWrites.update((all) => all.filter((bulk) => bulk !== this));
  }

  #report(news: Partial<AdkBulkProgress>): void {
    this.#progress.set((this.#state = { ...this.#state, ...news }));
  }
}

/** Whether the failure is one that stops a bulk write, and so says nothing about its row. */
function isPassing({ status, outcome }: AdkWriteError<unknown>): boolean {
  return STOPS.includes(status ?? 0) || outcome === 'unknown';
}
