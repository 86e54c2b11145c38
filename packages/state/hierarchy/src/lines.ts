import { countBelow } from '@adk/state/internal';
import { sizeOf, type Forest, type Node } from './forest';

/** A row on screen or, with `waiting`, the placeholder for its children. */
export interface Line<T> {
  readonly node: Node<T>;
  readonly depth: number;
  readonly waiting?: boolean;
}

/**
 * Where each row stands among the lines. It counts them without listing them, and so sorts only the
 * siblings that are read. It holds while no row changes its place and none is toggled.
 */
export class Lines<T extends object> {
  /** What toggled rows and placeholders add to the lines inside each open row. */
  readonly #extra = new Map<Node<T>, number>();
  /** For each open row, where each child begins within it. */
  readonly #starts = new Map<Node<T>, number[]>();
  /** The way to the last line found, since the next is mostly near it. */
  readonly #path: { node: Node<T>; first: number }[];

  /**
   * @param allOpen Whether rows are open, apart from the `toggled` ones.
   * @param unread The shown rows that begin with a placeholder when they are open.
   */
  constructor(
    private readonly forest: Forest<T>,
    private readonly allOpen: boolean,
    private readonly toggled: ReadonlySet<Node<T>>,
    private readonly unread: ReadonlySet<Node<T>>,
  ) {
    this.#path = [{ node: forest.top, first: 0 }];
    for (const node of toggled) this.#add(node.parent, (allOpen ? -1 : 1) * this.#usualSize(node));
    for (const node of unread) this.#add(node, 1);
  }

  get length(): number {
    return this.#inside(this.forest.top);
  }

  at(index: number): Line<T> | undefined {
    const path = this.#path;
    for (;;) {
      const { node, first } = path.at(-1)!;
      const [depth, offset] = [path.length - 1, index - first];
      if (depth && (offset < 0 || offset >= this.#inside(node))) {
        path.pop();
        continue;
      }
      const starts = this.#startsOf(node);
      const place = countBelow(starts, offset + 1) - 1;
      if (place < 0) return { node, depth, waiting: true };
      const child = this.forest.childrenOf(node)[place];
      if (!child || offset === starts[place]) return child && { node: child, depth };
      // Only a model that is read after its time can end inside a row.
      if (offset > starts[place] + this.#inside(child)) return undefined;
      path.push({ node: child, first: first + starts[place] + 1 });
    }
  }

  indexOf(node: Node<T> | undefined): number {
    if (!node || !sizeOf(node)) return -1;
    let index = -1;
    for (; node.parent; node = node.parent) {
      if (!this.#isOpen(node.parent)) return -1;
      index += this.#startsOf(node.parent)[this.forest.childrenOf(node.parent).indexOf(node)] + 1;
    }
    return index;
  }

  #isOpen(node: Node<T>): boolean {
    return !node.parent || this.allOpen !== this.toggled.has(node);
  }

  /** How many lines lie inside an open row if nothing in it is toggled or unread. */
  #usualSize(node: Node<T>): number {
    return this.allOpen ? node.below : this.forest.childrenOf(node).length;
  }

  #inside(node: Node<T>): number {
    return this.#isOpen(node) ? this.#usualSize(node) + (this.#extra.get(node) ?? 0) : 0;
  }

  /** Counts more lines inside a row and its ancestors, up to one that is closed. */
  #add(node: Node<T> | undefined, count: number): void {
    for (; count && node && this.#isOpen(node); node = node.parent)
      this.#extra.set(node, (this.#extra.get(node) ?? 0) + count);
  }

  #startsOf(node: Node<T>): number[] {
    let starts = this.#starts.get(node);
    if (starts) return starts;
    let next = +this.unread.has(node);
    starts = this.forest.childrenOf(node).map((child) => {
      const start = next;
      next += 1 + this.#inside(child);
      return start;
    });
    this.#starts.set(node, starts);
    return starts;
  }
}
