import type { ID } from '@adk/state';
import { NO_IDS, sameIds } from './id-lists';
import { SelectionStore } from './selection-store';

/** What can change a selection from outside its methods. */
export interface SelectionInputs {
  readonly bound: readonly ID[];
  readonly multiple: boolean;
  /** Identifies which rows match; `undefined` until the start, and the first select-all. */
  readonly match: string | undefined;
  /** The source's key; `undefined` until it counts. */
  readonly resource: string | undefined;
  /** The key of the rows on screen, which lags behind while another resource loads. */
  readonly shownResource: string | undefined;
}

/** The store for new inputs: the previous one wherever it still holds, so that no row wakes. */
export function reconcile(
  now: SelectionInputs,
  previous?: { source: SelectionInputs; value: SelectionStore },
): SelectionStore {
  const fresh = (ids: readonly ID[]): SelectionStore =>
    new SelectionStore(now.multiple ? ids : ids.slice(-1));
  if (!previous) return fresh(now.bound);

  const { source: before, value: store } = previous;
  const all = store.total !== null;
  const otherResource = before.resource !== undefined && before.resource !== now.resource;
  // A bound value that says what the store says is the echo of a two-way binding.
  if (now.bound !== before.bound && !sameIds(now.bound, all ? NO_IDS : store.marked())) {
    return fresh(now.bound);
  }
  // The same id is another row there.
  if (otherResource || (store.tickedOn ?? now.shownResource) !== now.shownResource) {
    return fresh(NO_IDS);
  }
  if (all) {
    const otherRows = before.match !== undefined && before.match !== now.match;
    return otherRows || !now.multiple ? fresh(NO_IDS) : store;
  }
  return now.multiple || store.count() < 2 ? store : fresh(store.marked());
}
