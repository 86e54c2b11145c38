import { untracked } from '@angular/core';
import type { ID } from '@adk/state';
import { KeyedNotifier, Notifier } from '@adk/state/internal';
import { checkedId, indexRows, type Slots } from './batch';

/** Hears of each write to a list, also one that submits the same row. */
export interface AdkRowWatcher<T> {
  /** The row at `index` is about to be replaced or, at the end, appended. */
  put(index: number, row: T): void;
  /** The row at `index` is about to be removed. */
  remove(index: number): void;
  /** The last row has become the first. */
  rotate(): void;
  /** Any row may change or move. */
  reset(): void;
}

/** A list's own storage, for a view that must follow single rows without copying them all. */
export interface AdkRowFeed<T> {
  /** The list's own array, which it changes in place. Never change it or hand it out. */
  readonly rows: readonly T[];
  /** `track()` makes the caller depend on the ids and their order. */
  readonly structure?: { track(): void };
  /** `track()` makes the caller depend on every row. */
  readonly content?: { track(): void };
  /** The one view that follows the list. */
  watcher?: AdkRowWatcher<T>;
}

/** Closing this many gaps one by one takes about as long as renumbering every row. */
const MAX_HOLES = 500;

/**
 * Ordered rows, found by id. A row's index is its slot less the removed slots below it, so a
 * removal renumbers nothing. Every write notifies before it mutates, because notifying can throw.
 */
export class ListStore<T> {
  /** Fires on any change. */
  readonly content = new Notifier();
  /** Fires when the ids or their order change. */
  readonly structure = new Notifier();
  /** Fires for each id whose row changes. */
  readonly byId = new KeyedNotifier();
  /** The local view, if there is one. */
  declare watcher?: AdkRowWatcher<T>;

  #rows: T[] = [];
  /** Whether a long run of removals has left gaps in `#rows`. */
  #sparse = false;
  #slots: Slots = Object.create(null);
  /** Removed slots, ascending. */
  #holes: number[] = [];
  /** The lowest slot. It goes below 0 as rows are put first, which then renumbers nothing either. */
  #first = 0;
  readonly #idOf: (row: T) => ID;

  constructor(idOf: (row: T) => ID) {
    this.#idOf = idOf;
  }

  /** The rows without gaps. Mutated in place, so never handed out. */
  get rows(): T[] {
    if (this.#sparse) {
      this.#sparse = false;
      this.#rows = this.#rows.filter(Boolean);
      this.#renumber();
    }
    return this.#rows;
  }

  get(id: ID): T | undefined {
    return this.#rows[this.#indexOf(id)];
  }

  /** Replaces the row that has `id` with one that has `newId`, or appends. */
  put(id: ID, row: T, newId = id): void {
    const { rows } = this;
    const index = this.#indexOf(id);
    const old = rows[index];
    this.watcher?.put(index, row);
    if (old === row) return;
    this.content.notify();
    this.byId.notify(id);
    if (!old || untracked(() => this.#idOf(old)) !== newId) {
      this.structure.notify();
      this.byId.notify(newId);
      const slot = this.#slots[id] ?? index + this.#holes.length + this.#first;
      if (old) delete this.#slots[id];
      this.#slots[newId] = slot;
    }
    rows[index] = row;
  }

  /** Takes over `rows` as the whole content. One bad row refuses them all. */
  set(rows: T[]): void {
    const old = this.rows;
    const hasSameIds = (): boolean =>
      rows.length === old.length &&
      untracked(() =>
        rows.every((row, i) => {
          const id = checkedId(row, this.#idOf, i);
          return id === this.#idOf(old[i]) && this.#indexOf(id) === i;
        }),
      );
    // A reload often brings the same ids, which then keep their slots.
    const slots = !hasSameIds() && indexRows(rows, this.#idOf);
    this.watcher?.reset();
    if (rows.length === old.length && rows.every((row, i) => row === old[i])) return;
    this.content.notify();
    // Without its duplicates, it may have the same ids after all.
    if (slots && !hasSameIds()) this.structure.notify();
    this.byId.notifyWhere((id) => this.get(id) !== rows[slots ? slots[id]! : this.#indexOf(id)]);
    this.#rows = rows;
    if (slots) this.#renumber(slots);
  }

  remove(id: ID): void {
    const slot = this.#slots[id];
    if (slot === undefined) return;
    const index = this.#indexOf(id);
    this.content.notify();
    this.structure.notify();
    this.byId.notify(id);
    if (this.#holes.length < Math.min(MAX_HOLES, this.#rows.length / 4)) {
      this.watcher?.remove(index);
      this.#rows.splice(index, 1);
      this.#holes.splice(this.#holesBelow(slot), 0, slot);
    } else {
      // From here on, the next read closes all the gaps in one pass.
      this.watcher?.reset();
      this.#rows[index] = undefined as T;
      this.#sparse = true;
    }
    delete this.#slots[id];
  }

  /** Moves the row with `id` so that it ends up at `index`, or last. */
  move(id: ID, index: number): void {
    const { rows } = this;
    const from = this.#indexOf(id);
    const to = Math.min(index, rows.length - 1);
    if (from === to || !rows[from]) return;
    this.content.notify();
    this.structure.notify();
    rows.splice(to, 0, rows.splice(from, 1)[0]);
    if (from - to === rows.length - 1) {
      this.watcher?.rotate();
      // Holes past the last row would be counted for the next that is appended.
      this.#holes.length = this.#holesBelow(this.#slots[id]!);
      this.#slots[id] = --this.#first;
    } else {
      this.watcher?.reset();
      this.#renumber();
    }
  }

  /** Makes each row's index its slot. */
  #renumber(slots = indexRows(this.#rows, this.#idOf)): void {
    this.#slots = slots;
    this.#holes = [];
    this.#first = 0;
  }

  /** The index of the row with `id` or, without one, the index past the end. */
  #indexOf(id: ID): number {
    const slot = this.#slots[id];
    return slot === undefined ? this.#rows.length : slot - this.#first - this.#holesBelow(slot);
  }

  #holesBelow(slot: number): number {
    let low = 0;
    let high = this.#holes.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#holes[middle] < slot) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
