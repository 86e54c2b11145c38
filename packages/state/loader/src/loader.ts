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
import { AdkError, type AdkResult, type Page } from '@adk/state';
import {
  checkExactIds,
  injectIsCurrent,
  injectRequired,
  injectWiring,
  optionalBoolean,
  readerOf,
  requireSource,
  toAdkError,
  type Place,
} from '@adk/state/internal';
import { AdkList } from '@adk/state/list';
import { AdkPagination } from '@adk/state/pagination';
import { Activity } from './activity';
import { Hydration } from './hydration';
import { LOADER_DEFAULTS } from './options';
import { Screen } from './screen';
import { isTyping, want, type Wanted } from './wanted';

/**
 * Keeps an `AdkList` filled with the rows that the other pieces on its element describe.
 *
 * ```html
 * <ul adk-http-client adkUrl="/api/todos" adk-list adk-pagination adk-loader></ul>
 * ```
 */
@Directive({ selector: '[adk-loader]', exportAs: 'adkLoader' })
export class AdkLoader implements OnInit {
  readonly #defaults = LOADER_DEFAULTS.inject();
  readonly #wiring = injectWiring();
  readonly #isCurrent = injectIsCurrent(this);
  readonly #list = injectRequired<AdkList<object>>(AdkList, 'AdkList', 'AdkLoader');
  readonly #pagination = inject(AdkPagination, { self: true, optional: true });
  readonly #destroyRef = inject(DestroyRef);
  readonly #activity = new Activity();
  readonly #hydration = new Hydration(this.#wiring);
  readonly #screen = new Screen();
  #previous: Wanted | null = null;
  #appending = false;
  /** Whether the load under way has shown its answer already. */
  #early = false;

  readonly #wanted = computed(
    () => want(this.#wiring.resource(), this.#wiring.query(), this.#paging()),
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
    this.#wiring.refresh = () => untracked(() => this.#refresh());
    this.#destroyRef.onDestroy(() => this.#activity.cancel());
    effect(() => {
      if (this.#isCurrent() && this.#wiring.started() && this.#due()) this.#catchUp();
    });
  }

  /** @docs-private */
  ngOnInit(): void {
    if (this.#isCurrent()) requireSource(this.#wiring, 'AdkLoader');
    this.#wiring.start();
    // The automatic load comes after the first render, which is too late for hydration.
    if (this.#isCurrent() && this.#hydration.active && untracked(this.#due)) void this.load();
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
    if (this.#wiring.view()) return null;
    if (this.#pagination) return { page: this.#pagination.page(), limit: this.#pagination.limit() };
    const endpoint = this.#wiring.endpoint();
    const [page, limit] = [endpoint?.page(), endpoint?.limit()];
    return page || limit ? { page: page ?? 1, limit: limit ?? 10 } : null;
  }

  /** The automatic load. */
  #catchUp(): void {
    untracked(() => {
      const wanted = this.#wanted();
      void this.#run(wanted, false, isTyping(this.#previous, wanted) ? this.#wiring.debounce() : 0);
    });
  }

  /** The first load of a page that hydrates: what the server rendered is shown at once. */
  #hydrate(wanted: Wanted): void {
    const answer = this.#hydration.answer(wanted, () => void this.#run(wanted, false));
    if (!answer) return;
    try {
      this.#fill(answer.items, false);
    } catch {
      // The load under way reports it.
      return;
    }
    this.#status.set('resolved');
    this.#early = true;
    if (answer.place) {
      this.#wiring.served.set({ ...answer.place, scope: this.#wiring.scope() });
      this.#pagination?.total.set(answer.place.total);
    }
    this.#wiring.loads.next('replaced');
  }

  #refresh(): void {
    this.#screen.outdated = true;
    // A request that is still held back will be new enough.
    if (!this.#previous || this.#destroyRef.destroyed || this.#activity.paused) return;
    const wanted = this.autoLoad() ? this.#wanted() : this.#previous;
    void this.#run(wanted, this.#appending && wanted.key === this.#previous.key);
  }

  #request(more: boolean): Promise<void> {
    return untracked(() => {
      if (this.#isCurrent() && !this.#destroyRef.destroyed) {
        const wanted = this.#wanted();
        const busy = this.#early || this.#status().endsWith('loading');
        const underWay = busy && this.#asked() === wanted.key;
        const exhausted = more && this.#screen.showsEndOf(wanted);
        // A refresh does not bring the page that `loadMore` asks for, so it is widened to do so.
        const widen = more && underWay && !this.#appending && this.#screen.shows(wanted);
        if (widen && !exhausted) this.#screen.outdated = true;
        if (!this.#previous && this.#hydration.active) this.#hydrate(wanted);
        else if ((!underWay || widen || this.#activity.paused) && !exhausted)
          void this.#run(wanted, more);
      }
      return this.#activity.settled;
    });
  }

  async #run(wanted: Wanted, more: boolean, delay = 0): Promise<void> {
    this.#previous = wanted;
    this.#appending = more;
    this.#early = false;
    this.#asked.set(wanted.key);
    this.#status.set(this.#screen.shows(wanted) ? 'reloading' : 'loading');
    const signal = this.#activity.begin();
    try {
      if (delay) await this.#activity.pause(delay, signal);
      const source = readerOf(this.#wiring, 'AdkLoader');
      this.#wiring.loads.next({ resource: wanted.resource, query: wanted.query });
      const answer = await this.#screen.fetch(source, wanted, more, signal, (result) =>
        this.#preview(result),
      );
      if (signal.aborted) return;
      this.#early = false;
      // The query moved on and the automatic load has not noticed yet: these rows are stale.
      if (this.#due()) return this.#catchUp();
      this.#fill(answer.items, answer.append);
      this.#status.set('resolved');
      this.#place(wanted, answer.place);
      this.#wiring.loads.next(answer.append ? 'appended' : 'replaced');
    } catch (error) {
      if (signal.aborted) return;
      this.#early = false;
      this.#error.set(toAdkError(error));
      this.#status.set('error');
    }
    // A listener to the page's change may have started another request already.
    if (signal.aborted) return;
    this.#appending = false;
    this.#wiring.loads.next('over');
    this.#activity.end();
  }

  #preview({ items, total }: AdkResult<unknown>): void {
    if (this.#due()) return;
    this.#fill(items, false);
    this.#screen.clear();
    this.#status.set('reloading');
    const paging = this.#wanted().paging;
    // An old total must not move the page.
    if (paging && (total ?? Infinity) > (paging.page - 1) * paging.limit)
      this.#pagination?.total.set(total);
    this.#wiring.loads.next('replaced');
  }

  #fill(items: unknown[], append: boolean): void {
    checkExactIds(items as object[], this.#list);
    try {
      if (append) this.#list.addAll(items as object[]);
      else this.#list.set(items as object[]);
    } catch (cause) {
      throw new AdkError('invalid-reply', 'The reply holds a row without an id.', { cause });
    }
  }

  /** Tells the pagination where the rows are. */
  #place(wanted: Wanted, place: Place | null): void {
    const pagination = this.#wanted().key === wanted.key ? this.#pagination : null;
    if (!place || !pagination) return this.#screen.show(wanted, place);

    // The answer may be another page or size than was asked for. Follow it without asking again.
    const { page, limit, total } = place;
    const answered = want(wanted.resource, wanted.query, { page, limit });
    this.#screen.show(answered, place);
    this.#previous = answered;
    this.#asked.set(answered.key);
    this.#wiring.served.set({ ...place, scope: this.#wiring.scope() });
    if (limit !== pagination.limit()) pagination.limit.set(limit);
    pagination.total.set(total);
    if (page !== pagination.page()) pagination.goTo(page);
  }
}
