import { Notifier } from './notifiers';

/** `AdkRowWatcher` and `AdkRowFeed`, which this entry point cannot import. */
interface Watcher<T> {
  put(index: number, row: T): void;
  remove(index: number): void;
  rotate(): void;
  reset(): void;
}
export interface Feed<T> {
  readonly rows: readonly T[];
  watcher?: Watcher<T>;
}

/**
 * A row before and after a write, and its index in the list. It lacks the first if it is new, which
 * it is only at either end, and the second if it is gone.
 */
export type RowEdit<T> = readonly [before: T | undefined, after: T | undefined, index: number];

/** Notes the writes to a list, and passes them on to the view that already follows it. */
export class RowJournal<T> implements Watcher<T> {
  readonly #writes = new Notifier();
  readonly #next: Watcher<T> | undefined;
  #edits: RowEdit<T>[] | null = null;

  /** Make it after the element's pieces, since a local view takes the list's one place for a watcher. */
  constructor(private readonly feed: Feed<T>) {
    this.#next = feed.watcher;
    feed.watcher = this;
  }

  /** The edits since the last call; `null` if any row may have changed. The caller wakes with the next. */
  take(): readonly RowEdit<T>[] | null {
    this.#writes.track();
    const edits = this.#edits;
    this.#edits = [];
    return edits;
  }

  /** The same, but it notes nothing more until the next `take`. */
  stop(): readonly RowEdit<T>[] | null {
    const edits = this.#edits;
    this.#edits = null;
    return edits;
  }

  put(index: number, row: T): void {
    const before = this.feed.rows[index];
    // A row that was changed in place has lost its old values.
    this.#note(before === row ? null : [before, row, index]);
    this.#next?.put(index, row);
  }

  remove(index: number): void {
    this.#note([this.feed.rows[index], undefined, index]);
    this.#next?.remove(index);
  }

  rotate(): void {
    const { rows } = this.feed;
    this.#note([rows[0], undefined, rows.length - 1]);
    this.#note([undefined, rows[0], 0]);
    this.#next?.rotate();
  }

  reset(): void {
    this.#note(null);
    this.#next?.reset();
  }

  #note(edit: RowEdit<T> | null): void {
    this.#writes.notify();
    // Past one edit for each row, starting over is the cheaper way.
    if (!edit || (this.#edits && this.#edits.length > this.feed.rows.length)) this.#edits = null;
    else this.#edits?.push(edit);
  }
}
