import type { AdkCondition } from './conditions';
import type { AdkError } from './error';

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

/** Accompanies a write. */
export interface AdkWriteOptions<T> {
  /** The row that the write builds on, if it is known. Only a source that `supports.versions` gets it. */
  before?: T;
  /** Whether the page is being closed, so that the request must outlive it. */
  keepAlive?: boolean;
  /** The same on every try of one write, so that a server can apply it once. */
  idempotencyKey?: string;
  /** Once this is aborted, the write must not be started. One that is on its way goes on. */
  signal?: AbortSignal;
}

/** The rows of one request to a bulk endpoint. They are named, so that no row joins unseen. */
export interface AdkManyTarget {
  /** At least one id, and none twice. */
  readonly ids: readonly ID[];
}

/** What a bulk endpoint made of its rows. Each row that is not in `failed` was written. */
export interface AdkManyResult<T> {
  /** The rows that were not written, and why. The status of one that does not exist is 404. */
  readonly failed?: readonly { readonly id: ID; readonly error: AdkError }[];
  /** The stored rows, as far as the reply holds them. */
  readonly rows?: readonly T[];
}

/** Where rows come from and, optionally, where changes go. */
export interface AdkSource<T> {
  /** What it understands. */
  readonly supports?: {
    /** Unless this is `true`, a query with a condition is refused and never sent. */
    readonly where?: boolean;
    /** Whether it wants `before` with each write, to refuse one over someone else's change. */
    readonly versions?: boolean;
    /** Whether, for all its `versions`, a bulk write may use endpoints that check none. */
    readonly uncheckedBulk?: boolean;
    /** Whether a write with `keepAlive` reaches the server after the page has closed. */
    readonly keepAlive?: boolean;
  };
  /** Reads the rows that match. */
  get(query: AdkQuery, options?: AdkReadOptions): Promise<AdkResult<T>>;
  /** Reads one row. For one that does not exist, it rejects with an `AdkError` of status 404. */
  getOne?(id: ID, options?: AdkReadOptions): Promise<T>;
  /** Reads these rows, in any order, and leaves out those that do not exist. */
  getMany?(ids: readonly ID[], options?: AdkReadOptions): Promise<T[]>;
  /** Stores a new row and resolves to it, with the id it was given. */
  create?(draft: Partial<T>, options?: AdkWriteOptions<never>): Promise<T>;
  /** Changes some fields, and resolves to the stored row if the reply holds it. */
  update?(id: ID, changes: Partial<T>, options?: AdkWriteOptions<T>): Promise<T | undefined>;
  /** Deletes a row. */
  remove?(id: ID, options?: AdkWriteOptions<T>): Promise<void>;
  /** Makes one change to many rows. A bulk write uses it in place of `update`. A rejection fails them all. */
  updateMany?(
    target: AdkManyTarget,
    changes: Partial<T>,
    options?: AdkWriteOptions<never>,
  ): Promise<AdkManyResult<T> | void>;
  /** Deletes many rows. A bulk write uses it in place of `remove`. A rejection fails them all. */
  removeMany?(
    target: AdkManyTarget,
    options?: AdkWriteOptions<never>,
  ): Promise<AdkManyResult<T> | void>;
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
  /** Whether a bulk method that it has may be used now. If not, rows are written one by one. */
  adkOffers?(method: 'updateMany' | 'removeMany'): boolean;
  /** What gives the rows their form, such as a `parse` function. Only lists with the same share rows. */
  readonly adkShape?: object;
}
