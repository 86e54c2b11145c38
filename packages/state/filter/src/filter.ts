import {
  computed,
  Directive,
  input,
  untracked,
  type OnInit,
  type OutputRef,
  type Signal,
} from '@angular/core';
import { outputFromObservable } from '@angular/core/rxjs-interop';
import type {
  AdkFilterOf,
  AdkFilterValue,
  AdkPath,
  AdkPieceType,
  AdkValue,
  AdkValueAt,
} from '@adk/state';
import { adkRegisterPiece, injectAdkConnector } from '@adk/state/collection';
import {
  advice,
  boundModel,
  cleanFilters,
  injectCurrent,
  mistake,
  optionalWholeNumber,
} from '@adk/state/internal';
import { FILTER_DEFAULTS } from './options';

/** A filter as a form gives it. Whatever is empty, in whole or in part, is dropped. */
export type AdkFilterInput =
  | AdkFilterValue
  | { readonly min?: AdkValue | null; readonly max?: AdkValue | null }
  | null
  | undefined;

/** An `AdkFilter` whose keys and values suit `T`, as `collection.piece(AdkFilter)` gives it. */
export interface AdkTypedFilter<T> extends AdkFilter {
  /** Sets one field's filter. */
  set<K extends AdkPath<T>>(key: K, value: AdkFilterOf<AdkValueAt<T, K>>): void;
  /** Replaces all filters. */
  setAll(filters: { readonly [K in AdkPath<T>]?: AdkFilterOf<AdkValueAt<T, K>> }): void;
}

interface FilterType extends AdkPieceType {
  piece: AdkTypedFilter<this['row']>;
}

/**
 * Tracks a text search and filters by field. A loader or a local view on the same element applies
 * them.
 *
 * ```html
 * <input adk-filter #filter="adkFilter" #box (input)="filter.setSearch(box.value)" />
 * ```
 */
@Directive({ selector: '[adk-filter]', exportAs: 'adkFilter' })
export class AdkFilter implements OnInit {
  /** @docs-private */
  declare static readonly typed: FilterType;
  /** @internal */
  static readonly registered = /* @__PURE__ */ adkRegisterPiece('AdkFilter', AdkFilter);

  readonly #defaults = FILTER_DEFAULTS.inject();
  readonly #connector = injectAdkConnector();

  /** The bound text. Read `search` for the current one. */
  readonly searchInput = input('', { alias: 'adkSearch', transform: checkedText });
  /** The bound filters. Read `filters` for the current ones. */
  readonly filtersInput = input(undefined, {
    alias: 'adkFilters',
    transform: (
      filters: Readonly<Record<string, AdkFilterInput>> | null | undefined,
    ): Readonly<Record<string, AdkFilterValue>> | undefined =>
      filters === null || filters === undefined ? undefined : cleanFilters('AdkFilter', filters),
  });
  /** Milliseconds that a request waits for further typing. */
  readonly debounceInput = input(undefined, {
    alias: 'adkDebounce',
    transform: optionalWholeNumber('AdkFilter: adkDebounce', 0),
  });

  readonly #search = boundModel(this.searchInput, this.#connector);
  readonly #filters = boundModel(
    () => this.filtersInput() ?? this.#defaults.filters,
    this.#connector,
  );

  /** The text as it was typed. It changes at once; only the request waits. */
  readonly search: Signal<string> = this.#search.value;
  /** The filters in force by field name, none of them empty. */
  readonly filters: Signal<Readonly<Record<string, AdkFilterValue>>> = this.#filters.value;
  /** Whether a search or a filter narrows the rows. Spaces alone are no search. */
  readonly active: Signal<boolean> = computed(
    () => this.search().trim() !== '' || Object.keys(this.filters()).length > 0,
  );

  /** Emits the text when code changes it, for `[(adkSearch)]`. */
  readonly searchChange: OutputRef<string> = outputFromObservable(this.#search.changes, {
    alias: 'adkSearchChange',
  });
  /** Emits the filters when code changes them, for `[(adkFilters)]`. */
  readonly filtersChange: OutputRef<Readonly<Record<string, AdkFilterValue>>> =
    outputFromObservable(this.#filters.changes, { alias: 'adkFiltersChange' });

  constructor() {
    const current = injectCurrent<Partial<AdkFilter>>(this);
    this.#connector.connect({
      criteria: () => {
        const search = current().search?.().trim();
        const filters = current().filters?.() ?? {};
        return {
          ...(search && { search }),
          ...(Object.keys(filters).length > 0 && { filters }),
        };
      },
      debounce: () => this.debounceInput() ?? this.#defaults.debounce,
    });
  }

  /** @docs-private */
  ngOnInit(): void {
    this.#connector.start();
  }

  /** Sets the search text; `null` clears it. */
  setSearch(text: string | null | undefined): void {
    this.#search.set(checkedText(text));
  }

  /**
   * Sets one field's filter: a value, an array for one of several, or `{ min, max }`. An empty value
   * removes it, while `0` and `false` count.
   */
  set(key: string, value: AdkFilterInput): void {
    if (typeof key !== 'string') throw mistake('AdkFilter: key', key, advice('Name a field.'));
    this.#filters.set(cleanFilters('AdkFilter', { ...untracked(this.filters), [key]: value }));
  }

  /** Replaces all filters in one change, and leaves the search. Empty values are dropped. */
  setAll(filters: Readonly<Record<string, AdkFilterInput>>): void {
    this.#filters.set(untracked(() => cleanFilters('AdkFilter', filters)));
  }

  /** Removes the search and every filter. */
  clear(): void {
    this.#search.set('');
    this.#filters.set({});
  }
}

function checkedText(text: string | null | undefined): string {
  if (typeof (text ??= '') === 'string') return text;
  throw mistake('AdkFilter: the search', text, advice('Use a string.'));
}
