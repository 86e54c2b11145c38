import type { ID } from '@adk/state';
import { KeyedNotifier, keyOf, Notifier } from '@adk/state/internal';
import type { Membership } from './membership';

/**
 * A set of ids, or everything but a set of ids. Every write notifies before it mutates, because
 * notifying can throw.
 */
export class SelectionStore {
  /** Fires on any change. */
  readonly content = new Notifier();
  /** Fires on any change but a `toggle`, whose caller passes the new count on itself. */
  readonly recounted = new Notifier();
  /** Fires for each key whose answer may change. */
  readonly byKey = new KeyedNotifier();
  /** How many rows match while all of them are selected; otherwise `null`. */
  total: number | null = null;
  /** Whether a select-all also counts by the collection's total. Until there is one, `total` is infinite. */
  followsTotal = false;
  /** Which rows a select-all was made over. */
  membership?: Membership;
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
    this.#notify();
    const mark = selected === (this.total === null);
    for (const id of ids) if (mark ? this.#mark(id) : this.#unmark(id)) this.byKey.notify(id);
  }

  /** Selects an id that is not selected, and deselects one that is. */
  flip(id: ID): void {
    this.recounted.notify();
    this.toggle(id);
  }

  /** Does what `flip` does, without firing `recounted`. */
  toggle(id: ID): void {
    this.content.notify();
    this.byKey.notify(id);
    if (!this.#unmark(id)) this.#mark(id);
  }

  /** Selects all `total` rows. */
  selectAll(total: number, followsTotal: boolean): void {
    if (this.total === total && this.followsTotal === followsTotal && !this.#marks.size) return;
    this.#notify();
    // On entering this mode every reader must start to depend on whether its id is selectable.
    this.byKey.notifyWhere((key) => this.total === null || !this.has(key));
    this.#reset(total);
    this.followsTotal = followsTotal;
  }

  /** Sets how many rows a select-all covers, its exceptions included. */
  recount(total: number): void {
    this.#notify();
    this.total = Math.max(0, total);
  }

  clear(): void {
    if (this.total !== null || this.#marks.size) {
      this.#notify();
      this.byKey.notifyWhere((key) => this.has(key));
      this.#reset(null);
    }
    this.anchor = undefined;
  }

  #notify(): void {
    this.content.notify();
    this.recounted.notify();
  }

  #reset(total: number | null): void {
    this.total = total;
    this.followsTotal = false;
    this.membership = undefined;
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
