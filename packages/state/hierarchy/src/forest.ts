import type { ID } from '@adk/state';
import type { AdkRowChanges } from '@adk/state/collection';
import { isId, keyOf } from '@adk/state/internal';

/** A row and its place among the others. */
export interface Node<T> {
  readonly id: ID;
  row: T;
  parent?: Node<T>;
  /** Those that are shown under the current filter. */
  readonly children: Node<T>[];
  sorted?: boolean;
  problem?: 'orphan' | 'cycle';
  /** Whether it matches, or leads to a row that does. */
  shown?: boolean;
}

/** The rows of a list by their parents. Nothing here recurses, since a chain may be of any length. */
export class Forest<T> {
  readonly #nodes = new Map<ID, Node<T>>();
  readonly #top: Pick<Node<T>, 'children' | 'sorted'> = { children: [] };

  /** The rows whose parent is missing, and one row of each cycle. */
  readonly problems: Node<T>[] = [];
  /** Whether some rows do not match. */
  readonly filtered: boolean;

  constructor(
    all: readonly T[],
    private readonly rows: AdkRowChanges<T>,
    readonly parentOf: (row: T) => unknown,
  ) {
    for (const row of all) {
      const id = rows.idOf(row);
      this.#nodes.set(keyOf(id), { id, row, children: [] });
    }
    this.#link();
    this.#breakCycles();
    const matching = rows.all();
    this.filtered = matching.length < all.length;
    for (const row of matching) {
      for (let node = this.get(rows.idOf(row)); node && !node.shown; node = node.parent)
        node.shown = true;
    }
    for (const node of this.#nodes.values())
      if (node.shown) (node.parent ?? this.#top).children.push(node);
  }

  get(id: ID): Node<T> | undefined {
    return this.#nodes.get(keyOf(id));
  }

  /** The children of a node, or without one the roots, in order. */
  childrenOf(node?: Node<T>): readonly Node<T>[] {
    const [owner, { compare }] = [node ?? this.#top, this.rows];
    if (compare && !owner.sorted) owner.children.sort((a, b) => compare(a.row, b.row));
    owner.sorted = true;
    return owner.children;
  }

  /** Takes in a write if it leaves every row in its place, and returns whether it does. */
  absorb(before: T | undefined, after: T | undefined): boolean {
    if (!before || !after) return false;
    const { idOf, test, compare } = this.rows;
    const same =
      idOf(before) === idOf(after) &&
      this.parentOf(before) === this.parentOf(after) &&
      test(before) === test(after) &&
      !compare?.(before, after);
    if (same) this.get(idOf(after))!.row = after;
    return same;
  }

  #link(): void {
    for (const node of this.#nodes.values()) {
      const id = this.parentOf(node.row) ?? '';
      if (id === '') continue;
      node.parent = isId(id) ? this.get(id) : undefined;
      if (!node.parent) this.#report(node, 'orphan');
    }
  }

  /** Walks up from each row. A walk that meets itself has found a cycle, and cuts it there. */
  #breakCycles(): void {
    const firstReachedFrom = new Map<Node<T>, Node<T>>();
    for (const start of this.#nodes.values()) {
      let node: Node<T> | undefined = start;
      for (; node && !firstReachedFrom.has(node); node = node.parent)
        firstReachedFrom.set(node, start);
      if (!node || firstReachedFrom.get(node) !== start) continue;
      node.parent = undefined;
      this.#report(node, 'cycle');
    }
  }

  #report(node: Node<T>, problem: Node<T>['problem']): void {
    node.problem = problem;
    this.problems.push(node);
  }
}
