import type { Notifier } from './notifiers';

/** Hears of each write to a list just before it happens, also one that submits the same row. */
export interface RowWatcher<T> {
  /** The row at `index` is replaced or, at the end, appended. */
  put(index: number, row: T): void;
  remove(index: number): void;
  /** Any row may change or move. */
  reset(): void;
}

/** What a list shares with the view on its element. */
export interface RowFeed<T> {
  /** The list's own array, which it mutates. */
  readonly rows: readonly T[];
  /** Fires when the ids or their order change. */
  readonly structure?: Notifier;
  watcher?: RowWatcher<T>;
}

/** The feed of each real list. A test's replacement has none. */
export const rowFeeds = /* @__PURE__ */ new WeakMap<object, RowFeed<unknown>>();
