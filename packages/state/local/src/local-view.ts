import {
  computed,
  Directive,
  inject,
  input,
  LOCALE_ID,
  untracked,
  type OnInit,
  type Signal,
} from '@angular/core';
import type { ID, Identifiable } from '@adk/state';
import {
  injectCurrent,
  injectIsCurrent,
  injectRequired,
  injectWiring,
  live,
  localViews,
  readAll,
  rowFeeds,
  sameJson,
  type Reader,
  type RowFeed,
} from '@adk/state/internal';
import { AdkList } from '@adk/state/list';
import { AdkPagination } from '@adk/state/pagination';
import { rowTest } from './conditions';
import { Matches, type Rules, type Slice } from './matches';
import {
  checkedFields,
  checkedFunctions,
  LOCAL_VIEW_DEFAULTS,
  type AdkComparators,
  type AdkLocalViewOptions,
  type AdkPredicates,
} from './options';
import { rowOrder, textOrder } from './order';
import { lettersOf, rowText, toNeedle } from './search';

/**
 * Filters, sorts and pages the rows of an `AdkList` in memory, as the other pieces on its element
 * say. A loader beside it reads every row once.
 *
 * ```html
 * <ul adk-list [adkItems]="todos" adk-sort adk-local-view #view="adkLocalView">
 *   {{ view.total() }}
 * </ul>
 * ```
 */
@Directive({ selector: '[adk-local-view]', exportAs: 'adkLocalView' })
export class AdkLocalView<T extends object = Identifiable> implements OnInit {
  readonly #defaults = LOCAL_VIEW_DEFAULTS.inject();
  readonly #options = this.#defaults as AdkLocalViewOptions<T>;
  readonly #wiring = injectWiring();
  readonly #isCurrent = injectIsCurrent(this);
  readonly #list = injectRequired<Partial<AdkList<T>>>(AdkList, 'AdkList', 'AdkLocalView');
  readonly #pagination = inject(AdkPagination, { self: true, optional: true });
  readonly #compareText = textOrder(this.#options.locale ?? inject(LOCALE_ID));

  /** The fields to search, if bound. Dots reach into nested objects. */
  readonly searchFieldsInput = input(undefined, {
    alias: 'adkSearchFields',
    transform: checkedFields,
  });
  /** The comparators by sort key, if bound. They replace the provided ones. */
  readonly comparatorsInput = input(undefined, {
    alias: 'adkComparators',
    transform: (value: AdkComparators<T> | null | undefined) =>
      checkedFunctions('comparators', value),
  });
  /** The predicates by filter key, if bound. They replace the provided ones. */
  readonly predicatesInput = input(undefined, {
    alias: 'adkPredicates',
    transform: (value: AdkPredicates<T> | null | undefined) =>
      checkedFunctions('predicates', value),
  });

  readonly #idOf = (row: T): ID => this.#list.idOf?.(row) ?? (row as Identifiable).id;
  readonly #feed = rowFeeds.get(this.#list) as RowFeed<T> | undefined;
  /** A list that a test has replaced tells of no writes, so each of its arrays starts afresh. */
  readonly #matches = this.#feed
    ? constant(new Matches(this.#feed))
    : computed(() => new Matches({ rows: this.#list.items?.() ?? [] }));

  readonly #sort = computed(() => this.#wiring.criteria().sort ?? [], { equal: sameJson });
  readonly #filters = computed(() => this.#wiring.criteria().filters ?? {}, { equal: sameJson });
  readonly #fields = computed(() => this.searchFieldsInput() ?? this.#options.searchFields, {
    equal: sameJson,
  });
  readonly #compare = computed(() =>
    rowOrder(this.#sort(), this.comparatorsInput() ?? this.#options.comparators, this.#compareText),
  );
  readonly #test = computed(() =>
    rowTest(this.#filters(), this.predicatesInput() ?? this.#options.predicates, this.#compareText),
  );
  readonly #textOf = computed(() => rowText(this.#fields(), this.#idOf));
  readonly #rules = computed((): Rules<T> => {
    const needle = toNeedle(this.#wiring.criteria().search ?? '');
    const [test, compare, textOf] = [this.#test(), this.#compare(), this.#textOf()];
    return { test, compare, textOf, needle, letters: lettersOf(needle) };
  });

  /** `undefined` until there have been rows to count. */
  readonly #count = computed(() => {
    const matches = this.#matches();
    const count = matches.count(this.#rules());
    return matches.hadRows ? count : undefined;
  });

  /** How many rows match, on all pages together. */
  readonly total: Signal<number> = computed(() => this.#count() ?? 0);

  /** The matching rows of all pages, in order. Reading it sorts them all; `rows` does not. */
  readonly matching: Signal<readonly T[]> = this.#pageOf(null);

  /** The current page or, without an `AdkPagination`, every matching row. */
  readonly rows: Signal<readonly T[]> = this.#pagination
    ? this.#pageOf(this.#pagination)
    : this.matching;

  /** Changes when other rows may be shown, or in another order. */
  readonly #shown = computed(
    () => {
      const [start, end] = boundsOf(this.#pagination);
      return [this.#matches().arrangement(this.#rules(), end), start, end];
    },
    { equal: sameItems },
  );

  /** The ids of `rows`. The array stays the same when rows are merely edited. */
  readonly ids: Signal<readonly ID[]> = computed(
    () => {
      this.#shown();
      this.#feed?.structure?.track();
      return untracked(() => this.rows().map(this.#idOf));
    },
    { equal: sameItems },
  );

  constructor() {
    localViews.set(this.#list, injectCurrent(this));
    // Plugged in from the start, for a `load()` that comes before the first change detection.
    untracked(() => this.#wiring.view.set({ total: this.#count, matching: this.matching }));
    this.#wiring.wrap(10, (inner) => (this.#isCurrent() ? this.#whole(inner) : inner));
  }

  /** @docs-private */
  ngOnInit(): void {
    // Only now can it be known that a test has replaced this piece.
    if (!this.#isCurrent()) this.#wiring.view.set(null);
    this.#wiring.start();
  }

  /** A source that answers with all the pages of `inner`. */
  #whole(inner: Reader): Reader {
    const { pageSize, maxRows } = this.#defaults;
    return {
      get: async (query, options) => {
        const items = await readAll(inner, query, { ...options, pageSize, maxRows });
        return { items, total: items.length };
      },
    };
  }

  /** The page's matches, or all. The array stays the same unless its rows may have changed. */
  #pageOf(pagination: AdkPagination | null): Signal<readonly T[]> {
    let last: Slice<T> | undefined;
    const read = (): readonly T[] => {
      const [start, end] = boundsOf(pagination);
      last = this.#matches().slice(this.#rules(), start, end, last);
      return last.rows;
    };
    return live(computed(read));
  }
}

function constant<V>(value: V): () => V {
  return () => value;
}

function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, i) => item === b[i]);
}

function boundsOf(pagination: AdkPagination | null): [start: number, end: number] {
  if (!pagination) return [0, Infinity];
  const limit = pagination.limit();
  const end = pagination.page() * limit;
  return [end - limit, end];
}
