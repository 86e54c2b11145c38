import { signal } from '@angular/core';
import type { ID } from '@adk/state';
import { injectWiring, KeyedNotifier, type Sent } from '@adk/state/internal';
import type { Display } from './display';
import { applied, type Change, type Row } from './row';
import { mayMove } from './staleness';

/** The rows being written to, kept true through the loads that overlap their writes. */
export class Ledger<T extends object> {
  readonly #wiring = injectWiring();
  readonly #display: Display<T>;
  readonly #rows = new Map<string, Row<T>>();
  readonly #readers = new KeyedNotifier();
  /** The key of the source whose rows the loader last put on screen. */
  readonly #loaded = signal<string | undefined>(undefined);
  #lastSent: Sent | undefined;
  #loading = false;

  /** Whether the page must be read again once the writes are over. */
  stale = false;

  constructor(display: Display<T>) {
    this.#display = display;
    this.#wiring.loads.subscribe((event) => {
      if (event === 'replaced' || event === 'appended') return this.#rebase(event === 'replaced');
      this.#loading = event !== 'over';
      if (event !== 'over') this.#lastSent = event;
      for (const row of this.#rows.values()) {
        row.landed = [];
        this.release(row);
      }
    });
  }

  /** The key of the source that the rows on screen belong to. */
  resource(): string {
    return this.#loaded() ?? this.#wiring.resource();
  }

  /** Tells the same id in two collections apart. */
  key(id: ID, resource = this.resource()): string {
    return JSON.stringify([resource, `${id}`]);
  }

  pending(id: ID): boolean {
    const key = this.key(id);
    this.#readers.track(key);
    return !!this.#rows.get(key)?.writes.length;
  }

  /** The record of a row, up to date with the list. */
  open(id: ID, resource = this.resource()): Row<T> {
    const key = this.key(id, resource);
    const row = this.#rows.get(key) ?? { id, resource, writes: [], landed: [] };
    this.#rows.set(key, row);
    if (resource === this.resource()) this.#display.absorb(row);
    return row;
  }

  /** Records that the server accepted `change`. */
  confirm(row: Row<T>, change: Change<T>): void {
    if (this.#lastSent) {
      const { resource, query } = this.#lastSent;
      this.stale ||=
        change.operation === 'update'
          ? mayMove(resource, query, row.confirmed, change.changes)
          : // A local view holds every row, so there is no page to refill.
            !this.#wiring.view() || this.#loading;
    }
    row.confirmed = applied(row.confirmed, change);
    if (this.#loading) row.landed.push(change);
  }

  /** Hands what `from` has on screen and has yet to send to the row with the real id. */
  rename(from: Row<T>, id: ID): Row<T> {
    const to = this.open(id, from.resource);
    if (to === from) return to;
    if (from.resource === this.resource()) this.#display.rename(from, to);
    for (const write of from.writes.splice(0)) to.writes.push(write);
    this.release(from);
    return to;
  }

  /** Brings the screen up to date with a row whose writes have changed. */
  update(row: Row<T>, removed = false): void {
    if (row.resource === this.resource()) this.#display.show(row, removed);
    this.release(row);
  }

  /** Wakes the row's readers, and drops its record if nothing needs it any more. */
  release(row: Row<T>): void {
    const key = this.key(row.id, row.resource);
    if (row.pending !== row.writes.length > 0) this.#readers.notify(key);
    row.pending = row.writes.length > 0;
    if (!row.pending && !row.landed.length) this.#rows.delete(key);
  }

  #rebase(replaced: boolean): void {
    this.#loaded.set(this.#lastSent?.resource);
    const rows = [...this.#rows.values()].filter((row) => row.resource === this.resource());
    // Rows that stay on screen are not counted into the new total.
    if (!replaced) this.stale ||= rows.some((row) => row.pending);
    // The twin may be an older row that merely looks the same, which the next load brings back.
    for (const row of rows) if (this.#display.hideTwin(row)) this.stale = true;
    for (const row of rows) this.#display.rebase(row, replaced);
    for (const row of rows) this.#display.show(row);
  }
}
