import {
  computed,
  DestroyRef,
  ElementRef,
  inject,
  InjectionToken,
  signal,
  untracked,
} from '@angular/core';
import { Subject } from 'rxjs';
import {
  ADK_SOURCE,
  type AdkQuery,
  type AdkReadOptions,
  type AdkResult,
  type AdkSource,
  type Page,
} from '@adk/state';
import { sameJson } from './filters';
import { injectLater } from './siblings';

/** What the last reply said about the pages on screen. */
export interface Served extends Page {
  /** The `scope` that it answered. */
  readonly scope: string | undefined;
  /** The first page on screen: below `page` once rows were appended. */
  readonly firstPage: number;
  /** Rows on the last page on screen. */
  readonly count: number;
  readonly total: number | null;
  readonly hasMore: boolean;
}

/** What the HTTP piece offers to its element. */
export interface Endpoint {
  readonly source: () => AdkSource<unknown>;
  readonly page: () => number | undefined;
  readonly limit: () => number | undefined;
}

/** What a piece that sorts, filters and pages in memory offers to its element. */
export interface View {
  /** How many rows match; `undefined` until there have been rows to count. */
  readonly total: () => number | undefined;
  /** The rows that match, on all pages. */
  readonly matching: () => readonly object[];
}

/** What the loader tells a wrapper beyond what it tells a source. */
export interface LoadOptions extends AdkReadOptions {
  /** Whether the rows on screen are being read again, which a stored answer cannot do. */
  readonly refresh?: boolean;
  /** Shows an older answer to this query until the real one comes. Call it before `get` settles. */
  readonly preview?: (result: AdkResult<unknown>) => void;
}

/** What a load asks for, apart from paging. */
export interface Sent {
  readonly resource: string;
  readonly query: AdkQuery;
}

/** A source as the loader reads it. */
export interface Reader {
  get(query: AdkQuery, options: LoadOptions): Promise<AdkResult<unknown>>;
}

type Wrapper = (inner: Reader) => Reader;

/** Adds what teams' own pieces ask for to a query. `provideAdkQuery` provides it. */
export const EXTEND_QUERY = /* @__PURE__ */ new InjectionToken<(query: AdkQuery) => AdkQuery>(
  'AdkQuery',
);

/** Where the pieces on one element meet, so that they need not import one another. */
export class Wiring {
  readonly #provided = injectLater(ADK_SOURCE);
  readonly #extender = injectLater(EXTEND_QUERY);
  readonly #criteria = signal<readonly (() => AdkQuery)[]>([]);
  readonly #restorers: { rank: number; restore: () => void }[] = [];

  /** Whether the element's inputs are set. Until then, nothing may read a required one. */
  readonly started = signal(false);
  readonly endpoint = signal<Endpoint | null>(null);
  readonly served = signal<Served | null>(null);
  readonly view = signal<View | null>(null);
  /** What `wrap` was given, for `readerOf`. */
  readonly wrappers: { rank: number; wrapper: Wrapper }[] = [];
  /** Milliseconds that a request waits when only the search text has changed. */
  debounce = (): number => 0;
  /** Makes the loader read the rows on screen again, giving up a request that is older than now. */
  refresh = (): void => undefined;
  /** Runs a change that comes from storage. It is no choice made here, so it gets no history entry. */
  fromStorage = (change: () => void): void => change();
  /** Runs a change that comes from a link to another path. It is no choice, so it is not saved. */
  fromLink = (change: () => void): void => change();
  /**
   * The course of each load: it is sent, the list is `replaced` or `appended` to (twice with a
   * preview), and it is `over` unless another is sent first.
   */
  readonly loads = new Subject<Sent | 'replaced' | 'appended' | 'over'>();
  /** A write has `landed` and changed the collection, or the last of a run of them has: `quiet`. */
  readonly writes = new Subject<'landed' | 'quiet'>();

  /** The sort, search and filters that the user chose. */
  readonly criteria = computed(
    (): AdkQuery => Object.assign({}, ...this.#criteria().map((part) => part())),
    { equal: sameJson },
  );
  /** What the source is asked, apart from paging. A view keeps the criteria to itself. */
  readonly query = computed(() => this.#extended(this.view() ? {} : this.criteria()), {
    equal: sameJson,
  });
  /** Identifies which rows match. A total and a select-all hold while it stays the same. */
  readonly match = computed(() => {
    if (!this.started()) return undefined;
    const { search, filters } = this.criteria();
    return JSON.stringify([this.resource(), search, filters, this.#extended({})]);
  });
  /** Identifies which rows match and in what order. Page numbers hold within one scope. */
  readonly scope = computed(() => this.match()?.concat(JSON.stringify(this.criteria().sort ?? [])));

  /** Makes a piece's state part of `criteria`. The `part` leaves out whatever is empty. */
  addCriteria(part: () => AdkQuery): void {
    untracked(() => this.#criteria.update((parts) => [...parts, part]));
  }

  /** Puts `wrapper` between the loader and the source. A higher `rank` is nearer the loader. */
  wrap(rank: number, wrapper: Wrapper): void {
    this.wrappers.push({ rank, wrapper });
  }

  /** The provided source, or else the HTTP piece. */
  source(): AdkSource<unknown> | null {
    return this.#provided() ?? this.endpoint()?.source() ?? null;
  }

  /** The source's key; empty if it has none. */
  resource(): string {
    return this.source()?.key?.() ?? '';
  }

  /** Runs `restore` once the inputs are set, before the first load. A higher `rank` runs later. */
  beforeStart(rank: number, restore: () => void): void {
    this.#restorers.push({ rank, restore });
  }

  /** Every piece that uses the wiring calls this from `ngOnInit`. */
  start(): void {
    untracked(() => {
      const restorers = this.#restorers.splice(0).sort((a, b) => a.rank - b.rank);
      for (const { restore } of restorers) restore();
      this.started.set(true);
    });
  }

  #extended(query: AdkQuery): AdkQuery {
    return this.#extender()?.(query) ?? query;
  }
}

// Keyed by element and not provided, because `overrideDirective` can wipe a piece's providers.
const wirings = new WeakMap<object, Wiring>();

/** The wiring of the element being constructed. */
export function injectWiring(): Wiring {
  const element = inject<ElementRef<object>>(ElementRef).nativeElement;
  let wiring = wirings.get(element);
  if (!wiring) {
    wirings.set(element, (wiring = new Wiring()));
    inject(DestroyRef).onDestroy(() => wirings.delete(element));
  }
  return wiring;
}
