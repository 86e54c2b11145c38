import { inject, InjectionToken, signal, untracked } from '@angular/core';
import { AdkError, type ID } from '@adk/state';
import { attempt, idFieldOf, isTempId, toAdkError } from '@adk/state/internal';
import type { Snapshot } from '../rows/list-sync';
import type { AdkBulkWrite } from './bulk';
import { Failures, type Failure } from './failures';
import type { Lane } from './lane';
import { Lanes, rowKey } from './lanes';
import { queuedWrite, type AdkQueuedWrite } from './queued-write';
import { Reporter, rowAfter } from './reporter';
import type { RowWrites } from './row-writes';
import { send, withoutTempId, type Reply } from './send';
import { TempIds } from './temp-ids';
import { findCopy, readAgain, unknownOutcome } from './unknown-outcome';
import { AdkWriteError, mayHaveSucceeded, type AdkWrite, type Author, type Entry } from './write';

/** What a screen asks the queue for. */
export type Request<T extends object> = Pick<AdkWrite<T>, 'operation' | 'id' | 'changes' | 'row'> &
  Omit<Entry<T>, 'write' | 'author' | 'settle'>;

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
    const { resource, screen, connector, source, query } = author;
    const { operation, id: givenId, changes: given, row: givenRow, ...details } = request;
    const id = this.temps.current(givenId);
    const field = operation === 'create' && isTempId(id) && idFieldOf(screen.identity);
    const changes = { ...given, ...(field && { [field]: id }) };
    const row = this.lanes.open(resource, id);
    row.confirmed = screen.confirmed(resource, id) ?? row.confirmed ?? givenRow;
    // A restored write builds on the row that its user saw then.
    row.base ??= (request.restored && givenRow) || row.confirmed;
    const before = row.removing ? undefined : (row.confirmed ?? row.draft?.row);
    const shown = before && row.patch(before);

    const created = operation === 'create' ? this.temps.creating(id) : undefined;
    const entry: Entry<T> = {
      ...details,
      write: { resource: source.key?.() ?? '', query, operation, id, changes, row: row.confirmed },
      author,
      // Without a field to put a temporary id in, a list could not hold the row.
      optimistic: request.optimistic && field !== undefined,
      before: shown,
      settle: (result) => {
        created?.();
        for (const each of [...waiting, settle]) each(result);
      },
    };
    const key = this.key(resource, id);
    const waiting = this.failures.announce(key, entry);
    this.failures.supersede(key, entry.write);
    row.push(entry);
    this.#reporter.publish(entry, { type: 'pending', ids: [id] });
    this.#reporter.unconfirmed(entry, 'started', id, shown);
    if (connector.hooks('onWrite').length) {
      connector.emit('onWrite', queuedWrite(entry, this) as AdkQueuedWrite<object>);
    }
    this.#schedule(row);
    // The app is stable while all its writes are held.
    if (entry.write.held) this.lanes.afterWrite(resource, () => undefined);
    return entry;
  }

  /** Queues a failed write again, with any `corrections`. */
  retry(
    failure: Failure<T>,
    corrections: Partial<T>,
    settle: Entry<T>['settle'],
    optimistic = true,
  ): void {
    const { author, index, tries, error } = failure;
    const { operation, id, row } = error;
    const changes = operation === 'remove' ? {} : { ...error.changes, ...corrections };
    // The user has seen the other version, so whatever found the conflict has no more say.
    const via = error.kind === 'conflict' ? undefined : failure.via;
    // The list may already show the row that an earlier try stored.
    optimistic &&= !tries;
    this.add(
      author,
      { operation, id, changes, row, optimistic, index, tries, corrections, via },
      settle,
    );
  }

  /** Lets a held write go. */
  release(entry: Entry<T>): void {
    if (entry.sent) return;
    entry.write = { ...entry.write, held: false };
    this.#schedule(this.lanes.open(entry.author.resource, this.temps.current(entry.write.id)));
    if (!entry.sent) this.lanes.afterWrite(entry.author.resource, () => undefined);
  }

  /** Takes back those of `entries`, all of one author, that have not been sent. */
  withdraw(entries: readonly Entry<T>[]): void {
    const unsent = entries.filter(({ sent, tried }) => !sent && !tried);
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
    for (const entry of unsent.filter(({ write }) => write.operation === 'create')) {
      this.#reporter.publish(entry, { type: 'discarded', id: entry.write.id });
    }
    unsent.forEach((entry, i) =>
      this.#reporter.unconfirmed(entry, 'failed', rows[i].id, rows[i].confirmed),
    );
    for (const row of rows) this.#schedule(row);
    for (const entry of unsent) entry.settle(null);
    this.#afterWrite(unsent[0]);
  }

  /** Lets the row's first write go, once the new rows that it refers to have their ids. */
  #schedule(row: RowWrites<T>): void {
    const [entry] = row.entries;
    if (row.busy || !entry) return;
    const lane = this.lanes.get(entry.author.resource)!;
    if (entry.write.held) return void lane.held.add(row);
    lane.held.delete(row);
    row.busy = true;
    const enter = (): void => lane.enter(row);
    const awaited = this.temps.awaited(entry.write.changes, row.id);
    if (awaited.length) void Promise.all(awaited).then(enter);
    else enter();
  }

  async #send(row: RowWrites<T>, lane: Lane<T>): Promise<void> {
    const [entry] = row.entries;
    const { screen, resource } = entry.author;
    entry.sent = true;
    if (entry.deferral?.refusal) return this.#refuse(row, lane, entry.deferral.refusal);
    // A load may bring the stored write before the reply does, so both are noted now.
    const before = untracked(() => screen.confirmed(resource, row.id)) ?? row.confirmed;
    entry.before = before ?? entry.before;
    const page = entry.write.operation === 'create' && untracked(() => screen.snapshot());
    let reply: Reply<T> | AdkError;
    try {
      reply = await untracked(() => this.#request(entry, row));
    } catch (error) {
      reply = toAdkError(error);
    }
    if (reply instanceof AdkError && entry.deferral?.waits?.(reply)) {
      return this.#putBack(row, lane, reply, page);
    }
    // A server answers a repeated write with its first reply, which may be out of date by now.
    const uncertain =
      entry.tried ||
      entry.restored ||
      (reply instanceof AdkError
        ? mayHaveSucceeded(reply) || isOutdated(reply)
        : lane.contradicts(reply));
    if (uncertain) this.#reporter.publish(entry, { type: 'uncertain', id: row.id });
    if (reply instanceof AdkError && reply.current) this.#learn(row, reply.current as T);
    if (page && reply instanceof AdkError && mayHaveSucceeded(reply)) {
      lane.leave();
      await this.#investigate(row, page);
      this.#fail(row, reply);
    } else {
      if (reply instanceof AdkError) this.#fail(row, reply);
      else this.#succeed(row, lane, reply, before);
      lane.leave();
    }
    this.#afterWrite(entry);
  }

  /** Has a deferred write wait for its next try. */
  #putBack(row: RowWrites<T>, lane: Lane<T>, error: AdkError, page: Snapshot | false): void {
    const [entry] = row.entries;
    // A proxy may answer 503 after it has passed the request on.
    entry.tried ||= mayHaveSucceeded(error) || (error.status ?? 0) >= 500;
    if (page && mayHaveSucceeded(error))
      entry.tries ??= [{ draft: this.#sentDraft(row), pages: [page] }];
    entry.sent = row.busy = false;
    entry.write = { ...entry.write, held: true };
    this.lanes.changed();
    this.#schedule(row);
    lane.leave();
    this.#afterWrite(entry);
  }

  /** Fails a write with the answer that it had on an earlier visit. */
  async #refuse(row: RowWrites<T>, lane: Lane<T>, refusal: AdkError): Promise<void> {
    const [entry] = row.entries;
    // The lane is still starting this write.
    await null;
    this.#fail(row, refusal);
    lane.leave();
    this.#afterWrite(entry);
  }

  #sentDraft({ entries: [entry], id }: RowWrites<T>): Partial<T> {
    const draft = withoutTempId(entry.write.changes, id, entry);
    return attempt(() => this.temps.replaced(draft)) ?? draft;
  }

  async #request(entry: Entry<T>, { id, base }: RowWrites<T>): Promise<Reply<T>> {
    if (entry.write.operation !== 'update' || !isTempId(id))
      return send(entry, id, this.temps, base);
    const failure = this.failures.get(this.key(entry.author.resource, id));
    throw failure?.error ?? new AdkError('unsupported', 'This row could not be created.');
  }

  /** Shows every screen the row that a refusal has brought. */
  #learn(row: RowWrites<T>, current: T): void {
    const change = { type: 'update', changes: current } as const;
    row.confirmed = { ...row.confirmed, ...current };
    this.#reporter.publish(row.entries[0], { type: 'confirmed', id: row.id, change });
  }

  /** Takes a draft that the server may have stored off the screen, and looks for the stored row. */
  async #investigate(row: RowWrites<T>, sentFrom: Snapshot): Promise<void> {
    const [entry] = row.entries;
    const { author, tries = [] } = entry;
    entry.optimistic = false;
    row.retain(() => true);
    this.#reporter.publish(entry, { type: 'pending', ids: [row.id] });
    const draft = this.#sentDraft(row);
    entry.tries = [...tries, { draft, pages: [sentFrom, author.screen.snapshot()] }];
    await readAgain(author.screen);
    findCopy(author, entry.tries, this.temps);
  }

  #succeed(row: RowWrites<T>, lane: Lane<T>, reply: Reply<T>, before: T | undefined): void {
    const { id } = reply;
    const queuedId = row.id;
    const entry = row.shift();
    const { resource, screen } = entry.author;
    const { operation } = entry.write;
    const latest = screen.confirmed(resource, queuedId) ?? row.confirmed;
    this.failures.supersede(this.key(resource, queuedId), entry.write);
    if (operation === 'remove') this.failures.set(this.key(resource, id));
    if (`${id}` !== `${queuedId}`) row = this.#rename(resource, row, id);
    else row.busy = false;

    row.confirmed = rowAfter(entry, latest, reply.fields);
    row.base = rowAfter(entry, row.base, reply.fields);
    entry.stored = reply.fields;
    this.lanes.release(resource, row);
    this.#reporter.confirmed(entry, queuedId, reply, before ?? latest);
    // A load can bring a new row, and a user edit or remove it, before its create is answered.
    const removed = { type: 'remove' } as const;
    if (operation === 'remove') lane.heard.set(`${id}`, { ...removed, id });
    else if (operation === 'update') lane.heard.set(`${id}`, { type: 'put', row: reply.fields });
    else if (lane.heard.get(`${id}`)?.type === 'remove') {
      this.#reporter.publish(entry, { type: 'confirmed', id, change: removed });
    }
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
    const { author, write, index, tries, via } = entry;
    const key = this.key(author.resource, id);
    // What was done to a draft ends with it, at once, so that a retry finds every edit.
    const followers = write.operation === 'create' ? row.shiftUntilCreate() : [];
    for (const each of followers) each.sent = true;
    const changes = withoutTempId<T>(
      Object.assign({}, write.changes, ...followers.map((each) => each.write.changes)),
      id,
      entry,
    );
    const confirmed = author.screen.confirmed(author.resource, id) ?? row.confirmed;
    const isNews = cause !== entry.deferral?.refusal;
    if (write.operation === 'create' && mayHaveSucceeded(cause) && isNews)
      cause = unknownOutcome(cause);
    const { operation, resource } = write;
    const own = new AdkWriteError(
      cause,
      id,
      operation,
      changes,
      confirmed,
      resource,
      entry.restored,
    );
    const error = this.failures.add(key, { error: own, author, index, tries, via });
    // A retry must not bring back a value that a later write has replaced.
    this.failures.forget(key, (field) => row.overwrites(field));
    // Removing a draft that was never stored has nothing left to do.
    const isDone = (each: Entry<T>): boolean =>
      each !== entry && each.write.operation === 'remove' && own.outcome === 'refused';
    if (followers.some(isDone)) this.failures.set(key);

    row.busy = false;
    this.lanes.release(author.resource, row);
    this.#reporter.publish(
      entry,
      error.operation === 'create' ? { type: 'discarded', id } : { type: 'pending', ids: [id] },
    );
    for (const each of [entry, ...followers])
      this.#reporter.unconfirmed(each, 'failed', id, confirmed, error);
    this.#schedule(row);
    for (const each of [entry, ...followers]) {
      each.settle(isDone(each) ? { ok: true, id } : { ok: false, id, error });
    }
  }

  #afterWrite(entry: Entry<T>): void {
    this.lanes.afterWrite(entry.author.resource, (state) =>
      this.#reporter.publish(entry, { type: 'settled', state }),
    );
  }
}

/** Whether a refusal says that the row on screen is not the server's, without bringing that. */
function isOutdated({ kind, status, current }: AdkError): boolean {
  return kind === 'conflict' ? !current : status === 404;
}

const QUEUE = /* @__PURE__ */ new InjectionToken<unknown>('AdkQueue', {
  factory: () => new Queue(),
});

/** The application's queue. */
export function injectQueue<T extends object>(): Queue<T> {
  return inject(QUEUE) as Queue<T>;
}
