import type { ID } from '@adk/state';
import {
  adkDeferWrite,
  type AdkDeferredWrite,
  type AdkQueuedWrite,
  type AdkWriteError,
  type AdkWriteQueue,
  type AdkWriteResult,
} from '@adk/state/collection';
import { isTempId, pick, sameJson } from '@adk/state/internal';
import { errorOf, randomId, toRefusal, type StoredWrite } from './format';
import { isEditOf, rowOf } from './order';
import { expecting } from './sending';
import type { Store } from './store';
import { mapTempIds } from './values';

/** An element with an `AdkOutbox`. Stored writes get back into the write queue through one. */
export interface Screen {
  readonly queue: AdkWriteQueue<object>;
  key(): string;
  /** The key of its source; `undefined` while that is not known, or is changing. */
  resource(): string | undefined;
  /** Whether it shows rows, and is not only a way to their source. */
  showsRows(): boolean;
  /** Whether its list has a stored row with all the values of `draft`. */
  hasCopyOf(draft: object): boolean;
  /** Whether its source refuses a write over someone else's change. */
  checksVersions(): boolean;
  /** How many wrappers go around its source's writes. */
  writeWrappers(): number;
}

/** A stored write that is in this tab's write queue. */
export interface OwnWrite {
  stored: StoredWrite;
  readonly screen: Screen;
  readonly queued: AdkQueuedWrite<object>;
  readonly deferred: AdkDeferredWrite<object>;
  /** Names its row. */
  row: string;
  /**
   * Whether it goes out with the version in `stored`. The queue has one version for all of a row's
   * writes, which is wrong once it holds one that was made elsewhere.
   */
  keepsVersion: boolean;
  state: 'waiting' | 'sending' | 'refused' | 'done';
  /** How many tries have ended in an error that may be its own fault. */
  doubts: number;
}

/** What the owner of an `OwnWrites` hears. */
interface Listener {
  /** A write has come, been let go or failed. It is given if it was let go because the page is closing. */
  onChange(closing?: OwnWrite): void;
  /** The server has stored a write. */
  onDone(): void;
  /** A new row has failed, but its user has already replaced the refused values. */
  onMended(failure: AdkWriteError<object>, user: string): void;
}

/** Keeps the write queue and the store in step, for the writes that this tab owns. */
export class OwnWrites {
  readonly #bulkIds = new WeakMap<object, string>();
  readonly #byRow = new Map<string, Set<OwnWrite>>();
  readonly #refused = new Set<OwnWrite>();
  #restoring?: StoredWrite;
  #lastOrder = 0;

  /** By the stored write's id. */
  readonly all = new Map<string, OwnWrite>();

  constructor(
    private readonly store: Store,
    private readonly tab: string,
    private readonly listener: Listener,
  ) {}

  /** Makes later writes come after this one, whatever the clock says. */
  follow({ order }: StoredWrite): void {
    this.#lastOrder = Math.max(this.#lastOrder, order);
  }

  /** Takes over a write that has just joined the queue. */
  add(screen: Screen, queued: AdkQueuedWrite<object>, user: string): void {
    const stored = this.#restoring ?? this.#describe(screen, queued, user);
    this.#restoring = undefined;
    const deferred = adkDeferWrite(queued, ({ keepAlive }) =>
      this.listener.onChange(keepAlive ? own : undefined),
    );
    const own: OwnWrite = {
      ...{ stored, screen, queued, deferred },
      row: this.#rowOf(stored),
      keepsVersion: queued.restored,
      state: 'waiting',
      doubts: 0,
    };
    const others = this.#unanswered(own.row);
    if (queued.restored) for (const other of others) other.keepsVersion = true;
    else if (others.length) joinSeries(own, others);
    this.all.set(stored.id, own);
    this.#file(own);
    this.#save(own, {});
    void queued.result.then((result) => this.#finish(own, result));
    this.listener.onChange();
  }

  /** Puts stored writes back into the queue, oldest first. */
  restore(writes: readonly (readonly [StoredWrite, Screen])[]): void {
    for (const [stored, screen] of writes) {
      const { operation, row, expected, refusal } = stored;
      const [id, changes] = mapTempIds(
        [stored.rowId, stored.changes] as const,
        (temp) => this.store.ids.get(temp) ?? temp,
      );
      this.#restoring = { ...stored, owner: this.tab };
      const via =
        expected && ((next: Parameters<typeof expecting>[0]) => expecting(next, expected));
      // If an earlier try has stored the row, its draft would show it twice.
      const optimistic = !refusal && !(stored.tried && screen.hasCopyOf(changes));
      void screen.queue.add({ operation, id, changes, optimistic, via, restored: { id, row } });
    }
    // Only now, so that a refused create takes the edits of its row with it.
    for (const [stored] of writes) {
      const [own, error] = [this.all.get(stored.id), errorOf(stored)];
      if (own && error) own.deferred.refuse(error);
    }
  }

  /** Notes that a write is about to be sent. */
  noteTry(own: OwnWrite): void {
    if (own.stored.operation === 'create' && !own.stored.tried) this.#save(own, { tried: true });
  }

  /** Takes a write out of this tab's queue, and leaves the store as it is. */
  forget(own: OwnWrite): void {
    this.#takeOut(own);
    own.deferred.drop();
  }

  /** Leaves a write in the store for whichever tab can send it. */
  giveUp(own: OwnWrite): void {
    this.forget(own);
    this.store.put({ ...own.stored, owner: '' });
  }

  /** Deletes a write. The edits of a new row go with its create. */
  discard({ stored }: OwnWrite): void {
    const gone = [...this.all.values()].filter(
      (own) => own.stored === stored || isEditOf(stored, own.stored),
    );
    for (const own of gone.reverse()) {
      this.forget(own);
      this.store.delete(own.stored);
    }
  }

  /** Follows what has become of the queue's `failures`. */
  tidy(failures: readonly AdkWriteError<object>[]): void {
    const byRow = new Map(failures.map((each) => [`${each.id} ${each.resource}`, each]));
    for (const own of this.#refused) {
      const { rowId, resource, operation, changes } = own.stored;
      const failure = byRow.get(`${own.screen.queue.currentId(rowId)} ${resource}`);
      const left = pick(
        changes,
        (name) => operation !== 'update' || name in (failure?.changes ?? {}),
      );
      const count = Object.keys(left).length;
      if (!failure || (operation === 'update' && !count)) this.#delete(own);
      else if (count < Object.keys(changes).length) this.#save(own, { changes: left });
    }
  }

  #describe(screen: Screen, queued: AdkQueuedWrite<object>, user: string): StoredWrite {
    const { write, bulk } = queued;
    if (bulk && !this.#bulkIds.has(bulk)) this.#bulkIds.set(bulk, randomId());
    const current = (id: ID): ID => this.store.ids.get(id) ?? screen.queue.currentId(id);
    const stored: StoredWrite = {
      version: 1,
      id: randomId(),
      order: (this.#lastOrder = Math.max(this.#lastOrder + 0.001, Date.now())),
      user,
      key: screen.key(),
      resource: write.resource,
      operation: write.operation,
      rowId: write.id,
      changes: mapTempIds(write.changes, current),
      row: write.row,
      versioned: screen.checksVersions(),
      wrappers: screen.writeWrappers(),
      expected: queued.guarded ? { ...queued.before, ...queued.seen } : undefined,
      idempotencyKey: randomId(),
      bulk: bulk && this.#bulkIds.get(bulk),
      owner: this.tab,
    };
    return queued.retried ? this.#replaceRefused(stored) : stored;
  }

  /** A retry takes the place of its row's refused writes. */
  #replaceRefused(retry: StoredWrite): StoredWrite {
    const row = this.#rowOf(retry);
    for (const own of this.#refused) {
      if (this.#rowOf(own.stored) !== row) continue;
      this.#delete(own);
      const { operation, changes, refusal, idempotencyKey } = own.stored;
      // Without a clear no, the server may have stored the row, and then knows its key.
      const mayBeStored = refusal?.kind === 'invalid-reply' || (refusal?.status ?? 0) >= 500;
      if (operation === 'create' && mayBeStored && sameJson(changes, retry.changes))
        retry = { ...retry, idempotencyKey };
    }
    return retry;
  }

  #finish(own: OwnWrite, result: AdkWriteResult<object>): void {
    const { id, operation, rowId } = own.stored;
    if (this.all.get(id) !== own) return;
    if (result.ok) {
      if (operation === 'create' && isTempId(rowId)) this.store.name(rowId, result.id);
      own.state = 'done';
      this.#delete(own);
      if (operation === 'create') this.#rename(own, result.id);
      this.#buildOn(own);
      return this.listener.onDone();
    }
    if (own.queued.cancelled) this.#delete(own);
    else {
      const { error } = result;
      // By then the edits of the row have failed too, so the retry replaces them as well.
      if (isMended(own.stored, error))
        queueMicrotask(() => this.listener.onMended(error, own.stored.user));
      own.state = 'refused';
      this.#refused.add(own);
      this.#save(own, { refusal: toRefusal(error), row: error.row, expected: undefined });
    }
    this.listener.onChange();
  }

  /** After a reload, the user's own earlier write must not look like someone else's change. */
  #buildOn({ row, stored, queued }: OwnWrite): void {
    for (const later of this.#unanswered(row)) {
      if (seriesOf(later.stored) === seriesOf(stored))
        this.#save(later, { row: { ...later.stored.row, ...queued.stored } });
    }
  }

  /** Files the writes to a new row under the id that the server has given it. */
  #rename(create: OwnWrite, rowId: ID): void {
    const edits = [...(this.#byRow.get(create.row) ?? [])];
    this.#byRow.delete(create.row);
    create.row = this.#rowOf({ ...create.stored, rowId });
    for (const edit of edits) {
      edit.row = create.row;
      this.#file(edit);
    }
  }

  #file(own: OwnWrite): void {
    this.#byRow.set(own.row, (this.#byRow.get(own.row) ?? new Set<OwnWrite>()).add(own));
  }

  #unanswered(row: string): OwnWrite[] {
    return [...(this.#byRow.get(row) ?? [])].filter(({ state }) => state !== 'refused');
  }

  #save(own: OwnWrite, changes: Partial<StoredWrite>): void {
    this.store.put((own.stored = { ...own.stored, ...changes }));
  }

  #delete(own: OwnWrite): void {
    this.#takeOut(own);
    this.store.delete(own.stored);
  }

  #takeOut(own: OwnWrite): void {
    this.all.delete(own.stored.id);
    this.#refused.delete(own);
    const others = this.#byRow.get(own.row);
    if (others?.delete(own) && !others.size) this.#byRow.delete(own.row);
  }

  #rowOf(write: StoredWrite): string {
    return rowOf(write, this.store.ids);
  }
}

function seriesOf({ series, id }: StoredWrite): string {
  return series ?? id;
}

/** Makes a new write build on the newest of its row's `others`, whose values may hide the rest. */
function joinSeries(own: OwnWrite, others: readonly OwnWrite[]): void {
  const { stored, keepsVersion } = others.reduce((a, b) =>
    a.stored.order > b.stored.order ? a : b,
  );
  own.stored = { ...own.stored, series: seriesOf(stored), row: stored.row ?? own.stored.row };
  own.keepsVersion = keepsVersion;
}

/** Whether later edits of a new row, which `failure` holds, have changed every field that was refused. */
function isMended({ operation, changes }: StoredWrite, failure: AdkWriteError<object>): boolean {
  const [sent, latest] = [changes, failure.changes] as Record<string, unknown>[];
  const refused = Object.keys(failure.fieldErrors);
  const isReplaced = (name: string): boolean =>
    name in latest && !sameJson(sent[name], latest[name]);
  return operation === 'create' && refused.length > 0 && refused.every(isReplaced);
}
