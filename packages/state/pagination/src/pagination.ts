import {
  computed,
  Directive,
  input,
  linkedSignal,
  untracked,
  type OnInit,
  type Signal,
  type WritableSignal,
} from '@angular/core';
import { outputFromObservable } from '@angular/core/rxjs-interop';
import { adkRegisterPiece, injectAdkConnector } from '@adk/state/collection';
import { injectChanges, optionalWholeNumber, wholeNumber, writable } from '@adk/state/internal';
import { PAGINATION_DEFAULTS } from './options';
import { countPages, rangeOf, settlePage, type AdkRowRange, type PageInputs } from './position';

/**
 * Tracks which page of a collection is shown.
 *
 * ```html
 * <nav adk-pagination #pages="adkPagination" adkLimit="25">
 *   <button [disabled]="pages.last()" (click)="pages.next()">Next</button>
 * </nav>
 * ```
 */
@Directive({ selector: '[adk-pagination]', exportAs: 'adkPagination' })
export class AdkPagination implements OnInit {
  /** @internal */
  static readonly registered = /* @__PURE__ */ adkRegisterPiece('AdkPagination', AdkPagination);

  readonly #defaults = PAGINATION_DEFAULTS.inject();
  readonly #connector = injectAdkConnector();

  /** The bound page. Read `page` for the current one. */
  readonly pageInput = input(undefined, {
    alias: 'adkPage',
    transform: optionalWholeNumber('AdkPagination: adkPage'),
  });
  /** The bound page size. Read `limit` for the current one. */
  readonly limitInput = input(undefined, {
    alias: 'adkLimit',
    transform: optionalWholeNumber('AdkPagination: adkLimit'),
  });

  readonly #fallback = computed(() => this.#connector.hooks('paging')[0]?.());
  readonly #boundPage = computed(() => this.pageInput() ?? this.#fallback()?.page ?? 1);
  readonly #boundLimit = computed(
    () => this.limitInput() ?? this.#fallback()?.limit ?? this.#defaults.limit,
  );
  readonly #asked = linkedSignal(() => ({ page: this.#boundPage() }));
  readonly #limit = linkedSignal(this.#boundLimit);
  /** Apart from `#counted`, which must not start again when some other piece connects. */
  readonly #viewTotal = computed(() => this.#connector.hooks('view')[0]?.total());
  /** The last total given, with the filter that it counted. */
  readonly #counted = linkedSignal((): { total: number | null; match?: string } | null => {
    const total = this.#viewTotal();
    return total === undefined ? null : { total };
  });
  readonly #loaded = computed(() => {
    const loaded = this.#connector.hooks('loader')[0]?.pages();
    return loaded?.limit === this.#limit() && loaded.scope === this.#connector.scope()
      ? loaded
      : null;
  });
  /** The last page, if a total is known for the current filter. */
  readonly #lastPage = computed(() => {
    // A busy view's total is still that of the previous filter.
    const counted = this.#connector.hooks('view')[0]?.busy?.() ? null : this.#counted();
    const current = counted && [undefined, this.#connector.match()].includes(counted.match);
    return current ? this.#pagesFor(counted.total) : null;
  });
  readonly #page = linkedSignal<PageInputs, number>({
    source: () => ({
      asked: this.#asked(),
      scope: this.#connector.scope(),
      limit: this.#limit(),
      // Page 1 is never past the end, so it need not wake with each change of the total.
      lastPage: this.#asked().page > 1 ? this.#lastPage() : null,
    }),
    computation: settlePage,
  });
  readonly #pageChanges = injectChanges(this.#connector, this.#page, this.#boundPage);
  readonly #limitChanges = injectChanges(this.#connector, this.#limit, this.#boundLimit);

  /** Emits the page whenever it comes to differ from the bound one, for `[(adkPage)]`. */
  readonly pageChange = outputFromObservable(this.#pageChanges.events, { alias: 'adkPageChange' });
  /** Emits the page size whenever it comes to differ from the bound one, for `[(adkLimit)]`. */
  readonly limitChange = outputFromObservable(this.#limitChanges.events, {
    alias: 'adkLimitChange',
  });

  /** The current page, counted from 1. It is never past the end once a total is known. */
  readonly page: Signal<number> = this.#page.asReadonly();

  /** Rows on a page. Setting it moves to the page that holds the first visible row. */
  readonly limit: WritableSignal<number> = writable(this.#limit, (limit) => {
    wholeNumber('AdkPagination: limit', limit);
    // Settles a page that was just asked for, which counts in the old size.
    this.#page();
    this.#limit.set(limit);
    this.#limitChanges.report();
    this.#pageChanges.report();
  });

  /** Rows on all pages together: 0 until it is set, and `null` when it is unknown. */
  readonly total: WritableSignal<number | null> = writable(
    () => {
      const counted = this.#counted();
      return counted ? counted.total : 0;
    },
    (total) => {
      if (total !== null) wholeNumber('AdkPagination: total', total, 0);
      this.#counted.set({ total, match: this.#connector.match() });
      // Settles at once, so that a page lost to a smaller total does not return with a larger one.
      this.#pageChanges.report(this.#page());
    },
  );

  /** How many pages there are: 1 for an empty collection, and `null` with an unknown total. */
  readonly pageCount: Signal<number | null> = computed(() => this.#pagesFor(this.total()));

  /** Whether this is the first page. */
  readonly first: Signal<boolean> = computed(() => this.page() === 1);

  /** Whether this is the last page. With an unknown total, only once a reply has shown so. */
  readonly last: Signal<boolean> = computed(() => {
    const loaded = this.#loaded();
    return (
      this.page() >= (this.pageCount() ?? (loaded && !loaded.hasMore ? loaded.page : Infinity))
    );
  });

  /** The places of the rows on screen, as in "11–20 of 95". */
  readonly range: Signal<AdkRowRange> = computed(
    () => rangeOf(this.page(), this.#limit(), this.total(), this.#loaded()),
    { equal: (a, b) => a.from === b.from && a.to === b.to },
  );

  constructor() {
    this.#connector.connect({ onCount: (change) => this.#count(change) }, this);
  }

  /** @docs-private */
  ngOnInit(): void {
    this.#connector.start();
  }

  /** Moves one page on. Throws on the last page. */
  next(): void {
    if (untracked(this.last)) throw new Error('You are already on the last page');
    this.#step(1);
  }

  /** Moves one page back. Throws on the first page. */
  previous(): void {
    if (untracked(this.first)) throw new Error('You are already on the first page');
    this.#step(-1);
  }

  /**
   * Moves to `page`, or to the last page if there are fewer. A sort or filter that is set together
   * with it does not send it back to page 1.
   */
  goTo(page: number): void {
    wholeNumber('AdkPagination: page', page);
    this.#asked.set({ page });
    // Reading `page` here would settle it before a sort or filter that is set next.
    this.#pageChanges.report(Math.min(page, untracked(this.#lastPage) ?? page));
  }

  /** Counts rows that a write has added or removed. A local view does its own counting. */
  #count(change: number): void {
    const total = this.#connector.hooks('view').length ? null : this.total();
    // A page past the end is waiting for its total, and a guess would take the user off it.
    if (total === null || total < (this.page() - 1) * this.limit()) return;
    this.total.set(Math.max(0, total + change));
  }

  #pagesFor(total: number | null): number | null {
    return total === null ? null : countPages(total, this.#limit(), this.#loaded());
  }

  #step(by: number): void {
    this.#page.set(untracked(this.#page) + by);
    this.#pageChanges.report();
  }
}
