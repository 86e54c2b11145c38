import { inject, InjectionToken, signal } from '@angular/core';
import type { ID } from '@adk/state';
import { idFieldOf, isTempId } from '@adk/state/internal';
import type { AdkBulkWrite } from './bulk';
import { Delivery } from './delivery';
import { Failures, type Failure } from './failures';
import { Lanes, rowKey } from './lanes';
import { queuedWrite, type AdkQueuedWrite } from './queued-write';
import { Reporter } from './reporter';
import { TempIds } from './temp-ids';
import type { AdkWrite, Author, Entry } from './write';

/** What a screen asks the queue for. */
export type Request<T extends object> = Pick<AdkWrite<T>, 'operation' | 'id' | 'changes' | 'row'> &
  Omit<Entry<T>, 'write' | 'author' | 'writes' | 'settle'>;

/** Holds the writes of every resource in one application. */
export class Queue<T extends object = object> {
  readonly #reporter = new Reporter<T>();

  readonly delivery: Delivery<T> = new Delivery(this, this.#reporter);
  readonly lanes: Lanes<T> = new Lanes((row, lane) => void this.delivery.send(row, lane));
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
      writes: row,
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
    this.delivery.schedule(row);
    // The app is stable while all its writes are held.
    if (entry.write.held) this.lanes.afterWrite(resource, () => undefined);
    return entry;
  }

  /**
   * If the row's last write is a removal that is held, gives its result to `settle` too, and returns
   * true. A second removal would go ahead when the first is undone.
   */
  joinRemoval(resource: string, id: ID, settle: Entry<T>['settle']): boolean {
    const last = this.lanes.get(resource)?.row(this.temps.current(id))?.entries.at(-1);
    // A guarded removal may be refused where a plain one would not.
    if (last?.write.operation !== 'remove' || !last.write.held || last.guarded) return false;
    const first = last.settle;
    last.settle = (result) => {
      first(result);
      settle(result);
    };
    return true;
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
    this.delivery.schedule(this.lanes.open(entry.author.resource, entry.writes.id));
    if (!entry.sent) this.lanes.afterWrite(entry.author.resource, () => undefined);
  }

  /** Takes back those of `entries`, all of one author, that have not been sent. */
  withdraw(entries: readonly Entry<T>[]): void {
    const unsent = entries.filter(({ sent, tried }) => !sent && !tried);
    if (!unsent.length) return;
    const { resource } = unsent[0].author;
    const rows = unsent.map((entry) => {
      const row = this.lanes.open(resource, entry.writes.id);
      entry.sent = true;
      row.replace(row.entries.filter((other) => other !== entry));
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
    for (const row of rows) this.delivery.schedule(row);
    for (const entry of unsent) entry.settle(null);
    this.delivery.afterWrite(unsent[0]);
  }
}

const QUEUE = /* @__PURE__ */ new InjectionToken<unknown>('AdkQueue', {
  factory: () => new Queue(),
});

/** The application's queue. */
export function injectQueue<T extends object>(): Queue<T> {
  return inject(QUEUE) as Queue<T>;
}
