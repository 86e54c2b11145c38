import { InjectionToken, type Signal } from '@angular/core';
import type { ID } from '@adk/state';
import type { AdkConnector, AdkEntry, AdkRowsHook } from '@adk/state/collection';

/** An entry to draw, and where. */
export interface AdkSlot<T = object> {
  /** The entry. */
  readonly entry: AdkEntry<T>;
  /** Its index in the row model. Put it in `data-index` on each element that draws the entry. */
  readonly index: number;
  /** The pixels to leave empty above it. It is 0 for an entry that follows the one before it. */
  readonly gap: number;
}

/** What a scrolling element tells whatever draws rows inside it. `AdkVirtualRows` is one. */
export interface AdkViewport<T = object> {
  /** The entries to draw, in order: those in or near view, and those that are kept. */
  readonly slots: Signal<readonly AdkSlot<T>[]>;
  /** How many entries there are, drawn or not. */
  readonly length: Signal<number>;
  /** The pixels to leave empty below the last of them. */
  readonly gapBelow: Signal<number>;
  /**
   * Says which rows to scroll, in place of those of the nearest collection. Each function may read signals.
   *
   * @param kept The ids to draw even when out of view, as for an open editor.
   * @param connector That of the rows' collection, which tells of a new search, filter or sort.
   * @returns What ends it.
   */
  attach(
    rows: () => AdkRowsHook<T>,
    kept?: () => Iterable<ID>,
    connector?: () => AdkConnector | undefined,
  ): () => void;
  /** Scrolls as little as it takes to bring this entry into view. It is drawn with the next render. */
  reveal(index: number): void;
}

/** Gives the viewport around an element, if there is one. */
export const ADK_VIEWPORT = /* @__PURE__ */ new InjectionToken<AdkViewport | null>('AdkViewport');

/** Is on a table's own element if that follows the ARIA grid pattern, as with `AdkGrid`. */
export const ADK_GRID = /* @__PURE__ */ new InjectionToken<object>('AdkGrid');
