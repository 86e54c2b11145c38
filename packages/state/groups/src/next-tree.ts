import type { AdkRowChanges } from '@adk/state/collection';
import { RowJournal } from '@adk/state/internal';
import type { AdkRowFeed } from '@adk/state/list';
import { GroupTree, type GroupedRows, type Grouping } from './group-tree';

/** Rows to group in one step. */
const STEP = 1000;

/** Groups the rows that a local view is about to show, in short steps. */
export class NextTree<T> {
  /** Notes the writes since the work began. */
  #journal?: RowJournal<T>;
  #ready?: GroupTree<T>;

  *prepare(grouping: Grouping<T>, rows: GroupedRows<T>, feed: AdkRowFeed<T>): Generator<void> {
    this.#ready = undefined;
    (this.#journal ??= new RowJournal(feed)).take();
    const all = rows.all();
    const tree = new GroupTree(grouping, rows, true);
    for (let start = 0; start < all.length; start += STEP) {
      yield;
      tree.addAll(all.slice(start, start + STEP));
    }
    this.#ready = tree;
  }

  /** The tree for these rows: the prepared one if it is for them, or else a new one. */
  take(grouping: Grouping<T>, rows: AdkRowChanges<T>): GroupTree<T> {
    const [ready, edits] = [this.#ready, this.#journal?.stop()];
    this.#ready = undefined;
    if (edits && ready?.grouping === grouping && ready.rows.all === rows.all) {
      for (const [before, after] of edits) ready.apply(before, after);
      return ready;
    }
    const tree = new GroupTree(grouping, rows, false);
    tree.addAll(rows.all());
    return tree;
  }
}
