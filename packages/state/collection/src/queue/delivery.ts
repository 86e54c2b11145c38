import { untracked } from '@angular/core';
import { AdkError, type ID } from '@adk/state';
import { attempt, isTempId, toAdkError } from '@adk/state/internal';
import type { Snapshot } from '../rows/list-sync';
import type { Lane } from './lane';
import type { Queue } from './queue';
import { rowAfter, type Reporter } from './reporter';
import type { RowWrites } from './row-writes';
import { send, withoutTempId, type Reply } from './send';
import type { TempIds } from './temp-ids';
import { findCopy, readAgain, unknownOutcome } from './unknown-outcome';
import { AdkWriteError, mayHaveSucceeded, type Entry } from './write';

/** Sends each row's queued writes in order, and turns their answers into confirmed rows or failures. */
export class Delivery<T extends object> {
  constructor(
    private readonly queue: Queue<T>,
    private readonly reporter: Reporter<T>,
  ) {}

  /** Lets the row's first write go, once the new rows that it refers to have their ids. */
  schedule(row: RowWrites<T>): void {
    const [entry] = row.entries;
    if (row.busy || !entry) return;
    const lane = this.queue.lanes.get(entry.author.resource)!;
    if (entry.write.held) return void lane.held.add(row);
    lane.held.delete(row);
    row.busy = true;
    const enter = (): void => lane.enter(row);
    const awaited = this.queue.temps.awaited(entry.write.changes, row.id);
    if (awaited.length) void Promise.all(awaited).then(enter);
    else enter();
  }

  /** Sends the row's first write, and takes in its answer. */
  async send(row: RowWrites<T>, lane: Lane<T>): Promise<void> {
    const [entry] = row.entries;
    const leave = (): void => {
      lane.leave();
      this.afterWrite(entry);
    };
    entry.sent = true;
    if (entry.deferral?.takeTurn) return entry.deferral.takeTurn().then(leave);
    const { screen, resource } = entry.author;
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
    if (reply instanceof AdkError && entry.deferral?.keeps?.(reply, page)) return leave();
    // A server answers a repeated write with its first reply, which may be out of date by now.
    const uncertain =
      entry.tried ||
      entry.restored ||
      (reply instanceof AdkError
        ? mayHaveSucceeded(reply) || isOutdated(reply)
        : lane.contradicts(reply));
    if (uncertain) this.reporter.publish(entry, { type: 'uncertain', id: row.id });
    if (reply instanceof AdkError && reply.current) this.#learn(row, reply.current as T);
    if (!(reply instanceof AdkError)) this.#succeed(row, lane, reply, before);
    else if (!page || !mayHaveSucceeded(reply)) this.fail(row, reply);
    else {
      // Other rows need not wait for the search.
      lane.leave();
      await this.#investigate(row, page);
      this.fail(row, unknownOutcome(reply));
      return this.afterWrite(entry);
    }
    leave();
  }

  async #request(entry: Entry<T>, { id, base }: RowWrites<T>): Promise<Reply<T>> {
    if (entry.write.operation !== 'update' || !isTempId(id))
      return send(entry, id, this.queue.temps, base);
    const failure = this.queue.failures.get(this.queue.key(entry.author.resource, id));
    throw failure?.error ?? new AdkError('unsupported', 'This row could not be created.');
  }

  /** Shows every screen the row that a refusal has brought. */
  #learn(row: RowWrites<T>, current: T): void {
    const change = { type: 'update', changes: current } as const;
    row.confirmed = { ...row.confirmed, ...current };
    this.reporter.publish(row.entries[0], { type: 'confirmed', id: row.id, change });
  }

  /** Takes a draft that the server may have stored off the screen, and looks for the stored row. */
  async #investigate(row: RowWrites<T>, sentFrom: Snapshot): Promise<void> {
    const [entry] = row.entries;
    const { author, tries = [] } = entry;
    entry.optimistic = false;
    row.replace(row.entries);
    this.reporter.publish(entry, { type: 'pending', ids: [row.id] });
    const draft = sentDraft(entry, this.queue.temps);
    entry.tries = [...tries, { draft, pages: [sentFrom, author.screen.snapshot()] }];
    await readAgain(author.screen);
    findCopy(author, entry.tries, this.queue.temps);
  }

  #succeed(row: RowWrites<T>, lane: Lane<T>, reply: Reply<T>, before: T | undefined): void {
    const { id } = reply;
    const queuedId = row.id;
    const entry = row.shift();
    const { resource, screen } = entry.author;
    const { operation } = entry.write;
    const latest = screen.confirmed(resource, queuedId) ?? row.confirmed;
    this.queue.failures.supersede(this.queue.key(resource, queuedId), entry.write);
    if (operation === 'remove') this.queue.failures.set(this.queue.key(resource, id));
    if (`${id}` !== `${queuedId}`) row = this.#rename(resource, row, id);
    else row.busy = false;

    row.confirmed = rowAfter(entry, latest, reply.fields);
    row.base = rowAfter(entry, row.base, reply.fields);
    entry.stored = reply.fields;
    this.queue.lanes.release(resource, row);
    this.reporter.confirmed(entry, queuedId, reply, before ?? latest);
    // A load can bring a new row, and a user edit or remove it, before its create is answered.
    const removed = { type: 'remove' } as const;
    if (operation === 'remove') lane.heard.set(`${id}`, { ...removed, id });
    else if (operation === 'update') lane.heard.set(`${id}`, { type: 'put', row: reply.fields });
    else if (lane.heard.get(`${id}`)?.type === 'remove') {
      this.reporter.publish(entry, { type: 'confirmed', id, change: removed });
    }
    this.schedule(row);
    entry.settle({ ok: true, id });
  }

  /** Hands what is queued for a draft to the row with the real id. */
  #rename(resource: string, draft: RowWrites<T>, id: ID): RowWrites<T> {
    const row = this.queue.lanes.open(resource, id);
    for (const entry of draft.entries) row.push(entry);
    draft.replace([]);
    this.queue.lanes.release(resource, draft);
    // A draft's own id is no alias for the server's: it may be another row's id, or any value.
    if (isTempId(draft.id)) this.queue.temps.named(draft.id, id, resource);
    return row;
  }

  /** Turns the row's first write into a failure. */
  fail(row: RowWrites<T>, cause: AdkError): void {
    const { id } = row;
    const entry = row.shift();
    const { author, write, index, tries, via } = entry;
    const key = this.queue.key(author.resource, id);
    // What was done to a draft ends with it, at once, so that a retry finds every edit.
    const followers = write.operation === 'create' ? row.shiftUntilCreate() : [];
    for (const each of followers) each.sent = true;
    const changes = withoutTempId<T>(
      Object.assign({}, write.changes, ...followers.map((each) => each.write.changes)),
      id,
      entry,
    );
    const confirmed = author.screen.confirmed(author.resource, id) ?? row.confirmed;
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
    const error = this.queue.failures.add(key, { error: own, author, index, tries, via });
    // A retry must not bring back a value that a later write has replaced.
    this.queue.failures.forget(key, (field) => row.overwrites(field));
    // Removing a draft that was never stored has nothing left to do.
    const isDone = (each: Entry<T>): boolean =>
      each !== entry && each.write.operation === 'remove' && own.outcome === 'refused';
    if (followers.some(isDone)) this.queue.failures.set(key);

    row.busy = false;
    this.queue.lanes.release(author.resource, row);
    this.reporter.publish(
      entry,
      error.operation === 'create' ? { type: 'discarded', id } : { type: 'pending', ids: [id] },
    );
    for (const each of [entry, ...followers])
      this.reporter.unconfirmed(each, 'failed', id, confirmed, error);
    this.schedule(row);
    for (const each of [entry, ...followers]) {
      each.settle(isDone(each) ? { ok: true, id } : { ok: false, id, error });
    }
  }

  /** Tells the screens how far the resource's writes have come. */
  afterWrite(entry: Entry<T>): void {
    this.queue.lanes.afterWrite(entry.author.resource, (state) => {
      // An outbox sends one write at a time, and a list must not be read again after each.
      if (entry.deferral?.isFollowed?.()) state = 'waiting';
      this.reporter.publish(entry, { type: 'settled', state });
    });
  }
}

/** The draft of a create, as it was sent. */
export function sentDraft<T extends object>(entry: Entry<T>, temps: TempIds): Partial<T> {
  const draft = withoutTempId(entry.write.changes, entry.writes.id, entry);
  return attempt(() => temps.replaced(draft)) ?? draft;
}

/** Whether a refusal says that the row on screen is not the server's, without bringing that. */
function isOutdated({ kind, status, current }: AdkError): boolean {
  return kind === 'conflict' ? !current : status === 404;
}
