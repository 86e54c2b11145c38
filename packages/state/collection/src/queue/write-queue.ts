import { computed, inject, PendingTasks, signal, untracked } from '@angular/core';
import { AdkError, type AdkSource, type ID, type Identifiable } from '@adk/state';
import { findId, keyOf } from '@adk/state/internal';
import { injectAdkConnector } from '../connector';
import type { AdkMatch } from '../read-all';
import { injectListSync } from '../rows/list-sync';
import { RESOURCES } from '../rows/resources';
import { LISTING_SIZE, sharedRequests, usesEndpoint } from './batches';
import { Bulk, type AdkBulkWrite, type BulkRows } from './bulk';
import { listMatching } from './matching-rows';
import { injectQueue } from './queue';
import type { AdkBulkRequest, AdkWriteRequest } from './requests';
import {
  cancelled,
  type AdkWriteError,
  type AdkWriteResult,
  type Author,
  type Entry,
} from './write';

/** One element's way to the write queue of the resource that it shows. Its reads are signals. */
export interface AdkWriteQueue<T> {
  /** Queues a write. Writes to one row go in order, from whichever screen. It never rejects. */
  add(request: AdkWriteRequest<T>): Promise<AdkWriteResult<T>>;
  /** Queues one write for each row. */
  addMany(request: AdkBulkRequest<T>): AdkBulkWrite<T>;
  /** Whether this row, or without an id any row, has an unanswered write. */
  pending(id?: ID): boolean;
  /** Whether all of this row's unanswered writes are stored in an outbox, and cannot be sent for now. */
  waiting(id: ID): boolean;
  /** `row` with the unanswered writes to `id` laid over it; `undefined` while it is being removed. */
  withPending(id: ID, row: T | undefined): T | undefined;
  /** This row's failure. */
  error(id: ID): AdkWriteError<T> | null;
  /** The failure of each row that has one, oldest first. */
  errors(): AdkWriteError<T>[];
  /** Queues a row's failed write again. Resolves to `null` if it has none. */
  retry(id: ID, corrections?: Partial<T>, optimistic?: boolean): Promise<AdkWriteResult<T> | null>;
  /** Forgets a row's failure, or one field of a failed update. */
  dismiss(id: ID, field?: string): void;
  /** The id that a row has now, given any that it has had. */
  currentId(id: ID): ID;
  /** The id that a row had first. */
  trackId(id: ID): ID;
}

class WriteQueue<T extends object> implements AdkWriteQueue<T> {
  readonly #connector = injectAdkConnector();
  readonly #screen = injectListSync<T>();
  readonly #queue = injectQueue<T>();
  readonly #changes = inject(RESOURCES).changed;
  readonly #tasks = inject(PendingTasks);
  /** The resource of the last write. It wakes the readers where a key is not a signal. */
  readonly #written = signal('');
  /** For reads, so that a load of the same resource wakes no row. */
  readonly #resource = computed(() => (this.#written(), this.#screen.resource()));

  constructor(private readonly concurrency: number) {}

  add(request: AdkWriteRequest<T>): Promise<AdkWriteResult<T>> {
    return untracked(() => {
      const { operation, optimistic = true, via, restored } = request;
      const changes = operation === 'remove' ? {} : request.changes;
      const create = operation === 'create';
      const id = create
        ? (restored?.id ?? findId(this.#screen.identity, changes) ?? this.#queue.temps.issue())
        : request.id;
      const author = create ? this.#author(this.#connector.source()) : this.#authorFor([id]);
      const index = create ? request.index : undefined;
      const write = { operation, id, changes, resource: author.source.key?.() ?? '', query: {} };
      let settle!: Entry<T>['settle'];
      const result = new Promise<AdkWriteResult<T>>(
        (resolve) => (settle = (outcome) => resolve(outcome ?? cancelled(write))),
      );
      const origin = { guarded: !!via, restored: !!restored, row: restored?.row };
      this.#queue.add(
        author,
        { operation, id, changes, optimistic, index, via, ...origin },
        settle,
      );
      return result;
    });
  }

  addMany(request: AdkBulkRequest<T>): AdkBulkWrite<T> {
    return untracked(() => {
      const { changes = {}, optimistic = true, rows } = request;
      const resource = 'ids' in rows ? rows.resource : rows.match.resource;
      const sources = [this.#screen.source(), this.#connector.source()];
      const source = sources.find((each) => (each?.key?.() ?? '') === resource);
      const author =
        resource === undefined && 'ids' in rows
          ? this.#authorFor(rows.ids)
          : this.#author(source ?? sources[0]);
      const find = (signal: AbortSignal): BulkRows<T> | Promise<BulkRows<T>> => {
        if (resource !== undefined && !source) throw otherCollection();
        if ('ids' in rows) return this.#listed(rows.ids, author, request);
        return this.#matching(rows, author, request, signal);
      };
      const sending = { ...sharedRequests(author, request), guarded: !!request.via };
      const plan = { ...request, ...sending, changes, optimistic, find };
      return new Bulk(this.#queue, author, plan, () => this.#tasks.add());
    });
  }

  pending(id?: ID): boolean {
    return this.#queue.lanes.pending(this.#resource(), id === undefined ? id : this.currentId(id));
  }

  waiting(id: ID): boolean {
    const writes = this.#queue.lanes.row(this.#resource(), this.currentId(id));
    return !!writes?.entries.every(({ write }) => write.outbox === 'waiting');
  }

  withPending(id: ID, row: T | undefined): T | undefined {
    const writes = this.#queue.lanes.row(this.#resource(), this.currentId(id));
    if (!writes) return row;
    const confirmed = writes.removing ? undefined : (row ?? writes.draft?.row);
    return confirmed && writes.patch(confirmed);
  }

  error(id: ID): AdkWriteError<T> | null {
    return this.#queue.failures.get(this.#key(id))?.error ?? null;
  }

  errors(): AdkWriteError<T>[] {
    const resource = this.#resource();
    const failures = this.#queue.failures.all();
    return failures.flatMap(({ author, error }) => (author.resource === resource ? [error] : []));
  }

  retry(
    id: ID,
    corrections: Partial<T> = {},
    optimistic = true,
  ): Promise<AdkWriteResult<T> | null> {
    return new Promise((resolve) =>
      untracked(() => {
        const failure = this.#queue.failures.get(this.#key(id));
        if (!failure) return resolve(null);
        const author = this.#author(this.#screen.source());
        this.#queue.retry({ ...failure, author }, corrections, resolve, optimistic);
      }),
    );
  }

  dismiss(id: ID, field?: string): void {
    const key = untracked(() => this.#key(id));
    if (field === undefined) this.#queue.failures.set(key);
    else this.#queue.failures.forget(key, (name) => name === field);
  }

  currentId(id: ID): ID {
    return this.#queue.temps.current(id);
  }

  trackId(id: ID): ID {
    return this.#queue.temps.original(id, () => untracked(() => this.#screen.resource()));
  }

  #key(id: ID): string {
    return this.#queue.key(this.#resource(), id);
  }

  #author(source: AdkSource<unknown> | undefined): Author<T> {
    source ??= this.#connector.requireSource('AdkWriteQueue');
    this.#written.set(this.#screen.resource(source));
    return {
      screen: this.#screen,
      connector: this.#connector,
      source: source as AdkSource<T>,
      resource: this.#screen.resource(source),
      query: this.#connector.sourceQuery(),
      concurrency: this.concurrency,
    };
  }

  /**
   * Rows are written where the user saw them. While another collection is loading, an id that is
   * not on screen could belong to either, so it is refused.
   */
  #authorFor(ids: readonly ID[]): Author<T> {
    const author = this.#author(this.#screen.source());
    const moving = author.resource !== this.#screen.resource(this.#connector.source());
    if (!moving || ids.every((id) => this.#screen.list?.get(id) || this.error(id))) return author;
    const refuse = (): Promise<never> => Promise.reject(otherCollection());
    const refusing = {
      update: refuse,
      remove: refuse,
      updateMany: undefined,
      removeMany: undefined,
    };
    return { ...author, source: { ...author.source, ...refusing } };
  }

  #listed(ids: readonly ID[], { resource }: Author<T>, { allow }: AdkBulkRequest<T>): BulkRows<T> {
    const list = resource === this.#screen.resource() ? this.#screen.list : undefined;
    const distinct = new Map(ids.map((id) => [keyOf(this.currentId(id)), id]));
    const all = Array.from(distinct, ([key, id]) => ({ id, row: allow && list?.get(key) }));
    const allowed = new Set(allow?.(all.flatMap(({ row }) => row ?? [])));
    const refused = ({ row }: { row?: T }): boolean => !!row && !allowed.has(row);
    return {
      rows: all.filter((each) => !refused(each)).map(({ id }) => ({ id })),
      skipped: all.filter(refused).map(({ id }) => id),
    };
  }

  async #matching(
    { match, except, count, added }: Extract<AdkBulkRequest<T>['rows'], { match: AdkMatch }>,
    { source, resource }: Author<T>,
    { operation, allow, maxRows = Infinity }: AdkBulkRequest<T>,
    signal: AbortSignal,
  ): Promise<BulkRows<T>> {
    const matching = await listMatching<T>(match, {
      connector: this.#connector,
      source: source as AdkSource<unknown>,
      resource,
      maxRows,
      pageSize: usesEndpoint(source, operation) ? LISTING_SIZE : undefined,
      signal,
      changes: this.#changes,
      idle: () => this.#queue.lanes.idle(resource),
      pending: () => this.#queue.lanes.sending(resource),
    });
    const idOf = (row: T): ID => findId(this.#screen.identity, row)!;
    const excepted = new Set(
      [...except, ...(added?.() ?? [])].map((id) => keyOf(this.currentId(id))),
    );
    // The server still lists a row whose removal is held, but the user no longer sees it.
    const isMeant = (id: ID): boolean =>
      !excepted.has(keyOf(id)) && !this.#queue.lanes.get(resource)?.row(id)?.removing;
    const wanted = matching.filter((row) => isMeant(idOf(row)));
    const rows = allow?.(wanted) ?? wanted;
    if (rows.length > (count ?? Infinity)) {
      // The counts on screen are out of date, and selecting again would repeat them.
      this.#screen.outdate(resource);
      const message = `The selection counted ${count}, but ${rows.length} rows match. Nothing was changed: select them again.`;
      throw new AdkError('too-many-rows', message);
    }
    return { rows: rows.map((row) => ({ id: idOf(row), row })), skipped: [] };
  }
}

function otherCollection(): AdkError {
  return new AdkError('unsupported', 'Another collection was opened before this was saved.');
}

/**
 * The write queue for the element being constructed, for a piece that writes.
 *
 * @param options `concurrency` is how many rows are written at the same time. Built in: 6.
 */
export function injectAdkWriteQueue<T extends object = Identifiable>(
  options: { concurrency?: number } = {},
): AdkWriteQueue<T> {
  return new WriteQueue<T>(options.concurrency ?? 6);
}
