import { computed, inject, PendingTasks, signal, untracked } from '@angular/core';
import { AdkError, type AdkSource, type ID, type Identifiable } from '@adk/state';
import { findId } from '@adk/state/internal';
import { injectAdkConnector } from '../connector';
import { injectListSync } from '../rows/list-sync';
import { RESOURCES } from '../rows/resources';
import { injectQueue } from './queue';
import type { AdkWriteRequest } from './requests';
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
  /** Whether this row, or without an id any row, has an unanswered write. */
  pending(id?: ID): boolean;
  /** Whether all of this row's unanswered writes are stored in an outbox, and cannot be sent for now. */
  waiting(id: ID): boolean;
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

/** Beside its public face, it has what `adkWriteMany` needs. */
export class WriteQueue<T extends object> implements AdkWriteQueue<T> {
  readonly connector = injectAdkConnector();
  readonly screen = injectListSync<T>();
  readonly queue = injectQueue<T>();
  readonly changes = inject(RESOURCES).changed;
  readonly tasks = inject(PendingTasks);

  /** The resource of the last write. It wakes the readers where a key is not a signal. */
  readonly #written = signal('');
  /** For reads, so that a load of the same resource wakes no row. */
  readonly #resource = computed(() => (this.#written(), this.screen.resource()));

  constructor(private readonly concurrency: number) {}

  add(request: AdkWriteRequest<T>): Promise<AdkWriteResult<T>> {
    return untracked(() => {
      const { operation, optimistic = true, via, seen, restored } = request;
      const changes = operation === 'remove' ? {} : request.changes;
      const create = operation === 'create';
      const id = create
        ? (restored?.id ?? findId(this.screen.identity, changes) ?? this.queue.temps.issue())
        : request.id;
      const author = create ? this.author(this.connector.source()) : this.authorFor([id]);
      const index = create ? request.index : undefined;
      const write = { operation, id, changes, resource: author.source.key?.() ?? '', query: {} };
      let settle!: Entry<T>['settle'];
      const result = new Promise<AdkWriteResult<T>>(
        (resolve) => (settle = (outcome) => resolve(outcome ?? cancelled(write))),
      );
      const mayJoin = operation === 'remove' && !via && !restored;
      if (mayJoin && this.queue.joinRemoval(author.resource, id, settle)) return result;
      const origin = { guarded: !!via, restored: !!restored, row: restored?.row };
      this.queue.add(
        author,
        { operation, id, changes, optimistic, index, via, seen, ...origin },
        settle,
      );
      return result;
    });
  }

  pending(id?: ID): boolean {
    return this.queue.lanes.pending(this.#resource(), id === undefined ? id : this.currentId(id));
  }

  waiting(id: ID): boolean {
    const writes = this.queue.lanes.row(this.#resource(), this.currentId(id));
    return !!writes?.entries.every(({ write }) => write.outbox === 'waiting');
  }

  error(id: ID): AdkWriteError<T> | null {
    return this.queue.failures.get(this.#key(id))?.error ?? null;
  }

  errors(): AdkWriteError<T>[] {
    const resource = this.#resource();
    const failures = this.queue.failures.all();
    return failures.flatMap(({ author, error }) => (author.resource === resource ? [error] : []));
  }

  retry(
    id: ID,
    corrections: Partial<T> = {},
    optimistic = true,
  ): Promise<AdkWriteResult<T> | null> {
    return new Promise((resolve) =>
      untracked(() => {
        const failure = this.queue.failures.get(this.#key(id));
        if (!failure) return resolve(null);
        const author = this.author(this.screen.source());
        this.queue.retry({ ...failure, author }, corrections, resolve, optimistic);
      }),
    );
  }

  dismiss(id: ID, field?: string): void {
    const key = untracked(() => this.#key(id));
    if (field === undefined) this.queue.failures.set(key);
    else this.queue.failures.forget(key, (name) => name === field);
  }

  currentId(id: ID): ID {
    return this.queue.temps.current(id);
  }

  trackId(id: ID): ID {
    return this.queue.temps.original(id, () => untracked(() => this.screen.resource()));
  }

  #key(id: ID): string {
    return this.queue.key(this.#resource(), id);
  }

  author(source: AdkSource<unknown> | undefined): Author<T> {
    source ??= this.connector.requireSource('AdkWriteQueue');
    this.#written.set(this.screen.resource(source));
    return {
      screen: this.screen,
      connector: this.connector,
      source: source as AdkSource<T>,
      resource: this.screen.resource(source),
      query: this.connector.sourceQuery(),
      concurrency: this.concurrency,
    };
  }

  /**
   * Rows are written where the user saw them. While another collection is loading, an id that is
   * not on screen could belong to either, so it is refused.
   */
  authorFor(ids: readonly ID[]): Author<T> {
    const author = this.author(this.screen.source());
    const moving = author.resource !== this.screen.resource(this.connector.source());
    if (!moving || ids.every((id) => this.screen.list?.get(id) || this.error(id))) return author;
    const refuse = (): Promise<never> => Promise.reject(otherCollection());
    const refusing = {
      update: refuse,
      remove: refuse,
      updateMany: undefined,
      removeMany: undefined,
    };
    return { ...author, source: { ...author.source, ...refusing } };
  }
}

export function otherCollection(): AdkError {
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
