import {
  computed,
  DestroyRef,
  Directive,
  inject,
  signal,
  untracked,
  type Signal,
} from '@angular/core';
import type { ID } from '@adk/state';
import {
  injectAdkCollection,
  injectAdkConnector,
  type AdkLoad,
  type AdkLoadEvent,
  type AdkRowChange,
} from '@adk/state/collection';
import { Notifier, patched, sameJson } from '@adk/state/internal';
import { RELOAD_GAP } from './intake';

/**
 * Keeps live changes from moving a list, and counts the rows that wait. Edits and removals of the
 * rows on screen still show at once.
 *
 * ```html
 * <div adk-list adk-loader adk-live adk-new-rows #news="adkNewRows">
 *   <button (click)="news.show()">{{ news.count() }} new</button>
 * </div>
 * ```
 */
@Directive({ selector: '[adk-new-rows]', exportAs: 'adkNewRows' })
export class AdkNewRows {
  readonly #connector = injectAdkConnector();
  readonly #collection = injectAdkCollection<object>();
  readonly #destroyRef = inject(DestroyRef);
  /** By the id as text, the rows that wait to join a list which holds every row. */
  readonly #rows = new Map<string, object>();
  readonly #rowsChanged = new Notifier();
  /** How far the server's total has grown; `null` while the list need not be read again. */
  readonly #growth = signal<number | null>(null);
  /** The total when the first change was held. */
  #total?: number | null;
  /** Is set from a change until the server has been asked for its total, and has answered. */
  #check?: { timer: ReturnType<typeof setTimeout>; request: AbortController; again?: boolean };

  /** How many new rows wait. If the server pages or filters the list, it is how far its total has grown. */
  readonly count: Signal<number> = computed(() => {
    this.#rowsChanged.track();
    const arrangement = this.#connector.hooks('view')[0]?.arrangement?.();
    const matching = [...this.#rows.values()].filter((row) => arrangement?.test(row) ?? true);
    return matching.length + (this.#growth() ?? 0);
  });
  /** Whether `show` may change the screen. Rows may have moved or gone while `count` is 0. */
  readonly waiting: Signal<boolean> = computed(() => this.count() > 0 || this.#growth() !== null);

  constructor() {
    this.#connector.connect(
      {
        holdChange: (id, newRow) => this.#hold(id, newRow),
        onChange: (change) => this.#follow(change),
        onLoad: (event) => this.#onLoad(event),
      },
      this,
    );
    this.#destroyRef.onDestroy(() => this.#stopCheck());
  }

  /** Lets in what waits. It resolves once that is on screen, or the load has failed. */
  async show(): Promise<void> {
    const rows = [...this.#rows.values()];
    const outdated = untracked(this.#growth) !== null;
    this.#clear();
    if (outdated) return this.#collection.refresh();
    for (const row of rows) this.#collection.apply({ type: 'put', row });
  }

  #hold(id: ID, newRow: object | undefined): true {
    const [loader] = this.#connector.hooks('loader');
    const load = loader?.shown();
    const holdsAll = !load || (!load.paged && sameJson({ ...load.query, sort: undefined }, {}));
    if (newRow && holdsAll) {
      this.#rows.set(`${id}`, newRow);
      this.#rowsChanged.notify();
    } else {
      // A row that is not on this page may be an old one on another, or may not match.
      this.#growth.update((growth) => growth ?? 0);
      this.#total ??= loader?.total();
      if (!holdsAll && typeof this.#total === 'number') this.#checkTotal(load, this.#total);
    }
    return true;
  }

  /** Keeps a waiting row current. After a live put, `holdChange` follows and holds it again. */
  #follow(change: AdkRowChange): void {
    const key = `${change.id}`;
    const row = this.#rows.get(key);
    if (!row || change.type === 'outdated') return;
    if (change.type === 'update') this.#rows.set(key, patched(row, change.changes));
    else this.#rows.delete(key);
    this.#rowsChanged.notify();
  }

  /** Asks the server for its total, with one request at a time and a gap before each. */
  #checkTotal(load: AdkLoad, before: number): void {
    if (this.#destroyRef.destroyed) return;
    if (this.#check) return void (this.#check.again = true);
    const request = new AbortController();
    const ask = async (): Promise<void> => {
      this.#check!.again = false;
      const query = { ...load.query, page: 1, limit: 1 };
      // After a failure the last count stands, and `waiting` still says that there is news.
      const reply = await load.source.get(query, { signal: request.signal }).catch(() => undefined);
      if (request.signal.aborted) return;
      if (typeof reply?.total === 'number') this.#growth.set(Math.max(0, reply.total - before));
      const { again } = this.#check!;
      this.#check = undefined;
      if (again) this.#checkTotal(load, before);
    };
    const gap = this.#connector.hooks('live').at(-1)?.reloadGap ?? RELOAD_GAP;
    this.#check = { request, timer: setTimeout(() => void ask(), gap) };
  }

  #onLoad(event: AdkLoadEvent): void {
    if (event.phase !== 'shown' || event.appended) return;
    const [loader] = this.#connector.hooks('loader');
    // A window reads one block at a time, so the blocks that it kept are still out of date.
    const partly = untracked(() => this.#growth() !== null && event.load.paged && !loader.pages());
    this.#clear();
    if (partly) void loader.revalidate(true);
  }

  #clear(): void {
    this.#stopCheck();
    this.#total = undefined;
    this.#growth.set(null);
    if (!this.#rows.size) return;
    this.#rows.clear();
    this.#rowsChanged.notify();
  }

  #stopCheck(): void {
    clearTimeout(this.#check?.timer);
    this.#check?.request.abort();
    this.#check = undefined;
  }
}
