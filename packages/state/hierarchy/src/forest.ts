import type { ID } from '@adk/state';
import type { AdkArrangement } from '@adk/state/collection';
import {
  countBelow,
  inSteps,
  isId,
  keyOf,
  type RowEdit,
  type Structure,
} from '@adk/state/internal';
import type { AdkList } from '@adk/state/list';
import { sortInSteps } from './sort-in-steps';

/** A row and its place among the others. */
export interface Node<T> {
  readonly id: ID;
  row: T;
  /** Grows along the list, and breaks ties. */
  readonly serial: number;
  /** For a root it is the forest's `top`, which alone has none. */
  parent?: Node<T>;
  /** All its children, in no order. */
  children: Node<T>[];
  /** Those that are shown, in order, once they have been read. */
  shown?: Node<T>[];
  matches: boolean;
  /** How many of its descendants are shown when all are open. */
  below: number;
  problem?: 'orphan' | 'cycle';
  /** The row whose walk to its root came here first, in the search for cycles. */
  reachedFrom?: Node<T>;
}

export type ParentOf<T> = (row: T) => unknown;

/** More siblings than this take too long to sort when they come into view. */
const MANY = 5000;
/** Past this many rows that change their place at once, starting over is the cheaper way. */
const MAX_MOVES = 2000;

/** How many rows a node stands for when all are open: none, unless it matches or leads to a match. */
export function sizeOf({ matches, below }: Node<unknown>): number {
  return matches || below ? below + 1 : 0;
}

/** The rows of a list by their parents. Nothing here recurses, since a chain may be of any length. */
export class Forest<T extends object> implements Structure<T, ParentOf<T>> {
  /** Not an object, which stops the page for long when it grows with ids that are text or far apart. */
  readonly #nodes = new Map<ID, Node<T>>();
  #firstSerial = 0;
  #nextSerial = 0;
  /** How many rows do not match. */
  #hidden = 0;
  /** How many rows the writes being applied have put in another place. */
  #moves = 0;

  /** Stands above the roots, and has no row. */
  readonly top: Node<T> = newNode('', undefined as never, 0, true);
  /** The rows whose parent is missing, and one row of each cycle. */
  readonly problems = new Set<Node<T>>();
  /** Replaced when a row changes its place. */
  shape = {};

  constructor(
    readonly choice: ParentOf<T>,
    readonly rows: AdkArrangement<T>,
    private readonly list: AdkList<T>,
  ) {}

  /** Whether some rows do not match. */
  get filtered(): boolean {
    return this.#hidden > 0;
  }

  *fill(ahead: boolean): Generator<void> {
    const [listed, matching] = [this.list.items(), this.rows.all()];
    const nodes: Node<T>[] = [];
    yield* inSteps(listed, (row, index) => {
      nodes.push(this.#newNode(row, index, row === matching[index - this.#hidden]));
    });
    this.#nextSerial = listed.length;
    yield* inSteps(nodes, (node) => (node.parent = this.#parentFor(node)));
    yield* inSteps(nodes, (node) => this.#breakCycleAbove(node));
    yield* inSteps(nodes, (node) => node.parent!.children.push(node));

    const downwards = this.top.children.slice();
    yield* inSteps(downwards, ({ children }) => children.forEach((each) => downwards.push(each)));
    const crowded = [this.top];
    yield* inSteps(downwards.reverse(), (node) => {
      node.parent!.below += sizeOf(node);
      if (node.children.length > MANY) crowded.push(node);
    });
    for (const node of ahead && this.rows.compare ? crowded : [])
      node.shown = yield* sortInSteps(node.children.filter(sizeOf), this.#compare);
  }

  apply(edits: readonly RowEdit<T>[]): boolean {
    this.#moves = 0;
    for (const [before, after, index] of edits) {
      const node = before && this.get(this.list.idOf(before))!;
      if (node && after && this.#staysInPlace(node, after)) {
        node.row = after;
        continue;
      }
      if (node) this.#remove(node);
      const serial = node?.serial ?? (index ? this.#nextSerial++ : --this.#firstSerial);
      const added = after && this.#newNode(after, serial, this.rows.test(after));
      if (node) this.#handOver(node, added);
      if (added) this.#attach(added);
      if (++this.#moves > MAX_MOVES) return false;
    }
    if (!this.#moves) return true;
    this.shape = {};
    this.#mendProblems();
    return this.#moves <= MAX_MOVES;
  }

  get(id: ID): Node<T> | undefined {
    return this.#nodes.get(keyOf(id));
  }

  /** The children of a node that are shown, in order. */
  childrenOf(node: Node<T>): readonly Node<T>[] {
    return (node.shown ??= node.children.filter(sizeOf).sort(this.#compare));
  }

  readonly #compare = (a: Node<T>, b: Node<T>): number =>
    this.rows.compare?.(a.row, b.row) || a.serial - b.serial;

  #newNode(row: T, serial: number, matches: boolean): Node<T> {
    const id = this.list.idOf(row);
    if (!matches) this.#hidden++;
    const node = newNode(id, row, serial, matches);
    this.#nodes.set(keyOf(id), node);
    return node;
  }

  /** The parent that a row names, or else `top`. */
  #parentFor(node: Node<T>): Node<T> {
    return this.#named(node) ?? this.#report(node, 'orphan');
  }

  /** The same, but `undefined` if it is missing. */
  #named({ row }: Node<T>): Node<T> | undefined {
    const id = this.choice(row) ?? '';
    if (id === '') return this.top;
    return isId(id) ? this.get(id) : undefined;
  }

  /** Walks up from a row. A walk that meets itself has found a cycle, and cuts it there. */
  #breakCycleAbove(start: Node<T>): void {
    let node = start;
    for (; node.parent && !node.reachedFrom; node = node.parent) node.reachedFrom = start;
    if (node.reachedFrom === start) node.parent = this.#report(node, 'cycle');
  }

  /** Returns the parent of such a row. */
  #report(node: Node<T>, problem: Node<T>['problem']): Node<T> {
    node.problem = problem;
    this.problems.add(node);
    return this.top;
  }

  #staysInPlace(node: Node<T>, row: T): boolean {
    return (
      node.id === this.list.idOf(row) &&
      this.choice(node.row) === this.choice(row) &&
      node.matches === this.rows.test(row) &&
      !this.rows.compare?.(node.row, row)
    );
  }

  #remove(node: Node<T>): void {
    this.#detach(node);
    this.#nodes.delete(keyOf(node.id));
    if (!node.matches) this.#hidden--;
  }

  /** Gives the children of a node to the one that replaces it. Without its id they are orphans. */
  #handOver(old: Node<T>, next: Node<T> | undefined): void {
    const { children, shown, below } = old;
    if (next && next === this.get(old.id)) {
      Object.assign(next, { children, shown, below });
      for (const child of children) child.parent = next;
    } else if ((this.#moves += children.length) <= MAX_MOVES) {
      for (const child of children) this.#attach(child);
    }
  }

  /** A write may have brought a missing parent, or opened a cycle. */
  #mendProblems(): void {
    for (const node of [...this.problems]) {
      if (node.problem === 'orphan' && !this.#named(node)) continue;
      if (++this.#moves > MAX_MOVES) return;
      this.#detach(node);
      this.#attach(node);
    }
  }

  #attach(node: Node<T>): void {
    const parent = this.#parentFor(node);
    let above: Node<T> | undefined = parent;
    while (above && above !== node) above = above.parent;
    node.parent = above ? this.#report(node, 'cycle') : parent;
    node.parent.children.push(node);
    this.#resize(node, 0, sizeOf(node));
  }

  #detach(node: Node<T>): void {
    const { children } = node.parent!;
    this.#resize(node, sizeOf(node), 0);
    children.splice(children.indexOf(node), 1);
    node.parent = node.problem = undefined;
    this.problems.delete(node);
  }

  /** Tells the ancestors of a node that its size has changed, which may show or hide them too. */
  #resize(node: Node<T>, from: number, to: number): void {
    for (; from !== to && node.parent; node = node.parent) {
      const { parent } = node;
      const { shown } = parent;
      if (!from) shown?.splice(countBelow(shown, node, this.#compare), 0, node);
      if (!to) shown?.splice(shown.indexOf(node), 1);
      const before = sizeOf(parent);
      parent.below += to - from;
      [from, to] = [before, sizeOf(parent)];
    }
  }
}

/** With every member set, all nodes have one layout, which is faster to go over. */
function newNode<T>(id: ID, row: T, serial: number, matches: boolean): Node<T> {
  return {
    id,
    row,
    serial,
    parent: undefined,
    children: [],
    shown: undefined,
    matches,
    below: 0,
    problem: undefined,
    reachedFrom: undefined,
  };
}
