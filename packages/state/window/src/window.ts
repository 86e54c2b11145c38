import {
  computed,
  DestroyRef,
  Directive,
  effect,
  inject,
  input,
  untracked,
  type OnInit,
  type ResourceStatus,
  type Signal,
} from '@angular/core';
import type { AdkError, AdkPieceType, Identifiable } from '@adk/state';
import {
  adkRowModel,
  injectAdkCollection,
  injectAdkConnector,
  type AdkEntry,
  type AdkLoad,
  type AdkLoaderHook,
  type AdkRowModel,
  type AdkRowsHook,
} from '@adk/state/collection';
import { injectRequired, optionalWholeNumber, sameJson, wholeNumber } from '@adk/state/internal';
import { AdkList } from '@adk/state/list';
import { BlockLoader } from './block-loader';
import { Blocks } from './blocks';
import { WINDOW_DEFAULTS } from './options';
import { WindowRows } from './window-rows';

declare const ngDevMode: unknown;

interface WindowType extends AdkPieceType {
  piece: AdkWindow<this['row']>;
}

/** Milliseconds that the view must rest after a jump, so that a drag does not read every block it passes. */
const REST = 80;
/** The most blocks that count as in view, whatever `show` is told. */
const MAX_VIEWED = 20;

/**
 * Spans all of a server's rows, and reads only the blocks in view. It takes the place of `AdkLoader`
 * and `AdkPagination`.
 *
 * ```html
 * <div adk-http-client adkUrl="/api/orders" adk-list adk-window adk-virtual-rows>
 * ```
 */
@Directive({ selector: '[adk-window]', exportAs: 'adkWindow' })
export class AdkWindow<T extends object = Identifiable> implements OnInit {
  /** @docs-private */
  declare static readonly typed: WindowType;

  readonly #defaults = WINDOW_DEFAULTS.inject();
  readonly #connector = injectAdkConnector();
  readonly #list = injectRequired<AdkList<T>>(AdkList, 'AdkList', 'AdkWindow');
  readonly #loader = new BlockLoader<T>(this.#list, this.#defaults.keepBlocks, () => this.#inUse());
  readonly #destroyRef = inject(DestroyRef);
  #nextRefresh?: Promise<void>;
  #view = { start: 0, end: 1, kept: [] as readonly number[] };

  /** Rows in one request, in place of the provided number. */
  readonly blockSize = input(undefined, {
    alias: 'adkBlockSize',
    transform: optionalWholeNumber('AdkWindow: adkBlockSize'),
  });

  readonly #wanted = computed(
    () => ({ resource: this.#connector.resource(), query: this.#connector.sourceQuery() }),
    { equal: sameJson },
  );
  readonly #arranged = computed(() => {
    const blocks = this.#loader.shown();
    return blocks && new WindowRows<T>(blocks, this.#list.ids());
  });
  readonly #shownLoad = computed(() => this.#loader.shown()?.load);

  /** Every row or its placeholder. The rows of the last query stay until the next has answered. */
  readonly rows: Signal<AdkRowModel<T>> = computed(
    () =>
      this.#arranged()?.model(this.#list, this.error()) ??
      adkRowModel<T>(
        0,
        () => undefined,
        () => -1,
      ),
  );
  /** How many entries there are. Without a total from the server, it grows as the last comes into view. */
  readonly length: Signal<number> = computed(() => this.rows().length);
  /** Why the first block of the query failed. A later block's failure is in its placeholders. */
  readonly error: Signal<AdkError | null> = computed(() => {
    const blocks = this.#loader.asked();
    return (
      (blocks?.length === undefined && this.#isWanted(blocks?.load) && blocks?.errors.get(0)) ||
      null
    );
  });
  /** `loading` until the query has its first block, `reloading` while others are read, then `resolved` or `error`. */
  readonly status: Signal<ResourceStatus> = computed(() => {
    if (this.error()) return 'error';
    if (!this.#isWanted(this.#shownLoad())) return 'loading';
    return this.#loader.workload.busy() ? 'reloading' : 'resolved';
  });

  constructor() {
    // The collection lays pending writes over what is loaded, and hears of other screens' writes.
    injectAdkCollection();
    const loader: AdkLoaderHook = {
      status: this.status,
      error: this.error,
      shown: this.#shownLoad,
      pages: () => null,
      total: computed(() => this.#total()),
      refresh: () => this.#refresh(),
      revalidate: (patient) => (patient ? this.#refreshAfterLoad() : this.#refresh()),
    };
    const rows: AdkRowsHook<T> = {
      rows: this.rows,
      show: (start, end, kept) => this.show(start, end, kept),
      retry: () => this.retry(),
    };
    const inForce = this.#connector.connect({ loader, rows, onStart: () => this.#check() }, this);
    effect(() => {
      if (!inForce() || !this.#connector.started()) return;
      this.#wanted();
      this.blockSize();
      untracked(() => this.#start());
    });
  }

  /** @docs-private */
  ngOnInit(): void {
    this.#connector.start();
  }

  /** The row at `index`, or its placeholder; `undefined` past the end. */
  at(index: number): AdkEntry<T> | undefined {
    return this.rows().at(index);
  }

  /** Says which entries are in view, from `start` up to `end`. The rows at the indexes `kept` stay loaded too. */
  show(start: number, end: number, kept: readonly number[] = []): void {
    untracked(() => {
      wholeNumber('AdkWindow: end', end, wholeNumber('AdkWindow: start', start, 0));
      const before = this.#inUse().viewed;
      this.#view = { start, end, kept };
      const now = [...this.#inUse().viewed];
      const blocks = this.#loader.shown();
      if (!blocks || blocks !== this.#loader.asked() || sameJson(now, [...before])) return;
      // A block that failed gets another try when it comes back into view.
      const back = now.filter((index) => !before.has(index) && blocks.errors.delete(index));
      if (back.length) this.#loader.shown.set(blocks);
      this.#loader.update(now.some((index) => before.has(index)) ? 0 : REST);
    });
  }

  /** Reads the blocks in view that have failed again. */
  retry(): void {
    untracked(() => {
      const blocks = this.#loader.asked();
      if (!blocks?.errors.size) return;
      blocks.errors.clear();
      this.#restart(blocks);
    });
  }

  #check(): void {
    if (!this.#connector.hooks('source').length) this.#connector.requireSource('AdkWindow');
    if (this.#connector.hooks('loader').length + this.#connector.hooks('view').length > 1) {
      throw new Error('AdkWindow: it loads the rows itself. Remove AdkLoader and AdkLocalView.');
    }
  }

  #start(): void {
    const { resource, query } = this.#wanted();
    const before = this.#loader.asked()?.load.query;
    const typing =
      !!query.search && sameJson({ ...before, search: undefined }, { ...query, search: undefined });
    const load = {
      source: this.#connector.requireSource('AdkWindow'),
      resource,
      query,
      paged: true,
    };
    const blocks = new Blocks(load, this.blockSize() ?? this.#defaults.blockSize);
    this.#loader.start(blocks, before && typing ? this.#connector.hooks('debounce')[0]?.() : 0);
  }

  #refresh(): Promise<void> {
    return untracked(() => {
      const blocks = this.#loader.asked();
      if (blocks && this.#isWanted(blocks.load)) {
        if (typeof ngDevMode === 'undefined' || ngDevMode)
          this.#connector.emit('onOutdated', 'refresh');
        blocks.outdate();
        this.#restart(blocks);
      } else this.#start();
      return this.#loader.workload.idle;
    });
  }

  /** Giving up the blocks under way for each change would show none while changes keep coming. */
  #refreshAfterLoad(): Promise<void> {
    const { workload } = this.#loader;
    if (!untracked(workload.busy)) return this.#refresh();
    return (this.#nextRefresh ??= workload.idle.then(() => {
      this.#nextRefresh = undefined;
      return this.#destroyRef.destroyed ? undefined : this.#refresh();
    }));
  }

  #restart(blocks: Blocks): void {
    if (this.#loader.shown() === blocks) this.#loader.shown.set(blocks);
    this.#loader.start(blocks);
  }

  #inUse(): { viewed: Set<number>; kept: number[] } {
    const rows = untracked(this.#arranged);
    const { start, end, kept } = this.#view;
    if (!rows) return { viewed: new Set([0]), kept: [] };
    const [first, last] = [start, Math.max(start, end - 1)].map((index) =>
      rows.blockOf(Math.min(index, rows.length - 1)),
    );
    const count = Math.min(last - first + 1, MAX_VIEWED);
    const viewed = new Set(Array.from({ length: count }, (_, offset) => first + offset));
    return { viewed, kept: kept.map((index) => rows.blockOf(index)) };
  }

  #total(): number | null | undefined {
    const load = this.#shownLoad();
    const { resource, query } = this.#wanted();
    const matches = sameJson({ ...load?.query, sort: undefined }, { ...query, sort: undefined });
    return load?.resource === resource && matches && !this.error()
      ? this.#arranged()!.total
      : undefined;
  }

  #isWanted(load: AdkLoad | undefined): boolean {
    return !!load && sameJson({ resource: load.resource, query: load.query }, this.#wanted());
  }
}
