import type { ID } from '@adk/state';
import { adkRowModel, type AdkEntry, type AdkRowModel } from '@adk/state/collection';
import type { Group, GroupTree } from './group-tree';

/** Where each group stands among the entries. It holds while no row changes its group and none is toggled. */
export class Outline<T> {
  /** For each open group, where each child begins within it, and last how many entries it holds. */
  readonly #starts = new Map<Group<T>, number[]>();

  constructor(
    private readonly tree: GroupTree<T>,
    private readonly isOpen: (id: ID) => boolean,
    private readonly idOf: (row: T) => ID,
  ) {}

  model(): AdkRowModel<T> {
    const { root } = this.tree;
    return adkRowModel(
      this.#sizeOf(root),
      (index) => this.#entryAt(root, index),
      (id) => this.#indexOf(id),
    );
  }

  /** How many entries lie inside a group. */
  #sizeOf(group: Group<T>): number {
    if (group.parent && !this.isOpen(group.id)) return 0;
    return group.children.size ? this.#startsOf(group).at(-1)! : group.count;
  }

  #startsOf(group: Group<T>): number[] {
    let starts = this.#starts.get(group);
    if (starts) return starts;
    starts = [0];
    for (const child of this.tree.childrenOf(group))
      starts.push(starts.at(-1)! + 1 + this.#sizeOf(child));
    this.#starts.set(group, starts);
    return starts;
  }

  #entryAt(group: Group<T>, index: number): AdkEntry<T> | undefined {
    const { tree } = this;
    if (!group.children.size) {
      const row = tree.membersOf(group)[index]?.row;
      return row && { kind: 'row', id: this.idOf(row), depth: group.depth + 1, row };
    }
    const starts = this.#startsOf(group);
    const place = lastAtMost(starts, index);
    const child = tree.childrenOf(group)[place];
    if (!child || index > starts[place])
      return child && this.#entryAt(child, index - starts[place] - 1);
    const { id, depth, value, count } = child;
    const [key, aggregates] = [tree.grouping.keys[depth], tree.aggregatesOf(child)];
    return { kind: 'group', id, depth, key, value, count, aggregates, expanded: this.isOpen(id) };
  }

  #indexOf(id: ID): number {
    const { tree } = this;
    const member = tree.member(id);
    let group = member?.group ?? tree.group(id);
    if (!group || (member && !this.#sizeOf(group))) return -1;
    let index = member ? tree.membersOf(group).indexOf(member) : -1;
    for (; group.parent; group = group.parent) {
      if (!this.#sizeOf(group.parent)) return -1;
      index += this.#startsOf(group.parent)[tree.childrenOf(group.parent).indexOf(group)] + 1;
    }
    return index;
  }
}

/** The place of the last of the ascending `numbers` that is at most `limit`. */
function lastAtMost(numbers: readonly number[], limit: number): number {
  let [low, high] = [0, numbers.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (numbers[middle] <= limit) low = middle;
    else high = middle - 1;
  }
  return low;
}
