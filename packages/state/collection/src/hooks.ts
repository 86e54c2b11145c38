import type { ResourceStatus, WritableSignal } from '@angular/core';
import type { Observable } from 'rxjs';
import type {
  AdkCondition,
  AdkError,
  AdkPath,
  AdkQuery,
  AdkReadOptions,
  AdkResult,
  AdkSource,
  ID,
  Page,
} from '@adk/state';
import type { AdkList } from '@adk/state/list';
import type { AdkQueuedWrite } from './queue/queued-write';
import type { AdkRowModel, AdkRowsHook } from './row-model';
import type { AdkRowChange } from './rows/row-change';

/** One load of a list. */
export interface AdkLoad {
  /** The source that is asked. It stays with its resource. */
  readonly source: AdkSource<unknown>;
  /** That source's key; empty if it has none. */
  readonly resource: string;
  /** What it is asked, without paging. */
  readonly query: AdkQuery;
  /** Whether it is asked for a page, and not for all rows. */
  readonly paged: boolean;
}

/**
 * The course of a load. It is `started`, its rows are `received` and then `shown` in the list (twice
 * if a stored answer comes first), and it has `ended` unless another load starts before that.
 */
export type AdkLoadEvent =
  | { readonly phase: 'started'; readonly load: AdkLoad }
  | { readonly phase: 'received'; readonly load: AdkLoad; readonly rows: readonly unknown[] }
  | { readonly phase: 'shown'; readonly load: AdkLoad; readonly appended: boolean }
  | { readonly phase: 'ended' };

/** What a load tells a cache beyond what it tells a source. */
export interface AdkLoadOptions extends AdkReadOptions {
  /** Whether the rows on screen are being read again, which a stored answer cannot do. */
  readonly refresh?: boolean;
  /** Shows an older answer to this query until the real one comes. */
  readonly preview?: (result: AdkResult<unknown>) => void;
}

/** What the last reply said about the pages on screen. */
export interface AdkLoadedPages extends Page {
  /** The connector's `scope` that it answered. */
  readonly scope: string | undefined;
  /** The first page on screen: below `page` once rows were appended. */
  readonly firstPage: number;
  /** Rows on the last page on screen. */
  readonly count: number;
  /** Rows on all pages; `null` if the reply did not say. */
  readonly total: number | null;
  /** Whether a page follows. */
  readonly hasMore: boolean;
}

/** What the piece that fills the list offers to the others. Its reads are signals. */
export interface AdkLoaderHook {
  /** As `AdkLoader.status`. */
  status(): ResourceStatus;
  /** Why it has no rows to show, for a piece that is not `AdkLoader`. */
  error?(): AdkError | null;
  /** The load whose rows are in the list. */
  shown(): AdkLoad | undefined;
  /** Which pages those are. */
  pages(): AdkLoadedPages | null;
  /**
   * How many rows the source has for the current query: `null` if it does not say, and `undefined`
   * until it has answered and after a failure.
   */
  total(): number | null | undefined;
  /** Sends a new request for the current query. */
  refresh(): Promise<void>;
  /**
   * Reads the rows on screen again, if any were asked for. A load under way is given up or, with
   * `patient`, finishes first.
   */
  revalidate(patient?: boolean): Promise<void>;
}

/** The user's search, filters and sort, for a piece that arranges the rows further. */
export interface AdkArrangement<T> {
  /** The matching rows, in the list's order. */
  all(): readonly T[];
  /** Whether a row matches. */
  test(row: T): boolean;
  /** Orders two rows; `null` without a sort. */
  readonly compare: ((a: T, b: T) => number) | null;
  /** With a sort, orders some of the rows. Each has a number of its own in `keys`, which breaks ties. */
  readonly rank?: (rows: readonly T[], keys: readonly number[]) => AdkRanking<T>;
}

/** Some rows, which are sorted only as far as they are read. */
export interface AdkRanking<T> {
  /** The key of the row at `index`. */
  at(index: number): number | undefined;
  /** Where the row with this key stands. */
  indexOf(key: number): number;
  /** Takes in a row under a key that it does not hold. */
  add(key: number, row: T): void;
  /** Drops a row that it holds. */
  remove(key: number): void;
  /** Sorts the first rows ahead of their reading, in short steps. */
  prepare(): Iterable<void>;
}

/** What a piece that sorts, filters and pages in memory offers to the others. */
export interface AdkViewHook {
  /** Rows that a loader asks for at a time. */
  readonly pageSize: number;
  /** The most rows that a loader reads. */
  readonly maxRows: number;
  /** How many rows match; `undefined` until there have been rows to count. */
  total(): number | undefined;
  /** The page, or without a pagination all that match. It sorts only as far as it is read. */
  readonly rows?: () => AdkRowModel<object>;
  /** Which rows match, and in what order. It stays the same object while rows are merely written. */
  readonly arrangement?: () => AdkArrangement<object>;
  /** The criteria that its rows answer, if it keeps the old rows while it works on new ones. */
  readonly criteria?: () => AdkQuery;
  /** Whether it is doing so now. */
  readonly busy?: () => boolean;
  /** The value of a `rows` hook's `choice` that goes with the rows on screen. */
  readonly applied?: <V>(choice: () => V) => V;
  /** Hears that virtual rows draw its `rows`. */
  readonly show?: () => void;
  /** The ones among `rows`, by default the list's, that match `query`, in its order. */
  select(query: AdkQuery, rows?: readonly object[]): readonly object[];
}

/**
 * What a write does to a row. A new row is `drafted`, and then `renamed` or `discarded`. A row that
 * is `removing` ends up `removed` or `restored`.
 */
export type AdkRowEvent =
  | {
      readonly type: 'drafted' | 'discarded' | 'removing' | 'removed' | 'restored';
      readonly id: ID;
    }
  | { readonly type: 'renamed'; readonly id: ID; readonly newId: ID };

/** A team's own state, to be kept wherever the sort and the filters are. */
export interface AdkState<V = unknown> {
  /**
   * Links and storage hold it as `state.NAME`, so do not change it after a release. Use a letter, then
   * letters, digits, `-` or `_`, and not a built-in name such as `page` or `sort`.
   */
  readonly name: string;
  /** The state, as plain JSON data. What it holds at the start is the default. */
  readonly value: WritableSignal<V>;
  /** With `false` it stays out of links, as a personal preference should. */
  readonly inLinks?: boolean;
  /** Checks a value from a link or from storage. Throw, or return `undefined`, to refuse it. */
  parse(stored: unknown): V | undefined;
}

/** The fields that links and storage can sort and filter by. A list that is left out allows any. */
export interface AdkKeys<T = unknown> {
  /** The fields to sort by. Those of the default sort need not be listed. */
  readonly sort?: readonly AdkPath<T>[];
  /** The fields to filter by. A filter on any other is not in links, and is not restored. */
  readonly filter?: readonly AdkPath<T>[];
  /** The fields that a condition can test, if not those of `filter`. Any other refuses it whole. */
  readonly where?: readonly AdkPath<T>[];
}

/** What the piece that holds a condition offers to links, storage and saved views. */
export interface AdkWhereHook {
  /** The condition in force; `null` if there is none. It reads a signal. */
  where(): AdkCondition | null;
  /** Replaces it. */
  set(condition: AdkCondition | null): void;
  /**
   * Returns a saved condition that can be used whole. Throws, with a sentence for the user, if it is
   * malformed, exceeds a limit, or tests a field that is neither in `keys` nor in the default.
   */
  check(saved: unknown, keys?: readonly string[] | null): AdkCondition | null;
  /** The condition as a link spells it. */
  toText(condition: AdkCondition): string;
  /** What such text spells, for `check`. Throws, with a sentence for the user, if it spells nothing. */
  fromText(text: string): unknown;
}

/** A column that the user sees. */
export interface AdkShownColumn {
  /** The field, with dots for nested objects; or the name of a column that shows no field. */
  readonly key: string;
  /** The header's text. */
  readonly header: string;
  /** The cell's text, if the column has a format or options of its own. */
  text?(row: object): string;
  /** Whether its values are codes, which only their text explains. */
  readonly labelled?: boolean;
  /** Loads what `text` needs for these rows. */
  prepare?(rows: readonly object[]): Promise<unknown>;
}

/** A column as the app defines it, before the user has changed anything. */
export interface AdkColumnDefinition {
  /** Names the column. A stored layout follows it. */
  readonly key: string;
  /** The header's text. */
  readonly header?: string;
  /** The width in pixels. */
  readonly width?: number;
  /** The edge that it stays at while the rows scroll sideways. */
  readonly pinned?: 'start' | 'end';
  /** Whether it is left out. */
  readonly hidden?: boolean;
}

/** What the piece that holds the user's layout of columns offers to a table. */
export interface AdkLayoutHook {
  /** The keys of those of `columns` to show, in order. It reads a signal. */
  arrange(columns: readonly AdkColumnDefinition[]): readonly string[];
  /** Tells it which columns there are, until the function returned is called. */
  define(columns: () => readonly AdkColumnDefinition[]): () => void;
}

/** Where the changes of a collection come from, and how they are taken in. */
export interface AdkLiveHook {
  /** The changes of this resource. It is called in the element's injection context. */
  changes(resource: string): Observable<unknown>;
  /** The field that grows with each write to a row. */
  readonly version?: string;
  /** The fewest milliseconds between two reloads that changes cause. */
  readonly reloadGap?: number;
}

/**
 * A source inside some of its wrappers.
 * @internal
 */
export interface Wrapped {
  readonly source: AdkSource<unknown>;
  /** The code of the wrappers that go around reads, and so may change the rows. */
  readonly readWrappers: string;
}

/** All that a piece can add to its collection. A function that returns a value may read signals. */
export interface AdkHooks {
  /** The element's list. `injectAdkCollection` and a local view connect it. */
  list: AdkList<object>;
  /** The source to use unless `provideAdkSource` gives one. */
  source(): AdkSource<unknown>;
  /** Names a source that has no `key`, so that it shares its writes as one that has. */
  sourceKey(): string;
  /**
   * Only `provideAdkSourceWrapper` gives this hook, since it keeps a wrapper from losing a write's options.
   * @internal
   */
  wrapSource(next: Wrapped): Wrapped;
  /** In development only, watches the calls that get past the wrappers. It must change nothing. */
  inspectSource(next: AdkSource<unknown>): AdkSource<unknown>;
  /** What the user has chosen, without empty members. A local view applies it, or else the source. */
  criteria(): AdkQuery;
  /** Adds what always goes to the source, as `provideAdkQuery` does. */
  extendQuery(query: AdkQuery): AdkQuery;
  /** The page and size to use unless a pagination has its own. */
  paging(): Partial<Page>;
  /** Milliseconds that a request waits when only the search text has changed. */
  debounce(): number;
  /** State for links and storage, as `provideAdkState` gives it. */
  state: AdkState;
  /** The condition, for links, storage and saved views. */
  where: AdkWhereHook;
  /** The fields that links and storage can name, as `provideAdkKeys` gives them. The last counts. */
  keys: AdkKeys;
  /** Whether storage may hold this part, such as `sort`, so that a link has to overrule it. */
  stores(part: string): boolean;
  /** Whether the link that was opened has settled this part, even if only at its default. */
  linked(part: string): boolean;
  /** A condition from a link or from storage that could not be used, and why, until the user sets another. */
  refusedWhere(): { readonly from: 'link' | 'storage'; readonly reason: string } | null;

  /** Says that this piece fills the list. */
  loader: AdkLoaderHook;
  /** Says that the list holds every row, and that this piece sorts, filters and pages them. */
  view: AdkViewHook;
  /** A row that this piece holds outside any list, as the server has confirmed it. */
  confirmedRow(id: ID): object | undefined;
  /** Reads again what this piece holds outside any list, for the collection's `refresh`. */
  refresh(): Promise<void>;
  /** Where changes from the server come from, as `provideAdkLive` gives it. The last counts. */
  live: AdkLiveHook;
  /**
   * Is asked about each change from an inbox that would add `newRow` to the list, or have the list
   * read again. With `true` neither happens, and catching up is left to this piece.
   */
  holdChange(id: ID, newRow: object | undefined): boolean;
  /** Arranges the rows for a table, as groups do. The first that is active counts. */
  rows: AdkRowsHook;
  /** The user's layout of columns. */
  layout: AdkLayoutHook;
  /** The columns on screen, in order, as an export wants them; `null` if this piece does not know. */
  shownColumns(): readonly AdkShownColumn[] | null;
  /** The ids on screen, if they are not the list's. */
  shownIds(): readonly ID[];
  /** Answers the list's loads, as a cache does, and calls `next` for those that it cannot. */
  interceptLoad(
    query: AdkQuery,
    options: AdkLoadOptions,
    next: (options: AdkLoadOptions) => Promise<AdkResult<unknown>>,
  ): Promise<AdkResult<unknown>>;
  /** Does the same for a record's read of its row. */
  interceptRead(id: ID, options: AdkReadOptions, next: () => Promise<object>): Promise<object>;

  /**
   * Runs at each stage of the start, in this order: `defaults` once the inputs are set, `storage`
   * and `link` to restore state from there, and `ready` before the first load.
   */
  onStart(stage: 'defaults' | 'storage' | 'link' | 'ready'): void;
  /** Must call `restore`, which changes state after the start but is not the user's doing. */
  aroundRestore(restore: () => void, from: 'storage' | 'link'): void;
  /** Hears of each step of a load. */
  onLoad(event: AdkLoadEvent): void;
  /** In development only, hears why the rows are to be read again. The first cause before a load counts. */
  onOutdated(cause: 'write' | 'change' | 'cache' | 'refresh'): void;
  /** In development only, hears that a cache is about to ask the source for rows that nothing shows yet. */
  onReadAhead(query: AdkQuery): void;
  /** Hears what writes do to rows: of `drafted` and `removing` before the list changes, else after. */
  onRow(event: AdkRowEvent): void;
  /** Hears of each write that this element queues, in time to hold it back. */
  onWrite(write: AdkQueuedWrite<object>): void;
  /** Hears what has happened to the resource's rows on the server. */
  onChange(change: AdkRowChange): void;
  /** Hears that a write has added rows to the list or, if `change` is negative, taken some out. */
  onCount(change: number): void;
}
