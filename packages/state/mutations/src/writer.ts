import { untracked } from '@angular/core';
import { AdkError, type AdkSource, type ID } from '@adk/state';
import {
  checkExactIds,
  injectWiring,
  isObject,
  isTempId,
  toAdkError,
  Workload,
} from '@adk/state/internal';
import { Display } from './display';
import { Failures } from './failures';
import { Ledger } from './ledger';
import type { AdkWriteResult } from './outcome';
import { takeUntilCreate, type Change, type Row, type Write } from './row';
import { Slots } from './slots';
import { TempIds } from './temp-ids';

/** Sends each row's writes in order, and settles them one by one. */
export class Writer<T extends object> {
  readonly #wiring = injectWiring();
  readonly #slots: Slots;
  #landed = false;

  readonly display = new Display<T>();
  readonly ledger = new Ledger(this.display);
  readonly failures = new Failures<T>();
  readonly temps = new TempIds();
  readonly workload = new Workload(() => this.#onQuiet());
  /** Counts the writes that changed the collection, or may have. */
  revision = 0;

  constructor(concurrency: number) {
    this.#slots = new Slots(concurrency);
  }

  /** Queues a change. The promise never rejects. */
  write(
    id: ID,
    change: Change<T>,
    optimistic: boolean,
    index?: number,
  ): Promise<AdkWriteResult<T>> {
    const row = this.ledger.open(id);
    const outcome = new Promise<AdkWriteResult<T>>((resolve) => {
      row.writes.push({ ...change, optimistic, resolve });
    });
    row.index ??= index ?? this.failures.indexOf(this.ledger.key(id));
    if (change.operation === 'create') {
      row.elders = this.display.list.ids();
      this.temps.creating(id, outcome);
      this.display.recountSelection(id, 1);
    }
    this.workload.begin();
    this.failures.supersede(this.ledger.key(id), change);
    this.ledger.update(row);
    void this.#drain(row);
    return outcome;
  }

  async #drain(row: Row<T>): Promise<void> {
    const [write] = row.writes;
    if (row.sending || !write) return;
    row.sending = true;
    let reply: { id: ID; change: Change<T> } | AdkError;
    try {
      const awaited = this.temps.awaited(write.changes, row.id);
      if (awaited.length) await Promise.all(awaited);
      reply = await this.#slots.run(() => untracked(() => this.#send(row, write)));
    } catch (error) {
      reply = toAdkError(error);
    }
    row.sending = false;
    this.ledger.open(row.id, row.resource);
    row.writes.shift();
    if (reply instanceof AdkError) this.#fail(row, write, reply);
    else row = this.#succeed(row, write, reply.id, reply.change);
    void this.#drain(row);
    this.workload.end();
  }

  /** Resolves to the row's real id, and to the change as the server made it. */
  async #send({ id, resource }: Row<T>, write: Write<T>): Promise<{ id: ID; change: Change<T> }> {
    const { operation } = write;
    if (operation !== 'create' && isTempId(id)) {
      if (operation === 'remove') return { id, change: write };
      const failure = this.failures.get(this.ledger.key(id, resource));
      throw failure ?? new AdkError('unsupported', 'This row could not be created.');
    }
    if (resource !== this.#wiring.resource()) {
      throw new AdkError('unsupported', 'Another collection was opened before this was saved.');
    }

    const source = this.#wiring.source() as Required<AdkSource<T>>;
    if (operation === 'remove') {
      await source.remove(id).catch((error: AdkError | undefined) => {
        // A row that is gone already is what was asked for.
        if (error?.status !== 404 && error?.status !== 410) throw error;
      });
      return { id, change: write };
    }
    const changes = this.temps.replaced(this.#withoutTempId(write.changes, id));
    if (operation === 'update') {
      const stored = await source.update(id, changes);
      const own = isObject(stored) && `${this.idOf(stored) ?? id}` === `${id}`;
      return { id, change: { operation, changes: { ...changes, ...(own && stored) } } };
    }
    const stored = await source.create(changes);
    checkExactIds([stored], this.display.list);
    const realId = this.idOf(stored);
    if (realId === undefined) {
      throw new AdkError('invalid-reply', 'The new row came back without an id.', {
        cause: stored,
      });
    }
    // Some servers answer with the id alone.
    const whole = Object.keys(changes).every((field) => field in stored);
    return {
      id: realId,
      change: { operation, changes: whole ? stored : { ...changes, ...stored } },
    };
  }

  /** The id that `item` carries, if any. */
  idOf(item: Partial<T>): ID | undefined {
    try {
      return this.display.list.idOf(item as T);
    } catch {
      return undefined;
    }
  }

  #withoutTempId(changes: Partial<T>, id: ID): Partial<T> {
    return isTempId(id) ? this.display.withoutId(changes) : changes;
  }

  #succeed(sent: Row<T>, write: Write<T>, id: ID, change: Change<T>): Row<T> {
    const key = this.ledger.key(sent.id, sent.resource);
    if (change.operation === 'remove') this.failures.set(key);
    else this.failures.supersede(key, write);
    // A draft's own id is no alias for the server's: it may be another row's id, or any value.
    if (isTempId(sent.id) && id !== sent.id) this.temps.named(sent.id, id);
    const row = this.ledger.rename(sent, id);
    this.ledger.confirm(row, change);
    this.#changed();
    this.ledger.update(row, change.operation === 'remove');
    write.resolve({ ok: true, id });
    return row;
  }

  #fail(row: Row<T>, write: Write<T>, cause: AdkError): void {
    const { id } = row;
    const key = this.ledger.key(id, row.resource);
    // What was done to a draft ends with it, at once, so that a retry finds every edit.
    const followers = write.operation === 'create' ? takeUntilCreate(row.writes) : [];
    const changes = [write, ...followers].reduce((all, each) => ({ ...all, ...each.changes }), {});
    const change = { ...write, changes: this.#withoutTempId(changes, id) };
    const error = this.failures.add(key, row, change, cause);
    if (followers.some(({ operation }) => operation === 'remove')) this.failures.set(key);
    // The server may have done it after all, or has told us that the row on screen is gone.
    if (['timeout', 'invalid-reply'].includes(error.kind) || error.status === 404) {
      this.ledger.stale = true;
      this.#changed();
    }
    // A row that never came to be leaves the selection as a removed one does.
    this.ledger.update(row, error.operation === 'create');
    if (error.operation === 'create') this.display.recountSelection(id, -1);
    write.resolve({ ok: false, id, error });
    for (const { operation, resolve } of followers) {
      resolve(operation === 'remove' ? { ok: true, id } : { ok: false, id, error });
      this.workload.end();
    }
  }

  #changed(): void {
    this.revision++;
    this.#landed = true;
    this.#wiring.writes.next('landed');
  }

  #onQuiet(): void {
    const [landed, stale] = [this.#landed, this.ledger.stale];
    this.#landed = this.ledger.stale = false;
    this.display.forgetOrder();
    if (stale) this.#wiring.refresh();
    if (landed) this.#wiring.writes.next('quiet');
  }
}
