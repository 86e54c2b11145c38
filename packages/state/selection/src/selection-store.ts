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
  /** Where the next range starts. */
  anchor: ID | undefined;
  /** By key, each id as it was given: those selected or, with a `total`, the exceptions. */
  #marks = new Map<ID, ID>();

  /** Notifies nobody, so a `computed` may construct one. */
  constructor(ids: readonly ID[] = []) {
    for (const id of ids) if (!this.has(keyOf(id))) this.#marks.set(keyOf(id), id);
    this.anchor = ids.at(-1);
  }

  has(key: ID): boolean {
    return this.#marks.has(key) === (this.total === null);
  }

  count(): number {
    return this.total === null ? this.#marks.size : Math.max(0, this.total - this.#marks.size);
  }

  /** The ids selected or, with a `total`, the exceptions. */
  marked(): ID[] {
    return [...this.#marks.values()];
  }

  /** Selects or deselects each id. */
  set(ids: readonly ID[], selected: boolean): void {
    const marks = this.#marks;
    const mark = selected === (this.total === null);
    let notified = false;
    for (const id of ids) {
      const key = keyOf(id);
      if (marks.has(key) === mark) continue;
      if (!notified) this.content.notify();
      notified = true;
      this.byKey.notify(key);
      if (mark) marks.set(key, id);
      else marks.delete(key);
    }
  }

  selectAll(total: number): void {
    if (this.total === total && !this.#marks.size) return;
    this.content.notify();
    // On entering this mode every reader must start to depend on whether its id is selectable.
    this.byKey.notifyWhere((key) => this.total === null || !this.has(key));
    this.#reset(total);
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
    this.#marks = new Map();
  }
}
