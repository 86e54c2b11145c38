import { inject, InjectionToken, signal, untracked } from '@angular/core';
import { AdkError, type ID } from '@adk/state';
import { idFieldOf, isTempId, toAdkError } from '@adk/state/internal';
import type { AdkBulkWrite } from './bulk';
import { Failures, type Failure } from './failures';
import type { Lane } from './lane';
import { Lanes, rowKey } from './lanes';
import { Reporter, rowAfter } from './reporter';
import type { RowWrites } from './row-writes';
import { send, withoutTempId, type Reply } from './send';
import { TempIds } from './temp-ids';
import { readAgain, unknownOutcome, watchForCopy } from './unknown-outcome';
import { AdkWriteError, mayHaveSucceeded, type AdkWrite, type Author, type Entry } from './write';

/** What a screen asks the queue for. */
export type Request<T extends object> = Pick<AdkWrite<T>, 'operation' | 'id' | 'changes' | 'row'> &
  Pick<Entry<T>, 'optimistic' | 'index' | 'findCopy'>;

/** Holds the writes of every resource in one application, and sends each row's in order. */
export class Queue<T extends object = object> {
  readonly #reporter = new Reporter<T>();

  readonly lanes = new Lanes<T>((row, lane) => void this.#send(row, lane));
  readonly failures = new Failures<T>();
  readonly temps = new TempIds();
  /** The bulk writes that are under way, or that stopped with an error. */
  readonly bulkWrites = signal<readonly AdkBulkWrite<T>[]>([]);

  /** Names a row of a resource, given any id that it has had. */
  key(resource: string, id: ID): string {
    return rowKey(resource, this.temps.current(id));
  }

  add(author: Author<T>, request: Request<T>, settle: Entry<T>['settle']): Entry<T> {
    const { resource, screen, source, query } = author;
    const { operation, optimistic, index, findCopy } = request;
    const id = this.temps.current(request.id);
    const field = operation === 'create' && isTempId(id) && idFieldOf(screen.list);
    const changes = { ...request.changes, ...(field && { [field]: id }) };
    const row = this.lanes.open(resource, id);
    row.confirmed = screen.confirmed(resource, id) ?? row.confirmed ?? request.row;
    const before = row.removing ? undefined : (row.confirmed ?? row.draft?.row);
    const shown = before && row.patch(before);

    const created = operation === 'create' ? this.temps.creating(id) : undefined;
    const entry: Entry<T> = {
      write: { resource: source.key?.() ?? '', query, operation, id, changes, row: row.confirmed },
      author,
      // Without a field to put a temporary id in, a list could not hold the row.
      optimistic: optimistic && field !== undefined,
      index,
      findCopy,
      settle: (result) => (created?.(), settle(result)),
    };
    this.failures.supersede(this.key(resource, id), entry.write);
    row.push(entry);
    this.#reporter.publish(entry, { type: 'pending', ids: [id] });
    this.#reporter.unconfirmed(entry, 'started', id, shown);
    this.#schedule(row);
    return entry;
  }

  /** Queues a failed write again, with any `corrections`. */
  retry(
    failure: Failure<T>,
    corrections: Partial<T>,
    settle: Entry<T>['settle'],
    optimistic = true,
  ): void {
    const { author, index, findCopy, error } = failure;
    const { operation, id, row } = error;
    const changes = operation === 'remove' ? {} : { ...error.changes, ...corrections };
    // The list may already show the row that an earlier try stored.
    optimistic &&= !findCopy;
    this.add(author, { operation, id, changes, row, optimistic, index, findCopy }, settle);
  }

  /** Takes back those of `entries`, all of one author, that have not been sent. */
  withdraw(entries: readonly Entry<T>[]): void {
    const unsent = entries.filter(({ sent }) => !sent);
    if (!unsent.length) return;
    const { resource } = unsent[0].author;
    const rows = unsent.map((entry) => {
      const row = this.lanes.open(resource, this.temps.current(entry.write.id));
      entry.sent = true;
      row.retain((other) => other !== entry);
      this.lanes.release(resource, row);
      return row;
    });
    this.#reporter.publish(unsent[0], { type: 'pending', ids: rows.map(({ id }) => id) });
    unsent.forEach((entry, i) => this.#reporter.unconfirmed(entry, 'failed', rows[i].id, rows[i].confirmed));
    for (const entry of unsent) entry.settle(null);
    this.#afterWrite(unsent[0]);
  }

  /** Lets the row's first write go, once the new rows that it refers to have their ids. */
  #schedule(row: RowWrites<T>): void {
    const [entry] = row.entries;
    if (row.busy || !entry) return;
    row.busy = true;
    const enter = (): void => this.lanes.get(entry.author.resource)?.enter(row);
    const awaited = this.temps.awaited(entry.write.changes, row.id);
    if (awaited.length) void Promise.all(awaited).then(enter);
    else enter();
  }

  async #send(row: RowWrites<T>, lane: Lane<T>): Promise<void> {
    const [entry] = row.entries;
    entry.sent = true;
    let reply: Reply<T> | AdkError;
    try {
      reply = await untracked(() => this.#request(entry, row.id));
    } catch (error) {
      reply = toAdkError(error);
    }
    const unsure = reply instanceof AdkError && mayHaveSucceeded(reply);
    if (unsure || (reply as AdkError).status === 404) this.#reporter.publish(entry, { type: 'uncertain' });
    if (unsure && entry.write.operation === 'create') {
      lane.leave();
      await this.#investigate(row, entry);
      this.#fail(row, unknownOutcome(reply as AdkError));
    } else {
      if (reply instanceof AdkError) this.#fail(row, reply);
      else this.#succeed(row, reply);
      lane.leave();
    }
    this.#afterWrite(entry);
  }

  async #request(entry: Entry<T>, id: ID): Promise<Reply<T>> {
    if (entry.write.operation !== 'update' || !isTempId(id)) return send(entry, id, this.temps);
    const failure = this.failures.get(this.key(entry.author.resource, id));
    throw failure?.error ?? new AdkError('unsupported', 'This row could not be created.');
  }

  /** Takes a draft that the server may have stored off the screen, and reads the page again. */
  #investigate(row: RowWrites<T>, entry: Entry<T>): Promise<void> {
    const { screen, resource } = entry.author;
    entry.optimistic = false;
    row.retain(() => true);
    this.#reporter.publish(entry, { type: 'pending', ids: [row.id] });
    const isOwnRow = (id: ID): boolean => isTempId(this.temps.original(id, () => resource));
    entry.findCopy ??= watchForCopy(screen, entry.write.changes, row.id, isOwnRow);
    return readAgain(screen);
  }

  #succeed(row: RowWrites<T>, reply: Reply<T>): void {
    const { id } = reply;
    const queuedId = row.id;
    const entry = row.shift();
    const { resource, screen } = entry.author;
    const before = screen.confirmed(resource, queuedId) ?? row.confirmed;
    this.failures.supersede(this.key(resource, queuedId), entry.write);
    if (entry.write.operation === 'remove') this.failures.set(this.key(resource, id));
    if (`${id}` !== `${queuedId}`) row = this.#rename(resource, row, id);
    else row.busy = false;

    row.confirmed = rowAfter(entry, before, reply.fields);
    this.lanes.release(resource, row);
    this.#reporter.confirmed(entry, queuedId, reply, before);
    this.#schedule(row);
    entry.settle({ ok: true, id });
  }

  /** Hands what is queued for a draft to the row with the real id. */
  #rename(resource: string, draft: RowWrites<T>, id: ID): RowWrites<T> {
    const row = this.lanes.open(resource, id);
    for (const entry of draft.entries) row.push(entry);
    draft.retain(() => false);
    this.lanes.release(resource, draft);
    // A draft's own id is no alias for the server's: it may be another row's id, or any value.
    if (isTempId(draft.id)) this.temps.named(draft.id, id, resource);
    return row;
  }

  #fail(row: RowWrites<T>, cause: AdkError): void {
    const { id } = row;
    const entry = row.shift();
    const { author, write, index, findCopy } = entry;
    const key = this.key(author.resource, id);
    // What was done to a draft ends with it, at once, so that a retry finds every edit.
    const followers: Entry<T>[] = [];
    while (
      write.operation === 'create' &&
      (row.entries[0]?.write.operation ?? 'create') !== 'create'
    ) {
      followers.push(row.shift());
    }
    const changes = withoutTempId<T>(
      Object.assign({}, write.changes, ...followers.map((each) => each.write.changes)),
      id,
      entry,
    );
    const confirmed = author.screen.confirmed(author.resource, id) ?? row.confirmed;
    const own = new AdkWriteError(cause, id, write.operation, changes, confirmed, write.resource);
    const error = this.failures.add(key, { error: own, author, index, findCopy });
    // A retry must not bring back a value that a later write has replaced.
    this.failures.forget(key, (field) => row.overwrites(field));
    if (followers.some((each) => each.write.operation === 'remove') && own.outcome === 'refused') {
      this.failures.set(key);
    }

    row.busy = false;
    this.lanes.release(author.resource, row);
    this.#reporter.publish(
      entry,
      error.operation === 'create' ? { type: 'discarded', id } : { type: 'pending', ids: [id] },
    );
    for (const each of [entry, ...followers]) this.#reporter.unconfirmed(each, 'failed', id, confirmed);
    this.#schedule(row);
    for (const each of [entry, ...followers]) {
      each.sent = true;
      const moot = each !== entry && each.write.operation === 'remove' && own.outcome === 'refused';
      each.settle(moot ? { ok: true, id } : { ok: false, id, error });
    }
  }

  #afterWrite(entry: Entry<T>): void {
    this.lanes.afterWrite(entry.author.resource, (state) =>
      this.#reporter.publish(entry, { type: 'settled', state }),
    );
  }
}

const QUEUE = /* @__PURE__ */ new InjectionToken<unknown>('AdkQueue', {
  factory: () => new Queue(),
});

/** The application's queue. */
export function injectQueue<T extends object>(): Queue<T> {
  return inject(QUEUE) as Queue<T>;
}
