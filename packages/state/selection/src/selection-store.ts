import type { ID } from '@adk/state';
import { KeyedNotifier, keyOf, Notifier } from '@adk/state/internal';

/**
 * A set of ids, or everything but a set of ids. Every write notifies before it mutates, because
 * notifying can throw.
 */
export class SelectionStore {
  /** Fires on any change. */
  readonly content = new Notifier();
  /** Fires for each key whose answer may change. */
  readonly byKey = new KeyedNotifier();
  /** How many rows match while all of them are selected; otherwise `null`. */
  total: number | null = null;
  /** Whether a select-all counts by the collection's total, and not by `total`. */
  followsTotal = false;
  /** The resource of the rows that were ticked, if another one was loading at the time. */
  tickedOn: string | undefined;
  /** The ids, as text, that a pending remove has deselected. */
  readonly removing = new Set<string>();
  /** Where the next range starts. */
  anchor: ID | undefined;
  /** The keys of the ids selected or, with a `total`, of the exceptions. */
  #marks = new Set<ID>();
  /** The marked ids that were given as other than their key, such as `'1'`. */
  #spellings = new Map<ID, ID>();

  /** Notifies nobody, so a `computed` may construct one. */
  constructor(ids: readonly ID[] = []) {
    for (const id of ids) this.#mark(id);
    this.anchor = ids.at(-1);
  }

  has(id: ID): boolean {
    return this.#marks.has(keyOf(id)) === (this.total === null);
  }

  count(total = this.total): number {
    return total === null ? this.#marks.size : Math.max(0, total - this.#marks.size);
  }

  /** The ids selected or, with a `total`, the exceptions. */
  marked(): ID[] {
    const keys = [...this.#marks];
    return this.#spellings.size ? keys.map((key) => this.#spellings.get(key) ?? key) : keys;
  }

  /** Selects or deselects each id. */
  set(ids: readonly ID[], selected: boolean): void {
    if (ids.every((id) => this.has(id) === selected)) return;
    this.content.notify();
    const mark = selected === (this.total === null);
    for (const id of ids) if (mark ? this.#mark(id) : this.#unmark(id)) this.byKey.notify(id);
  }

  /** Selects an id that is not selected, and deselects one that is. */
  flip(id: ID): void {
    this.content.notify();
    this.byKey.notify(id);
    if (!this.#unmark(id)) this.#mark(id);
  }

  /** Selects all `total` rows or, without one, as many as the collection has. */
  selectAll(total: number | undefined): void {
    const followsTotal = total === undefined;
    total ??= 0;
    if (this.total === total && this.followsTotal === followsTotal && !this.#marks.size) return;
    this.content.notify();
    // On entering this mode every reader must start to depend on whether its id is selectable.
    this.byKey.notifyWhere((key) => this.total === null || !this.has(key));
    this.#reset(total);
    this.followsTotal = followsTotal;
  }

  /** Counts rows into a select-all, or out of it. */
  recount(change: number): void {
    if (this.total === null) return;
    this.content.notify();
    this.total = Math.max(0, this.total + change);
  }

  clear(): void {
    if (this.total !== null || this.#marks.size) {
      this.content.notify();
      this.byKey.notifyWhere((key) => this.has(key));
      this.#reset(null);
    }
    this.anchor = undefined;
  }

  #reset(total: number | null): void {
    this.total = total;
    this.followsTotal = false;
    this.#marks = new Set();
    this.#spellings = new Map();
  }

  /** Returns whether the mark is new. */
  #mark(id: ID): boolean {
    const key = keyOf(id);
    const { size } = this.#marks;
    if (this.#marks.add(key).size === size) return false;
    if (key !== id) this.#spellings.set(key, id);
    return true;
  }

  /** Returns whether there was a mark. */
  #unmark(id: ID): boolean {
    const key = keyOf(id);
    if (this.#spellings.size) this.#spellings.delete(key);
    return this.#marks.delete(key);
  }
}
