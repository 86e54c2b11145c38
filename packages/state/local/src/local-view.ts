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
import type {
  AdkCondition,
  AdkPieceType,
  AdkQuery,
  AdkSortKey,
  ID,
  Identifiable,
} from '@adk/state';
import { adkPieceClass, injectAdkConnector } from '@adk/state/collection';
import {
  injectCurrent,
  injectRequired,
  live,
  sameJson,
  textOrder,
  type Filters,
} from '@adk/state/internal';
import { AdkList } from '@adk/state/list';
import type { AdkPagination } from '@adk/state/pagination';
import { rowTest } from './conditions';
import { toSearch } from './finding';
import { Matches, type Rules, type Slice } from './matches';
import {
  checkedFields,
  checkedFunctions,
  LOCAL_VIEW_DEFAULTS,
  type AdkComparators,
  type AdkLocalViewOptions,
  type AdkPredicates,
} from './options';
import { rowOrder } from './order';
import { rowText } from './search';
import { viewRows } from './view-rows';

interface LocalViewType extends AdkPieceType {
  piece: AdkLocalView<this['row']>;
}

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
  /** @docs-private */
  declare static readonly typed: LocalViewType;

  readonly #defaults = LOCAL_VIEW_DEFAULTS.inject();
  readonly #options = this.#defaults as AdkLocalViewOptions<T>;
  readonly #connector = injectAdkConnector();
  readonly #list = injectRequired<Partial<AdkList<T>>>(AdkList, 'AdkList', 'AdkLocalView');
  readonly #pagination = inject(adkPieceClass<AdkPagination>('AdkPagination'), {
    self: true,
    optional: true,
  });
  readonly #compareText = textOrder('AdkLocalView', this.#options.locale ?? inject(LOCALE_ID));

  /** The fields to search. Dots reach into nested objects. */
  readonly searchFieldsInput = input(undefined, {
    alias: 'adkSearchFields',
    transform: checkedFields,
  });
  /** Comparators by sort key, in place of the provided ones. */
  readonly comparatorsInput = input(undefined, {
    alias: 'adkComparators',
    transform: (value: AdkComparators<T> | null | undefined) =>
      checkedFunctions('comparators', value),
  });
  /** Predicates by filter key, in place of the provided ones. */
  readonly predicatesInput = input(undefined, {
    alias: 'adkPredicates',
    transform: (value: AdkPredicates<T> | null | undefined) =>
      checkedFunctions('predicates', value),
  });

  readonly #idOf = (row: T): ID => this.#list.idOf?.(row) ?? (row as Identifiable).id;
  readonly #feed = this.#list.feed;
  /** A list that a test has replaced tells of no writes, so each of its arrays starts afresh. */
  readonly #matches = this.#feed
    ? constant(new Matches(this.#feed))
    : computed(() => new Matches({ rows: this.#list.items?.() ?? [] }));

  readonly #sort = computed(() => this.#connector.criteria().sort ?? [], { equal: sameJson });
  readonly #filters = computed(() => this.#connector.criteria().filters ?? {}, { equal: sameJson });
  readonly #where = computed(() => this.#connector.criteria().where, { equal: sameJson });
  readonly #fields = computed(() => this.searchFieldsInput() ?? this.#options.searchFields, {
    equal: sameJson,
  });
  readonly #compare = computed(() => this.#orderBy(this.#sort()));
  readonly #test = computed(() => this.#testFor(this.#filters(), this.#where()));
  readonly #textOf = computed(() => rowText(this.#fields(), this.#idOf));
  readonly #rules = computed(() =>
    this.#rulesOf(this.#connector.criteria().search, this.#test(), this.#compare()),
  );

  /** `undefined` until there have been rows to count. */
  readonly #count = computed(() => {
    const matches = this.#matches();
    const count = matches.count(this.#rules());
    return matches.hadRows ? count : undefined;
  });

  /** How many of the list's rows match, on all pages. The collection's `total` is `null` until they are loaded. */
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
    const { pageSize, maxRows } = this.#defaults;
    const current = injectCurrent(this);
    const list = this.#list as AdkList<T> as unknown as AdkList<object>;
    const select = (query: AdkQuery, rows?: readonly object[]): readonly T[] =>
      untracked(() => this.#select(query, rows as T[] | undefined));
    const rows = viewRows<T>({
      matches: this.#matches,
      rules: this.#rules,
      bounds: () => boundsOf(this.#pagination),
      idOf: this.#idOf,
      get: (id) => this.#list.get?.(id),
    });
    const view = { pageSize, maxRows, total: this.#count, select, ...rows };
    this.#connector.connect({ view }, this);
    // A table shows the ids of a test's replacement too.
    this.#connector.connect({ list, shownIds: () => current().ids?.() ?? list.ids() });
  }

  /** @docs-private */
  ngOnInit(): void {
    this.#connector.start();
  }

  #select({ sort = [], filters = {}, where, search }: AdkQuery, rows?: readonly T[]): readonly T[] {
    const current = [
      this.#sort(),
      this.#filters(),
      this.#where(),
      this.#connector.criteria().search,
    ];
    if (!rows && sameJson([sort, filters, where, search], current)) return this.matching();
    const rules = this.#rulesOf(search, this.#testFor(filters, where), this.#orderBy(sort));
    return new Matches({ rows: rows ?? this.#list.items?.() ?? [] }).slice(rules, 0, Infinity).rows;
  }

  #orderBy(sort: readonly AdkSortKey[]): Rules<T>['compare'] {
    return rowOrder(sort, this.comparatorsInput() ?? this.#options.comparators, this.#compareText);
  }

  #testFor(filters: Filters, where: AdkCondition | undefined): Rules<T>['test'] {
    return rowTest(
      filters,
      where,
      this.predicatesInput() ?? this.#options.predicates,
      this.#compareText,
    );
  }

  #rulesOf(search = '', test: Rules<T>['test'], compare: Rules<T>['compare']): Rules<T> {
    const phrase = this.#options.searchMode === 'phrase';
    return { test, compare, ...toSearch(search, phrase, this.#textOf()) };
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
