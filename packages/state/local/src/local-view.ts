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
import { Matches, type Rules } from './matches';
import { Mirror } from './mirror';
import {
  checkedFields,
  checkedFunctions,
  LOCAL_VIEW_DEFAULTS,
  type AdkComparators,
  type AdkLocalViewOptions,
  type AdkPredicates,
} from './options';
import { rowOrder, textOrder } from './order';
import { rowText, toNeedle } from './search';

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
  readonly #state = computed(() => {
    const mirror = new Mirror(this.#feed ?? { rows: this.#list.items?.() ?? [] });
    return { mirror, matches: new Matches(mirror) };
  });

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
  readonly #rules = computed((): Rules<T> => ({
    test: this.#test(),
    compare: this.#compare(),
    textOf: this.#textOf(),
    needle: toNeedle(this.#wiring.criteria().search ?? ''),
  }));

  /** How many rows match, on all pages together. */
  readonly total: Signal<number> = computed(() => this.#state().matches.count(this.#rules()));

  /** The matching rows of all pages, in order. Reading it sorts them all; `rows` does not. */
  readonly matching: Signal<readonly T[]> = this.#between(() => [0, Infinity]);

  /** The current page or, without an `AdkPagination`, every matching row. */
  readonly rows: Signal<readonly T[]> = this.#pagination
    ? this.#between(() => boundsOf(this.#pagination!))
    : this.matching;

  /** The ids of `rows`. The array stays the same when rows are merely edited. */
  readonly ids: Signal<readonly ID[]> = idsOf(this.rows, this.#idOf);

  constructor() {
    localViews.set(this.#list, injectCurrent(this));
    // Plugged in from the start, for a `load()` that comes before the first change detection.
    const total = (): number | undefined => {
      const count = this.total();
      const { mirror } = this.#state();
      // A count that stays 0 does not tell that the first rows have come.
      if (!mirror.hadRows) mirror.writes.track();
      return mirror.hadRows ? count : undefined;
    };
    untracked(() => this.#wiring.view.set({ total: computed(total), matching: this.matching }));
    // Starts watching a real list now, to see rows that come and go before the first read.
    if (this.#feed) untracked(this.#state);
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

  /** The matches within `bounds`. The array stays the same unless its rows may have changed. */
  #between(bounds: () => [start: number, end: number]): Signal<readonly T[]> {
    let last = { rows: [] as readonly T[], resubmissions: 0 };
    return computed(() => {
      const { mirror, matches } = this.#state();
      const { resubmissions } = mirror;
      const known = resubmissions === last.resubmissions ? last.rows : undefined;
      const [start, end] = bounds();
      last = { rows: matches.slice(this.#rules(), start, end, known), resubmissions };
      return last.rows;
    });
  }
}

/** The ids of `rows`. While they stay the same, only the rows that were replaced are asked. */
function idsOf<T>(rows: Signal<readonly T[]>, idOf: (row: T) => ID): Signal<readonly ID[]> {
  let before: readonly T[] = [];
  let ids: readonly ID[] = [];
  return computed(() => {
    const now = rows();
    const kept = (row: T, i: number): boolean => row === before[i] || idOf(row) === ids[i];
    if (now.length !== ids.length || !now.every(kept)) ids = now.map(idOf);
    before = now;
    return ids;
  });
}

function boundsOf(pagination: AdkPagination): [start: number, end: number] {
  const end = pagination.page() * pagination.limit();
  return [end - pagination.limit(), end];
}
