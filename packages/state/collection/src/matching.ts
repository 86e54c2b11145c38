import { RowJournal, type RowEdit } from '@adk/state/internal';
import type { AdkConnector } from './connector';
import type { AdkArrangement } from './hooks';

/** The rows of a list that match, and what has become of them. */
export interface AdkRowChanges<T> extends AdkArrangement<T> {
  /** The writes since the last call, each with its index in the list then; `null` to start over from `all`. */
  readonly edits:
    readonly (readonly [before: T | undefined, after: T | undefined, index: number])[] | null;
  /** Whether the list holds only a page of the rows that match, so that nothing can be added up. */
  readonly partial: boolean;
}

/**
 * For a piece that keeps a structure of its own over the rows, as groups do. Call the function
 * returned in one `computed`: it wakes with each write, search, filter or sort.
 */
export function adkFollowRows<T extends object>(connector: AdkConnector): () => AdkRowChanges<T> {
  let journal: RowJournal<object> | undefined;
  let last: AdkArrangement<object> | undefined;
  return () => {
    const list = connector.list();
    const [[view], [loader]] = [connector.hooks('view'), connector.hooks('loader')];
    if (list?.feed) journal ??= new RowJournal(list.feed);
    const arrangement = view?.arrangement?.();
    // A list that a test has replaced tells of no writes, so each of its arrays starts afresh.
    const written: readonly RowEdit<object>[] | null = journal
      ? journal.take()
      : (list?.items?.(), null);
    const edits = arrangement === last ? written : null;
    last = arrangement;
    const shown = view ? undefined : loader?.shown();
    return {
      ...(arrangement ?? { all: () => list?.items?.() ?? [], test: () => true, compare: null }),
      edits,
      partial: !!shown && (shown.paged || (loader.total() ?? 0) > (list?.count() ?? 0)),
    } as unknown as AdkRowChanges<T>;
  };
}
