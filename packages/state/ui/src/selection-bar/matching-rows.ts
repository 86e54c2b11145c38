import { computed, type Signal } from '@angular/core';
import type { ID } from '@adk/state';
import { adkConnectorOf, type AdkCollection } from '@adk/state/collection';
import { withMockDefaults } from '@adk/state/internal';
import { AdkList } from '@adk/state/list';
import { AdkPagination } from '@adk/state/pagination';
import { injectAdkPiece } from '@adk/state/ui/controls';

/** Knows which rows are on screen and how many match. Construct it in an injection context. */
export class MatchingRows {
  readonly #list: Signal<AdkList<object> | null>;
  readonly #pagination: Signal<AdkPagination | null>;
  readonly #connector = computed(() => {
    const list = this.#list();
    return list ? adkConnectorOf(list) : undefined;
  });

  /** The ids on screen; `null` without a list. */
  readonly shown = computed((): readonly ID[] | null => {
    const list = this.#list();
    const shown = this.#connector()?.hooks('shownIds')[0]?.();
    return shown ?? (list && withMockDefaults(list, AdkList, { ids: [] }).ids());
  });

  /** Whether a loader or a local view does the counting, so that the selection knows the total. */
  readonly counted = computed(() => {
    const connector = this.#connector();
    return !!connector && connector.hooks('loader').length + connector.hooks('view').length > 0;
  });

  /** How many rows match; `null` while that is not known. */
  readonly total = computed((): number | null => {
    if (this.counted()) return this.#connector()?.total() ?? null;
    const total = this.#pagination()?.total?.();
    return total === null ? null : Math.max(total ?? 0, this.shown()?.length ?? 0);
  });

  constructor(bound: () => AdkCollection<object> | null | undefined) {
    this.#list = injectAdkPiece<AdkList<object>>(AdkList, bound);
    this.#pagination = injectAdkPiece(AdkPagination, bound);
  }

  /** The ids of all matching rows, if the browser has them all. For a local view it sorts them. */
  all(): readonly ID[] | null {
    const [connector, list, shown] = [this.#connector(), this.#list(), this.shown()];
    if (shown?.length === this.total()) return shown;
    // `select` tracks nothing, but a change of its answer shows in the list or the criteria.
    list?.ids?.();
    const rows = connector?.hooks('view')[0]?.select(connector.criteria());
    return rows && list?.idOf ? rows.map((row) => list.idOf(row)) : null;
  }
}
