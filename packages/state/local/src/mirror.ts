import { Notifier } from '@adk/state/internal';
import type { AdkRowFeed, AdkRowWatcher } from '@adk/state/list';

/** Keeps something for each slot of a mirror. */
export interface Follower {
  /** The row in `slot` is new, changed, moved or gone. */
  change(slot: number): void;
  /** The slots stand for other rows from now on. */
  reset(): void;
}

/**
 * Gives each row of a list a number, its slot, that stays while other rows come and go. What is
 * known about the rows can then be kept in arrays of numbers, which are small and quick to scan.
 */
export class Mirror<T> implements AdkRowWatcher<T> {
  /** Fires on any write to the list. */
  readonly writes = new Notifier();
  readonly followers = new Set<Follower>();
  /** How often a row was submitted again as the same object, perhaps changed in place. */
  resubmissions = 0;

  readonly #feed: AdkRowFeed<T>;
  /** `null` until they are read, so that writes cost next to nothing until then. */
  #rows: (T | null)[] | null = null;
  /** The slots in the list's order; `null` while each row's slot is its index. */
  #slots: number[] | null = null;
  /** For the slots of rows that were put first, a number below 0 that orders them. */
  readonly #movedFirst = new Map<number, number>();
  #moves = 0;
  #hadRows = false;

  constructor(feed: AdkRowFeed<T>) {
    this.#feed = feed;
    feed.watcher = this;
  }

  /** Whether the list holds rows, or ever did. */
  get hadRows(): boolean {
    return (this.#hadRows ||= this.#feed.rows.length > 0);
  }

  /** The rows by slot, with `null` for a removed one. It is the same array until a reset. */
  get rows(): readonly (T | null)[] {
    return (this.#rows ??= this.#feed.rows.slice());
  }

  /** Whether the slots ascend along the list. */
  get ascending(): boolean {
    return !this.#movedFirst.size;
  }

  /** Orders two slots as the list does. */
  readonly compare = (a: number, b: number): number =>
    this.ascending ? a - b : (this.#movedFirst.get(a) ?? a) - (this.#movedFirst.get(b) ?? b);

  /** The rows of some slots, in the list's order. */
  inListOrder(some: { readonly size: number; has(slot: number): boolean }): T[] {
    if (some.size === this.#feed.rows.length) return this.#feed.rows.slice();
    const [rows, slots] = [this.rows, this.#slots];
    const kept: T[] = [];
    for (let i = 0; i < (slots ?? rows).length; i++) {
      const slot = slots ? slots[i] : i;
      if (some.has(slot)) kept.push(rows[slot]!);
    }
    return kept;
  }

  put(index: number, row: T): void {
    this.#announce();
    if (this.#feed.rows[index] === row) this.resubmissions++;
    if (!this.#rows) return;
    this.#change(this.#slots ? (this.#slots[index] ??= this.#rows.length) : index, row);
  }

  remove(index: number): void {
    this.#announce();
    if (!this.#rows) return;
    const slots = this.#listedSlots();
    const [slot] = slots.splice(index, 1);
    this.#movedFirst.delete(slot);
    this.#change(slot, null);
    // Slots are not used again, so start over once most of them are empty.
    if (this.#rows.length > 2 * slots.length + 64) this.forget();
  }

  rotate(): void {
    this.#announce();
    if (!this.#rows) return;
    const slots = this.#listedSlots();
    const slot = slots.pop()!;
    slots.unshift(slot);
    this.#movedFirst.set(slot, -++this.#moves);
    this.#change(slot, this.#rows[slot]);
  }

  reset(): void {
    this.#announce();
    this.forget();
  }

  /** Starts over from the list's rows at the next read. */
  forget(): void {
    this.#rows = this.#slots = null;
    this.#movedFirst.clear();
    for (const follower of this.followers) follower.reset();
  }

  #announce(): void {
    this.writes.notify();
    this.#hadRows = this.hadRows;
  }

  #listedSlots(): number[] {
    return (this.#slots ??= this.rows.map((_, slot) => slot));
  }

  #change(slot: number, row: T | null): void {
    this.#rows![slot] = row;
    for (const follower of this.followers) follower.change(slot);
  }
}

/** `numbers` if it is at least this long, or else a longer copy. */
export function withRoom(numbers: Int32Array, length: number): Int32Array {
  if (length <= numbers.length) return numbers;
  const longer = new Int32Array(Math.max(length, Math.ceil(numbers.length * 1.5)));
  longer.set(numbers);
  return longer;
}
