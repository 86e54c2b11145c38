import type { ID } from '@adk/state';
import { KeyedNotifier, keyOf, Notifier, type RowWatcher } from '@adk/state/internal';
import type { Batch } from './batch';

/**
 * Ordered rows, found by key. A row's index is its slot less the removed slots below it, so a
 * removal renumbers nothing. Every write notifies before it mutates, because notifying can throw.
 */
export class ListStore<T> {
  /** Fires on any change. */
  readonly content = new Notifier();
  /** Fires when the ids or their order change. */
  readonly structure = new Notifier();
  /** Fires for each key whose row changes. */
  readonly byKey = new KeyedNotifier();
  /** Mutated in place, so never handed out. */
  rows: T[] = [];
  /** The local view, if there is one. */
  watcher?: RowWatcher<T>;

  #slots = new Map<ID, number>();
  /** Removed slots, ascending. */
  #holes: number[] = [];
  readonly #idOf: (row: T) => ID;

  constructor(idOf: (row: T) => ID) {
    this.#idOf = idOf;
  }

  get(key: ID): T | undefined {
    const slot = this.#slots.get(key);
    return slot === undefined ? undefined : this.rows[slot - this.#holesBelow(slot)];
  }

  /** Replaces the row at `key`, or appends. A row whose `id` differs from `key` is re-keyed. */
  put(key: ID, row: T, id: ID): void {
    const slot = this.#slots.get(key) ?? this.rows.length + this.#holes.length;
    const index = slot - this.#holesBelow(slot);
    const old = this.rows[index];
    this.watcher?.put(index, row);
    if (old === row) return;
    this.content.notify();
    this.byKey.notify(key);
    if (!old || this.#idOf(old) !== id) {
      this.structure.notify();
      const newKey = keyOf(id);
      if (newKey !== key) {
        this.byKey.notify(newKey);
        this.#slots.delete(key);
      }
      this.#slots.set(newKey, slot);
    }
    this.rows[index] = row;
  }

  /** Takes over `batch` as the whole content. */
  set({ rows, slots }: Batch<T>): void {
    this.watcher?.reset();
    const old = this.rows;
    const sameLength = rows.length === old.length;
    if (sameLength && rows.every((row, i) => row === old[i])) return;
    this.content.notify();
    if (!sameLength || rows.some((row, i) => this.#idOf(row) !== this.#idOf(old[i]))) {
      this.structure.notify();
    }
    this.byKey.notifyWhere((key) => this.get(key) !== rows[slots.get(key) ?? rows.length]);
    this.rows = rows;
    this.#slots = slots;
    this.#holes = [];
  }

  remove(key: ID): void {
    const slot = this.#slots.get(key);
    if (slot === undefined) return;
    this.content.notify();
    this.structure.notify();
    this.byKey.notify(key);
    const below = this.#holesBelow(slot);
    this.watcher?.remove(slot - below);
    this.#slots.delete(key);
    this.rows.splice(slot - below, 1);
    this.#holes.splice(below, 0, slot);
    // Waiting for a fixed share of the rows keeps the average cost of a removal constant.
    if (this.#holes.length * 4 > this.rows.length) this.#renumber((index) => index);
  }

  /** Moves the row at `key` so that it ends up at `index`, or last. */
  move(key: ID, index: number): void {
    const slot = this.#slots.get(key);
    if (slot === undefined) return;
    const from = slot - this.#holesBelow(slot);
    const to = Math.min(index, this.rows.length - 1);
    if (from === to) return;
    this.content.notify();
    this.structure.notify();
    this.watcher?.reset();
    this.rows.splice(to, 0, this.rows.splice(from, 1)[0]);
    this.#renumber((old) => {
      if (old === from) return to;
      const closed = old > from ? old - 1 : old;
      return closed >= to ? closed + 1 : closed;
    });
  }

  /** Closes the holes, and gives each row the slot that `place` finds for its former index. */
  #renumber(place: (index: number) => number): void {
    this.#slots.forEach((slot, key, slots) => {
      const next = place(slot - this.#holesBelow(slot));
      if (next !== slot) slots.set(key, next);
    });
    this.#holes = [];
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
