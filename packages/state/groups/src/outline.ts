import type { ID } from '@adk/state';
import { adkRowModel, type AdkEntry, type AdkRowModel } from '@adk/state/collection';
import { countBelow } from '@adk/state/internal';
import type { Group, GroupTree } from './group-tree';

/** Where each group stands among the entries. It holds while no row changes its group and none is toggled. */
export class Outline<T> {
  /** For each open group, where each child begins within it, and last how many entries it holds. */
  readonly #starts = new Map<Group<T>, number[]>();

  constructor(
    private readonly tree: GroupTree<T>,
    private readonly isOpen: (id: ID) => boolean,
    private readonly idOf: (row: T) => ID,
    private readonly rowOf: (id: ID) => T | undefined,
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
      const row = tree.rowAt(group, index);
      return row && { kind: 'row', id: this.idOf(row), depth: group.depth + 1, row };
    }
    const starts = this.#startsOf(group);
    const place = countBelow(starts, index + 1) - 1;
    const child = tree.childrenOf(group)[place];
    if (!child || index > starts[place])
      return child && this.#entryAt(child, index - starts[place] - 1);
    const { id, depth, value, count } = child;
    const [key, aggregates] = [tree.choice.keys[depth], tree.aggregatesOf(child)];
    return { kind: 'group', id, depth, key, value, count, aggregates, expanded: this.isOpen(id) };
  }

  #indexOf(id: ID): number {
    const { tree } = this;
    const row = this.rowOf(id);
    const [found, place] = (row && tree.placeOf(row)) ?? [tree.group(id), -1];
    if (!found || (row && !this.#sizeOf(found))) return -1;
    let index = place;
    for (let group = found; group.parent; group = group.parent) {
      if (!this.#sizeOf(group.parent)) return -1;
      index += this.#startsOf(group.parent)[tree.childrenOf(group.parent).indexOf(group)] + 1;
    }
    return index;
  }
}
