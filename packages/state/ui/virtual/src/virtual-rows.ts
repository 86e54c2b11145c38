import { isPlatformBrowser } from '@angular/common';
import {
  afterRenderEffect,
  computed,
  DestroyRef,
  Directive,
  inject,
  input,
  NgZone,
  PLATFORM_ID,
  signal,
  untracked,
  type Signal,
} from '@angular/core';
import type { ID, Identifiable } from '@adk/state';
import {
  adkConnectorOf,
  adkRowsOf,
  type AdkCollection,
  type AdkConnector,
  type AdkRowModel,
  type AdkRowsHook,
} from '@adk/state/collection';
import { injectElement, Notifier, optionalWholeNumber } from '@adk/state/internal';
import { AdkList } from '@adk/state/list';
import {
  ADK_VIEWPORT,
  injectAdkPiece,
  type AdkSlot,
  type AdkViewport,
} from '@adk/state/ui/controls';
import { findAgain, shiftOf } from './anchor';
import { indexOf, measure } from './measure';
import { Track, type Range } from './track';

/** Milliseconds without a scroll event, after which the scrolling counts as over. */
const REST = 150;
/** An element that is taller than this grows with its rows, and would draw them all. */
const MAX_VIEW = 10_000;

/** What `attach` was given. */
interface Attached<T> {
  rows(): AdkRowsHook<T>;
  kept?(): Iterable<ID>;
  connector?(): AdkConnector | undefined;
}

/**
 * Makes its element scroll through any number of rows of any height, of which it has only those in
 * view drawn. The element needs a height. Our table finds it by itself.
 *
 * ```html
 * <div class="adk-scroll" adk-virtual-rows><table adk-table [adkColumns]="columns"></table></div>
 * ```
 */
@Directive({
  selector: '[adk-virtual-rows]',
  exportAs: 'adkVirtualRows',
  providers: [{ provide: ADK_VIEWPORT, useExisting: AdkVirtualRows }],
  // The browser's own anchoring would fight the one here.
  host: { '[style.overflow-anchor]': '"none"', '[style.overflow-y]': '"auto"' },
})
export class AdkVirtualRows<T extends object = Identifiable> implements AdkViewport<T> {
  /** The collection to scroll, in place of the nearest one. */
  readonly for = input<AdkCollection<T> | null>(undefined, { alias: 'adkFor' });
  /** The usual height of a row in pixels. By default it is taken from the first rows. */
  readonly rowHeight = input(undefined, {
    alias: 'adkRowHeight',
    transform: optionalWholeNumber('AdkVirtualRows: adkRowHeight'),
  });

  readonly #element = injectElement();
  readonly #list = injectAdkPiece(
    AdkList,
    this.for as () => AdkCollection<object> | null | undefined,
  );
  readonly #attached = signal<Attached<T> | null>(null);
  readonly #focused = signal<ID | undefined>(undefined);
  readonly #moved = new Notifier();
  /** The heights of the rows that were last drawn, by index. */
  #heights = new Map<number, number>();
  readonly #track = new Track((index) => this.#heights.get(index));
  /** The last layout's model and range, and where it found the entries that it drew. */
  #last?: { model: AdkRowModel<T>; range: Range; places: Map<ID, number>; anchors: ID[] };
  #lastQuery?: string;
  #learntHeight?: number;
  #revealing?: number;
  /** The place of a placeholder whose row has to be in view when it comes, however tall the rows are. */
  #awaited?: number;
  #focusedElement?: HTMLElement;
  /** The element's `scrollTop` as last seen or set here. */
  #seenTop = 0;
  #observer?: ResizeObserver;

  readonly #connector = computed(() => {
    const list = this.#attached() ? null : this.#list();
    return list ? adkConnectorOf(list) : this.#attached()?.connector?.();
  });
  /** Changes with the resource, the search, the filters and the sort, but not with the rows. */
  readonly #query = computed(() => {
    const connector = this.#connector();
    return connector?.match()?.concat(JSON.stringify(connector.criteria().sort ?? []));
  });
  readonly #hook = computed((): AdkRowsHook<T> => {
    const connector = this.#connector();
    const hook = this.#attached()?.rows() ?? (connector && adkRowsOf<T>(connector));
    if (hook) return hook;
    throw new Error(
      'AdkVirtualRows: there is no collection on or around this element. Add one, or bind adkFor.',
    );
  });
  readonly #layout = computed(() => {
    this.#moved.track();
    this.#track.estimate = this.rowHeight() ?? this.#learntHeight ?? this.#track.estimate;
    this.#rewindFor(this.#query());
    const kept = [...(this.#attached()?.kept?.() ?? []), this.#focused() ?? []].flat();
    return this.#layOut(this.#hook().rows(), kept);
  });

  /** The entries to draw, in order: those in or near view, and one that has the focus. */
  readonly slots: Signal<readonly AdkSlot<T>[]> = computed(() => this.#layout().slots);
  /** How many entries there are, drawn or not. */
  readonly length: Signal<number> = computed(() => this.#hook().rows().length);
  /** The pixels to leave empty below the last of them. */
  readonly gapBelow: Signal<number> = computed(() => this.#layout().below);

  constructor() {
    if (!isPlatformBrowser(inject(PLATFORM_ID))) return;
    const stop = inject(NgZone).runOutsideAngular(() => this.#listen());
    inject(DestroyRef).onDestroy(stop);
    afterRenderEffect(() => {
      const { start, end, kept } = this.#layout();
      untracked(() => {
        this.#afterRender();
        this.#hook().show?.(start, end, kept);
      });
    });
  }

  /** @docs-private */
  attach(
    rows: () => AdkRowsHook<T>,
    kept?: () => Iterable<ID>,
    connector?: () => AdkConnector | undefined,
  ): () => void {
    const attached = { rows, kept, connector };
    untracked(() => this.#attached.set(attached));
    return () => untracked(() => this.#attached() === attached && this.#attached.set(null));
  }

  /** Scrolls as little as it takes to bring the entry at `index` into view. */
  reveal(index: number): void {
    untracked(() => {
      this.#revealing = index;
      this.#moved.notify();
    });
  }

  /** The results of another query are read from their top. */
  #rewindFor(query: string | undefined): void {
    if (query === this.#lastQuery) return;
    this.#lastQuery = query;
    this.#awaited = undefined;
    this.#track.rewind();
  }

  #layOut(
    model: AdkRowModel<T>,
    keptIds: readonly ID[],
  ): Range & { slots: AdkSlot<T>[]; kept: number[] } {
    const [track, last] = [this.#track, this.#last];
    track.count = model.length;
    if (last && last.model !== model) {
      // At the very top, a new first row is to be seen.
      const shift =
        track.index || track.offset
          ? shiftOf(model, last.anchors, last.places.get(last.anchors[0])!)
          : 0;
      if (shift) this.#heights = new Map([...this.#heights].map(([at, px]) => [at + shift, px]));
      track.place(track.index + shift, track.offset);
      if (this.#awaited !== undefined && model.length === last.model.length)
        this.#revealing ??= this.#awaited;
    }
    if (this.#revealing !== undefined) track.reveal(this.#revealing);
    track.fill();
    const range = track.range();
    const { start, end } = range;
    const placeOf = (id: ID): number => findAgain(model, id, last?.places.get(id) ?? start);
    const kept = [...new Set(keptIds.map(placeOf))].filter(
      (at) => at >= 0 && (at < start || at >= end),
    );
    const { places, below } = track.arrange(range, kept);
    const slots = places.flatMap((place) => {
      const entry = model.at(place.index);
      return entry ? [{ ...place, entry }] : [];
    });
    const inView = slots.filter(({ index }) => index >= track.index && index < end);
    const waiting = inView.filter(
      ({ entry, index }) => entry.kind === 'placeholder' && track.shows(index),
    );
    this.#awaited = (
      waiting.find(({ entry }) => keptIds.includes(entry.id)) ??
      waiting.find(({ index }) => index === model.length - 1 && track.index > 0)
    )?.index;
    this.#last = {
      model,
      range,
      places: new Map(slots.map(({ entry, index }) => [entry.id, index])),
      anchors: inView.slice(0, 4).map(({ entry }) => entry.id),
    };
    return { ...range, below, slots, kept };
  }

  #afterRender(): void {
    const [element, track] = [this.#element, this.#track];
    // The browser scrolls up when the rows get shorter, which must not count as the user's doing.
    const { scrollHeight, clientHeight } = element;
    const clamped = clientHeight > 0 && this.#seenTop >= scrollHeight - clientHeight + 1;
    if (clamped || Math.abs(track.scrollTop - this.#seenTop) >= 1) {
      element.scrollTop = track.scrollTop;
      // The browser rounds it, and may have less room.
      track.scrollTop = this.#seenTop = element.scrollTop;
    }
    // A row that moves in the page loses the focus.
    const lost = element.ownerDocument.activeElement === element.ownerDocument.body;
    if (lost && this.#focusedElement?.isConnected)
      this.#focusedElement.focus({ preventScroll: true });
    if (!this.#measure()) this.#revealing = undefined;
  }

  /** Takes in the sizes on screen, and returns whether they call for another layout. */
  #measure(): boolean {
    const track = this.#track;
    const { heights, body, head, view } = measure(this.#element);
    if (body) this.#observer?.observe(body);
    // A hidden element has no sizes.
    if (view <= 0 || !heights.size) return false;
    if (view > MAX_VIEW)
      throw new Error('AdkVirtualRows: its element grows with the rows. Give it a height.');
    this.#element.style.setProperty('--_head-height', `${head}px`);
    const differs = [...heights].some(([index, px]) => Math.abs(px - track.heightOf(index)) > 0.5);
    const changed = differs || view !== track.view;
    this.#learntHeight ??=
      [...heights.values()].sort((a, b) => a - b)[heights.size >> 1] || undefined;
    this.#heights = heights;
    track.view = view;
    if (changed) this.#moved.notify();
    return changed;
  }

  #onScroll(): void {
    const [{ scrollTop, scrollHeight, clientHeight }, track] = [this.#element, this.#track];
    if (scrollTop === this.#seenTop) return;
    // A correction that is not applied yet gives way to the user.
    track.scrollTop = this.#seenTop;
    track.scrollTo((this.#seenTop = scrollTop), scrollHeight - clientHeight);
    this.#update();
  }

  /** Has the rows drawn again, if they or the scroll position have to change. */
  #update(): void {
    const [{ start, end, above }, last] = [this.#track.range(), this.#last?.range];
    const same = start === last?.start && end === last.end && Math.abs(above - last.above) < 1;
    if (!same || this.#track.scrollTop !== this.#seenTop) this.#moved.notify();
  }

  #onFocus(): void {
    const active = this.#element.ownerDocument.activeElement as HTMLElement | null;
    const body = this.#element.querySelector('[data-index]')?.parentElement;
    const row = Array.from(body?.children ?? []).find((each) => each.contains(active));
    this.#focusedElement = row && active!;
    this.#focused.set(row && this.slots().find(({ index }) => index === indexOf(row))?.entry.id);
  }

  #listen(): () => void {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const onScroll = (): void => {
      this.#onScroll();
      clearTimeout(timer);
      timer = setTimeout(() => (this.#track.rest(), this.#update()), REST);
    };
    // The focus can move while a template runs, and is only then given back.
    const onFocus = (): void => queueMicrotask(() => this.#element.isConnected && this.#onFocus());
    const listeners = Object.entries({ scroll: onScroll, focusin: onFocus, focusout: onFocus });
    for (const [type, listener] of listeners)
      this.#element.addEventListener(type, listener, { passive: true });
    if (typeof ResizeObserver !== 'undefined') {
      this.#observer = new ResizeObserver(() => this.#measure());
      this.#observer.observe(this.#element);
    }
    return () => {
      clearTimeout(timer);
      this.#observer?.disconnect();
      for (const [type, listener] of listeners) this.#element.removeEventListener(type, listener);
    };
  }
}
