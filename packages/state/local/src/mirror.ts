import { Notifier } from '@adk/state/internal';
import type { AdkRowFeed, AdkRowWatcher } from '@adk/state/list';
import { OUTSIDE, type Ranked } from './ranking';

/** What the view knows about one row. */
export interface Entry<T> extends Ranked {
  /** `null` once the row is removed. */
  row: T | null;
  /** Grows along the list, and breaks ties. */
  order: number;
  /** The folded text, once a search has needed it. */
  text: string | null;
  /** The `lettersOf` that text. */
  letters: number;
  /** Whether it is waiting among the changes. */
  changed: boolean;
}

/** One entry for each row of a list, and a note of those that changed since it was last asked. */
export class Mirror<T> implements AdkRowWatcher<T> {
  /** Fires on any write to the list. */
  readonly writes = new Notifier();
  /** How often a row was submitted again as the same object, perhaps changed in place. */
  resubmissions = 0;
  /** Called when the changes are no longer known one by one. */
  onReset = (): void => undefined;

  readonly #feed: AdkRowFeed<T>;
  /** `null` until they are read, so that writes cost next to nothing until then. */
  #entries: Entry<T>[] | null = null;
  #changes: Entry<T>[] = [];
  #nextOrder = 0;
  #firstOrder = 0;
  #hadRows = false;

  constructor(feed: AdkRowFeed<T>) {
    this.#feed = feed;
    feed.watcher = this;
  }

  /** Whether the list holds rows, or ever did. */
  get hadRows(): boolean {
    return (this.#hadRows ||= this.#feed.rows.length > 0);
  }

  /** The entries in list order. */
  entries(): readonly Entry<T>[] {
    return (this.#entries ??= this.#feed.rows.map((row) => this.#entry(row)));
  }

  /** The entries changed, added or removed since the last call, each once. */
  takeChanges(): readonly Entry<T>[] {
    const changes = this.#changes;
    this.#changes = [];
    for (const entry of changes) entry.changed = false;
    return changes;
  }

  put(index: number, row: T): void {
    this.#announce();
    if (this.#feed.rows[index] === row) this.resubmissions++;
    if (this.#entries) this.#change((this.#entries[index] ??= this.#entry(row)), row);
  }

  remove(index: number): void {
    this.#announce();
    if (!this.#entries) return;
    this.#change(this.#entries.splice(index, 1)[0], null);
    // Only removals can pile up beyond the rows, and by then starting over is the cheaper way.
    if (this.#changes.length > 2 * this.#entries.length) this.forget();
  }

  rotate(): void {
    this.#announce();
    const entry = this.#entries?.pop();
    if (!entry) return;
    this.#entries?.unshift(entry);
    entry.order = --this.#firstOrder;
    this.#change(entry, entry.row);
  }

  reset(): void {
    this.#announce();
    this.forget();
  }

  /** Starts over from the list's rows at the next read. */
  forget(): void {
    this.#entries = null;
    this.#changes = [];
    this.#nextOrder = this.#firstOrder = 0;
    this.onReset();
  }

  #announce(): void {
    this.writes.notify();
    this.#hadRows = this.hadRows;
  }

  #entry(row: T): Entry<T> {
    return {
      row,
      order: this.#nextOrder++,
      text: null,
      letters: 0,
      changed: false,
      place: OUTSIDE,
    };
  }

  #change(entry: Entry<T>, row: T | null): void {
    entry.row = row;
    entry.text = null;
    if (!entry.changed) this.#changes.push(entry);
    entry.changed = true;
  }
}
