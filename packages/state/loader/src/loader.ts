import {
  computed,
  DestroyRef,
  Directive,
  effect,
  inject,
  input,
  linkedSignal,
  signal,
  untracked,
  type OnInit,
  type ResourceStatus,
  type Signal,
  type WritableSignal,
} from '@angular/core';
import type { AdkError, AdkResult, Page } from '@adk/state';
import {
  adkRegisterPiece,
  injectAdkCollection,
  injectAdkConnector,
  type AdkLoad,
} from '@adk/state/collection';
import {
  findId,
  LatestRequest,
  optionalBoolean,
  readForList,
  toAdkError,
  type IdReader,
} from '@adk/state/internal';
import { Hydration } from './hydration';
import { LoadedPages, type Answer, type Read } from './loaded-pages';
import { LOADER_DEFAULTS } from './options';
import { isTyping, matchOf, pageRequest, type PageRequest } from './page-request';
import { ShownRows } from './shown-rows';

/**
 * Keeps an `AdkList` filled with the rows that the other pieces on its element describe.
 *
 * ```html
 * <ul adk-http-client adkUrl="/api/todos" adk-list adk-pagination adk-loader></ul>
 * ```
 */
@Directive({ selector: '[adk-loader]', exportAs: 'adkLoader' })
export class AdkLoader implements OnInit {
  /** @internal */
  static readonly registered = /* @__PURE__ */ adkRegisterPiece('AdkLoader', AdkLoader);

  readonly #defaults = LOADER_DEFAULTS.inject();
  readonly #connector = injectAdkConnector();
  readonly #rows = new ShownRows();
  readonly #destroyRef = inject(DestroyRef);
  readonly #idOf: IdReader = (row) => findId(this.#rows.list, row);
  readonly #latest = new LatestRequest();
  readonly #hydration = new Hydration(this.#connector, this.#idOf);
  readonly #pages = new LoadedPages(this.#idOf);
  readonly #inForce: () => boolean;
  #previous: PageRequest | null = null;
  #appending = false;
  #awaitingReply = false;
  /** Whether the rows are to be read again when the load under way ends. */
  #againAfter = false;

  readonly #wanted = computed(
    () => pageRequest(this.#connector.resource(), this.#connector.sourceQuery(), this.#paging()),
    { equal: (a, b) => a.key === b.key },
  );
  /** The key of the last query asked for, whether it is under way, answered or failed. */
  readonly #asked = signal<string | null>(null);
  readonly #status = signal<ResourceStatus>('idle');
  readonly #error = signal<AdkError | null>(null);
  /** Whether the automatic load has yet to ask for the current query. */
  readonly #due = computed(
    () => this.autoLoad() && (this.#asked() === null || this.#asked() !== this.#wanted().key),
  );

  /** The bound setting. Read `autoLoad` for the current one. */
  readonly autoLoadInput = input(undefined, { alias: 'adkAutoLoad', transform: optionalBoolean });
  /** Whether to load at the start and whenever the query changes. */
  readonly autoLoad: WritableSignal<boolean> = linkedSignal(
    () => this.autoLoadInput() ?? this.#defaults.autoLoad,
  );

  /**
   * `idle` before any load, `loading` from the moment that the query changes, `reloading` while
   * the rows on screen are refreshed or added to, then `resolved` or `error`.
   */
  readonly status: Signal<ResourceStatus> = computed(() =>
    this.#due() ? 'loading' : this.#status(),
  );
  /** Whether rows are on their way. The earlier rows stay in the list meanwhile. */
  readonly loading: Signal<boolean> = computed(() => this.status().endsWith('loading'));
  /** Why the last load failed; `null` while `status` is anything but `error`. */
  readonly error: Signal<AdkError | null> = computed(() =>
    this.status() === 'error' ? this.#error() : null,
  );

  constructor() {
    // The collection lays pending writes over what is loaded, and hears of other screens' writes.
    injectAdkCollection();
    this.#inForce = this.#connector.connect(
      {
        loader: {
          status: this.status,
          shown: this.#rows.load,
          pages: this.#rows.pages,
          total: computed(() => this.#total()),
          refresh: () => this.#refresh(this.#wanted()),
          revalidate: (patient) => untracked(() => this.#revalidate(patient)),
        },
        // Its key is not read yet, since the host's `ngOnInit` may still have to set it.
        onStart: () =>
          this.#connector.hooks('source')[0] ?? this.#connector.requireSource('AdkLoader'),
      },
      this,
    );
    this.#destroyRef.onDestroy(() => this.#latest.cancel());
    effect(() => {
      if (this.#inForce() && this.#connector.started() && this.#due()) this.#catchUp();
    });
  }

  /** @docs-private */
  ngOnInit(): void {
    this.#connector.start();
    // The automatic load comes after the first render, which is too late for hydration.
    if (this.#hydration.active && untracked(this.#due)) void this.load();
  }

  /**
   * Asks for the current query at once, or joins the same request if it is under way. Resolves when
   * loading is over, also if a newer query took over; a failure goes to `error` and never rejects.
   */
  load(): Promise<void> {
    return this.#request(false);
  }

  /**
   * Appends the next page to the rows on screen. It joins a load that is under way, and does
   * nothing after the last page. Resolves as `load` does.
   */
  loadMore(): Promise<void> {
    return this.#request(true);
  }

  #paging(): Page | null {
    if (this.#connector.hooks('view').length) return null;
    const { pagination } = this.#rows;
    if (pagination) return { page: pagination.page(), limit: pagination.limit() };
    const { page, limit } = this.#connector.hooks('paging')[0]?.() ?? {};
    return page || limit ? { page: page ?? 1, limit: limit ?? 10 } : null;
  }

  #total(): number | null | undefined {
    const shown = this.#rows.load();
    const wanted = shown && { ...this.#wanted(), resource: this.#connector.resource() };
    const current = wanted && !this.error() && matchOf(shown) === matchOf(wanted);
    return current ? this.#rows.total() : undefined;
  }

  /** The automatic load. */
  #catchUp(): void {
    untracked(() => {
      const wanted = this.#wanted();
      const typing = isTyping(this.#previous, wanted);
      this.#run(wanted, false, typing ? this.#connector.hooks('debounce')[0]?.() : 0);
    });
  }

  /** The first load of a page that hydrates: what the server rendered is shown at once. */
  #hydrate(wanted: PageRequest): void {
    try {
      const answer = this.#hydration.answer(wanted, () => this.#run(wanted, false));
      if (!answer) return;
      this.#rows.show(this.#describe(wanted), answer, () => {
        this.#status.set('resolved');
        if (answer.place) this.#rows.place(answer.place, false);
      });
    } catch {
      // The load under way reports it.
    }
  }

  #revalidate(patient = false): Promise<void> {
    this.#pages.outdated = true;
    // A request that is still held back will be new enough.
    if (!this.#previous || this.#latest.delayed) return this.#latest.settled;
    this.#againAfter = patient && this.#latest.active;
    if (this.#againAfter) return this.#latest.settled;
    return this.#refresh(this.autoLoad() ? this.#wanted() : this.#previous);
  }

  #refresh(request: PageRequest): Promise<void> {
    this.#pages.outdated = true;
    this.#run(request, this.#appending && request.key === this.#previous?.key);
    return this.#latest.settled;
  }

  #request(more: boolean): Promise<void> {
    return untracked(() => {
      if (!this.#inForce() || this.#destroyRef.destroyed) return this.#latest.settled;
      const wanted = this.#wanted();
      const underWay = this.#awaitingReply && this.#asked() === wanted.key;
      const exhausted = more && this.#pages.showsEndOf(wanted);
      // A refresh does not bring the page that `loadMore` asks for, so it is widened to do so.
      const widen = more && underWay && !this.#appending && this.#pages.shows(wanted);
      if (widen && !exhausted) this.#pages.outdated = true;
      if (!this.#previous && this.#hydration.active) this.#hydrate(wanted);
      else if ((!underWay || widen || this.#latest.delayed) && !exhausted) this.#run(wanted, more);
      return this.#latest.settled;
    });
  }

  #run(request: PageRequest, more: boolean, delay = 0): void {
    if (this.#destroyRef.destroyed) return;
    // A change that was waiting for a load has shifted the pages, whatever that load recorded.
    this.#pages.outdated ||= this.#againAfter;
    this.#againAfter = false;
    this.#awaitingReply = true;
    this.#previous = request;
    this.#appending = more;
    this.#asked.set(request.key);
    this.#status.set(this.#pages.shows(request) ? 'reloading' : 'loading');
    let load: AdkLoad;
    void this.#latest.run({
      delay,
      send: (signal) => {
        load = this.#describe(request);
        this.#connector.emit('onLoad', { phase: 'started', load });
        const preview = (result: AdkResult<unknown>): void => this.#preview(load, result);
        return this.#pages.fetch(this.#reader(load), request, more, signal, preview);
      },
      onReply: (answer) => {
        this.#awaitingReply = false;
        // The query moved on and the automatic load has not noticed yet: these rows are stale.
        if (this.#due()) this.#catchUp();
        else this.#rows.show(load, answer, () => this.#follow(request, answer));
      },
      onError: (error) => {
        this.#awaitingReply = false;
        this.#error.set(toAdkError(error));
        this.#status.set('error');
      },
      onEnd: () => {
        this.#appending = false;
        this.#connector.emit('onLoad', { phase: 'ended' });
        if (this.#againAfter) void this.#revalidate();
      },
    });
  }

  #describe({ query, paging }: PageRequest): AdkLoad {
    const source = this.#connector.requireSource('AdkLoader');
    return { source, resource: source.key?.() ?? '', query, paged: !!paging };
  }

  /** Reads through any cache and, for a local view, all pages at once. */
  #reader({ source }: AdkLoad): Read {
    const [view] = this.#connector.hooks('view');
    return this.#connector.hooks('interceptLoad').reduceRight<Read>(
      (next, intercept) => (query, options) => intercept(query, options, (own) => next(query, own)),
      (query, { signal }) =>
        readForList(this.#hydration.tap(source), query, { signal }, view, this.#idOf),
    );
  }

  #preview(load: AdkLoad, result: AdkResult<unknown>): void {
    if (this.#due()) return;
    const { paging } = this.#wanted();
    this.#rows.show(load, result, () => {
      this.#status.set('reloading');
      this.#pages.clear();
      // An old total must not move the page.
      if (paging && (result.total ?? Infinity) > (paging.page - 1) * paging.limit) {
        this.#rows.pagination?.total.set(result.total);
      }
    });
  }

  /** The answer may be another page or size than was asked for. Follows it without asking again. */
  #follow(request: PageRequest, { place }: Answer): void {
    this.#status.set('resolved');
    const paginated = this.#rows.pagination && this.#wanted().key === request.key;
    if (!place || !paginated) return this.#pages.show(request, place);
    const { page, limit } = place;
    const answered = pageRequest(request.resource, request.query, { page, limit });
    this.#pages.show(answered, place);
    this.#previous = answered;
    this.#asked.set(answered.key);
    this.#rows.place(place, true);
  }
}
