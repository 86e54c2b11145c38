import {
  computed,
  Directive,
  inject,
  input,
  linkedSignal,
  LOCALE_ID,
  signal,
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
import { toSearch } from './finder';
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
import { FIRST_SCREENS } from './ranked-part';
import { rowText } from './row-text';
import { Slices, type Applied, type Wanted } from './slices';
import { arrangementOf, viewRows } from './view-rows';
import { workAhead } from './work-ahead';

interface LocalViewType extends AdkPieceType {
  piece: AdkLocalView<this['row']>;
}

type Bounds = readonly [start: number, end: number];
const ALL: Bounds = [0, Infinity];

/** The built-in `sliceAbove` under virtual rows, groups or a hierarchy. */
const SLICE_ABOVE = 100_000;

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
  readonly #sort = computed(() => this.#connector.chosen().sort ?? [], { equal: sameJson });
  readonly #filters = computed(() => this.#connector.chosen().filters ?? {}, { equal: sameJson });
  readonly #where = computed(() => this.#connector.chosen().where, { equal: sameJson });
  readonly #fields = computed(() => this.searchFieldsInput() ?? this.#options.searchFields, {
    equal: sameJson,
  });
  readonly #compare = computed(() => this.#orderBy(this.#sort()));
  readonly #test = computed(() => this.#testFor(this.#filters(), this.#where()));
  readonly #text = computed(() => rowText(this.#fields(), this.#idOf));
  readonly #wantedRules = computed(() =>
    this.#rulesOf(this.#connector.chosen().search, this.#test(), this.#compare()),
  );
  readonly #choices = computed(() => this.#connector.hooks('rows').map((hook) => hook.choice?.()), {
    equal: sameItems,
  });
  readonly #wanted = computed((): Wanted<T> => ({
    criteria: this.#connector.chosen(),
    rules: this.#wantedRules(),
    choices: this.#choices(),
  }));

  readonly #virtual = signal(false);
  /** Code that shows plain rows may read them straight after a change, so it has to ask for slices. */
  readonly #sliceAbove = computed(
    () =>
      this.#options.sliceAbove ??
      (this.#virtual() || this.#connector.hooks('rows').length ? SLICE_ABOVE : Infinity),
  );
  readonly #followed = this.#feed && new Matches(this.#feed);
  readonly #slices: Slices<T> | undefined =
    this.#followed &&
    new Slices({
      matches: this.#followed,
      wanted: this.#wanted,
      size: () => this.#feed!.rows.length,
      threshold: this.#sliceAbove,
      prepare: (next) => this.#prepare(next),
    });
  /** A list that a test has replaced tells of no writes, so each of its arrays starts afresh. */
  readonly #matches = computed(
    (): Matches<T> =>
      this.#slices?.applied()?.matches ??
      this.#followed ??
      new Matches({ rows: this.#list.items?.() ?? [] }),
  );
  readonly #rules = computed(() => this.#applied()?.rules ?? this.#wantedRules());

  /** Whether the rows are still those of the last search, filter, sort or grouping. See `sliceAbove`. */
  readonly busy: Signal<boolean> = computed(() => !!this.#slices?.busy());

  /** The page turns with the rows, and not before them. */
  readonly #bounds = linkedSignal<{ busy: boolean; bounds: Bounds }, Bounds>({
    source: () => ({ busy: this.busy(), bounds: boundsOf(this.#pagination) }),
    computation: ({ busy, bounds }, previous) => (busy && previous?.value) || bounds,
  });

  /** `undefined` until there have been rows to count. */
  readonly #count = computed(() => {
    const matches = this.#matches();
    const count = matches.count(this.#rules());
    return matches.hadRows ? count : undefined;
  });

  /** How many of the list's rows match, on all pages. The collection's `total` is `null` until they are loaded. */
  readonly total: Signal<number> = computed(() => this.#count() ?? 0);

  /** The matching rows of all pages, in order. Reading it sorts them all; `rows` does not. */
  readonly matching: Signal<readonly T[]> = this.#pageOf(() => ALL);

  /** The current page or, without an `AdkPagination`, every matching row. */
  readonly rows: Signal<readonly T[]> = this.#pagination
    ? this.#pageOf(this.#bounds)
    : this.matching;

  /** Changes when other rows may be shown, or in another order. */
  readonly #shown = computed(
    () => {
      const [start, end] = this.#bounds();
      return [this.#matches().arrangement(this.#rules(), end, start), start, end];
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
      bounds: this.#bounds,
      idOf: this.#idOf,
      get: (id) => this.#list.get?.(id),
    });
    const lag = {
      busy: this.busy,
      criteria: () => this.#applied()?.criteria ?? this.#connector.chosen(),
      applied: <V>(choice: () => V): V => this.#appliedValue(choice),
      show: () => this.#virtual.set(true),
    };
    const view = { pageSize, maxRows, total: this.#count, select, ...rows, ...lag };
    this.#connector.connect({ view }, this);
    // A table shows the ids of a test's replacement too.
    this.#connector.connect({ list, shownIds: () => current().ids?.() ?? list.ids() });
    if (this.#feed) {
      workAhead({
        feed: this.#feed,
        matches: this.#matches,
        rules: this.#rules,
        sliceAbove: () => (current() === this ? this.#sliceAbove() : Infinity),
        busy: this.busy,
      });
    }
  }

  /** @docs-private */
  ngOnInit(): void {
    this.#connector.start();
  }

  /** What the rows on screen answer, if that can lag behind what is wanted. */
  #applied(): Wanted<T> | undefined {
    return this.#slices?.applied()?.wanted;
  }

  #appliedValue<V>(choice: () => V): V {
    const index = this.#connector.hooks('rows').findIndex((hook) => hook.choice === choice);
    return this.busy() && index >= 0 ? (this.#applied()!.choices[index] as V) : choice();
  }

  #select({ sort = [], filters = {}, where, search }: AdkQuery, rows?: readonly T[]): readonly T[] {
    const now = this.#connector.criteria();
    const current = [now.sort ?? [], now.filters ?? {}, now.where, now.search];
    if (!rows && sameJson([sort, filters, where, search], current)) return this.matching();
    const rules = this.#rulesOf(search, this.#testFor(filters, where), this.#orderBy(sort));
    return new Matches({ rows: rows ?? this.#list.items?.() ?? [] }).slice(rules, 0, Infinity).rows;
  }

  /** Ranks the rows as far as the last ones were read, and lets groups do their part. */
  *#prepare({ wanted: { rules }, matches }: Applied<T>): Generator<void> {
    const [, end] = boundsOf(this.#pagination);
    const unpaged = this.#matches().readWhole ? Infinity : FIRST_SCREENS;
    if (matches !== this.#matches())
      yield* matches.prepare(rules, this.#pagination ? end : unpaged);
    for (const hook of this.#connector.hooks('rows'))
      yield* hook.prepare?.(arrangementOf(matches, rules)) ?? [];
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
    return { test, compare, ...toSearch(search, phrase, this.#text()) };
  }

  /** The page's matches, or all. The array stays the same unless its rows may have changed. */
  #pageOf(bounds: () => Bounds): Signal<readonly T[]> {
    let last: Slice<T> | undefined;
    // As one signal, since each edit of a row runs `read` again.
    const asked = computed(() => [this.#matches(), this.#rules(), ...bounds()] as const);
    const read = (): readonly T[] => {
      const [matches, rules, start, end] = asked();
      last = matches.slice(rules, start, end, last);
      return last.rows;
    };
    return live(computed(read));
  }
}

function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, i) => item === b[i]);
}

function boundsOf(pagination: AdkPagination | null): Bounds {
  if (!pagination) return ALL;
  const limit = pagination.limit();
  const end = pagination.page() * limit;
  return [end - limit, end];
}
