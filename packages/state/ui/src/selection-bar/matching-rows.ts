import { computed, untracked, type Signal } from '@angular/core';
import type { ID } from '@adk/state';
import { adkConnectorOf, type AdkArrangement, type AdkCollection } from '@adk/state/collection';
import { withMockDefaults } from '@adk/state/internal';
import { AdkList } from '@adk/state/list';
import { AdkPagination } from '@adk/state/pagination';
import type { AdkSelection } from '@adk/state/selection';
import { injectAdkPiece } from '@adk/state/ui/controls';

/** More rows than this take too long to sort for a click on "Select all". */
const MAX_SORTED = 20_000;
/** Rows that are followed by id. Angular takes quadratic time if many change their order. */
const MAX_FOLLOWED = 1000;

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

  /** How many of the `count` selected rows are not on screen. */
  outOfView(selection: Pick<AdkSelection, 'selected' | 'value'>, count: number): number {
    const value = selection.value();
    const view = this.#pagination() ? undefined : this.#arrangement();
    if (view && value.all) return 0;
    if (view && !value.all) {
      // Every match is on screen, and to list them would sort them all.
      const isHidden = (id: ID): boolean => {
        const row = this.#list()?.get(id);
        return !row || !view.test(row);
      };
      return untracked(() => value.ids.filter(isHidden).length);
    }
    const shown = this.shown();
    if (!shown) return 0;
    // `value` has already made the caller depend on every tick.
    const ticked = (): number => shown.filter((id) => selection.selected(id)).length;
    return Math.max(0, count - (shown.length > MAX_FOLLOWED ? untracked(ticked) : ticked()));
  }

  /** All matching rows with their ids, in any order, if the browser has them all. */
  unsorted(): { ids: readonly ID[]; rows?: readonly object[] } | null {
    const [list, rows] = [this.#list(), this.#arrangement()?.all()];
    if (rows && list?.idOf) return { ids: rows.map((row) => list.idOf(row)), rows };
    const ids = this.#sorted();
    return ids && { ids };
  }

  /** The ids of all matching rows, if the browser has them all; in order, unless they are very many. */
  all(): readonly ID[] | null {
    return (this.total() ?? 0) > MAX_SORTED ? (this.unsorted()?.ids ?? null) : this.#sorted();
  }

  /** Which rows of a local view match. The caller then depends on every write. */
  #arrangement(): AdkArrangement<object> | undefined {
    const view = this.#connector()?.hooks('view')[0];
    view?.rows?.();
    return view?.arrangement?.();
  }

  #sorted(): readonly ID[] | null {
    const [connector, list, shown] = [this.#connector(), this.#list(), this.shown()];
    if (shown?.length === this.total()) return shown;
    // `select` tracks nothing, but a change of its answer shows in the list or the criteria.
    list?.ids?.();
    const rows = connector?.hooks('view')[0]?.select(connector.criteria());
    return rows && list?.idOf ? rows.map((row) => list.idOf(row)) : null;
  }
}
