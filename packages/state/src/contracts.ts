import type { AdkCondition } from './conditions';

/** Names a row. `1` and `'1'` are the same id. */
export type ID = string | number;

/** A row that carries its id in `id`. */
export interface Identifiable {
  id: ID;
}

/** One page of a collection. */
export interface Page {
  /** Counts from 1. */
  page: number;
  /** Rows on a page. */
  limit: number;
}

/** One level of a sort order. */
export interface AdkSortKey {
  /** A field name. Dots reach into nested objects. */
  readonly key: string;
  /** Smallest first (`asc`) or largest first (`desc`). */
  readonly direction: 'asc' | 'desc';
}

/** A value that a query can carry. Give a date as ISO 8601 text. */
export type AdkValue = string | number | boolean;

/** Bounds for a field. Both are inclusive, and either may be left out. */
export interface AdkRange {
  /** The lowest value that matches. */
  readonly min?: AdkValue;
  /** The highest value that matches. */
  readonly max?: AdkValue;
}

/** What a field must be: equal to a value, one of several, or within a range. */
export type AdkFilterValue = AdkValue | readonly AdkValue[] | AdkRange;

/** Asks a source for rows. Without `page` and `limit` it asks for the collection unpaged. */
export interface AdkQuery extends Partial<Page> {
  /** The `nextCursor` that the page before this one gave. */
  cursor?: string;
  /** The most significant key comes first. */
  sort?: readonly AdkSortKey[];
  /** Free text, never a pattern. */
  search?: string;
  /** Conditions by field name. A row must meet all of them. */
  filters?: Readonly<Record<string, AdkFilterValue>>;
  /** A condition of any shape. A row must meet it as well as `search` and `filters`. */
  where?: AdkCondition;
  /** Further parameters, which an HTTP source sends under exactly these names. */
  params?: Readonly<Record<string, AdkValue>>;
}

/** A source's answer. The optional members are present only when the reply told them. */
export interface AdkResult<T> {
  /** The rows, in the source's order. */
  items: T[];
  /** How many rows match on all pages together; `null` when unknown. */
  total: number | null;
  /** Whether a page follows this one. */
  hasMore?: boolean;
  /**
   * Leads to the next page; `null` on the last. A source that gives cursors is taken to answer a
   * query without one with page 1, unless it sets `page`.
   */
  nextCursor?: string | null;
  /** The page that was really served. */
  page?: number;
  /** The page size that was really used. */
  limit?: number;
}

/** Accompanies a read. */
export interface AdkReadOptions {
  /** Aborts when the answer is no longer wanted. */
  signal?: AbortSignal;
  /** Whether the read must finish even if its screen is closed, because a write depends on it. */
  keepAlive?: boolean;
}

/** Where rows come from and, optionally, where changes go. */
export interface AdkSource<T> {
  /** What it understands. Unless `where` is `true`, a query with one is refused and never sent. */
  readonly supports?: { readonly where?: boolean };
  /** Reads the rows that match. */
  get(query: AdkQuery, options?: AdkReadOptions): Promise<AdkResult<T>>;
  /** Stores a new row and resolves to it, with the id it was given. */
  create?(draft: Partial<T>): Promise<T>;
  /** Changes some fields, and resolves to the stored row if the reply holds it. */
  update?(id: ID, changes: Partial<T>): Promise<T | undefined>;
  /** Deletes a row. */
  remove?(id: ID): Promise<void>;
  /**
   * Names the collection, as a URL does. It may read signals: when the name changes, the loader
   * starts again from page 1.
   */
  key?(): string;
}

/** What a source may add to share its resource safely. The prefix keeps a team's own names free. */
export interface AdkSourceExtras<T> {
  /**
   * A source that stays with the collection that `key` names now. Without one, a queued write fails
   * when the key changes, since it would reach another collection.
   */
  adkPin?(): AdkSource<T> | undefined;
  /** What gives the rows their form, such as a `parse` function. Only lists with the same share rows. */
  readonly adkShape?: object;
}
