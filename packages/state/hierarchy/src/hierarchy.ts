import {
  computed,
  Directive,
  effect,
  input,
  linkedSignal,
  untracked,
  type OnInit,
  type Signal,
  type WritableSignal,
} from '@angular/core';
import { AdkError, type AdkPieceType, type ID, type Identifiable } from '@adk/state';
import {
  adkFollowRows,
  adkRowModel,
  adkRowsOf,
  injectAdkCollection,
  injectAdkConnector,
  type AdkEntry,
  type AdkRowModel,
  type AdkRowsHook,
} from '@adk/state/collection';
import { Expansion, fieldReader, isTempId } from '@adk/state/internal';
import { Forest, type Node } from './forest';
import { LazyChildren, type AdkLazyChildren } from './lazy-children';

interface HierarchyType extends AdkPieceType {
  piece: AdkHierarchy<this['row']>;
}

/** A row on screen or, with `waiting`, the placeholder for its children. */
interface Line<T> {
  readonly node: Node<T>;
  readonly depth: number;
  readonly waiting?: boolean;
}

/** How many rows' children are read at the same time. */
const AT_ONCE = 4;

/**
 * Arranges rows that name their parents as a tree. A filter keeps the ancestors of a match, and a
 * sort orders siblings.
 *
 * ```html
 * <div adk-list adk-local-view adk-hierarchy adkParentKey="managerId">
 * ```
 */
@Directive({ selector: '[adk-hierarchy]', exportAs: 'adkHierarchy' })
export class AdkHierarchy<T extends object = Identifiable> implements OnInit {
  /** @docs-private */
  declare static readonly typed: HierarchyType;

  readonly #connector = injectAdkConnector();
  readonly #collection = injectAdkCollection<T>();
  readonly #follow = adkFollowRows<T>(this.#connector);
  readonly #lazy = new LazyChildren<T>();

  /** The bound field. Read `parentKey` for the current one. */
  readonly parentKeyInput = input<string | null | undefined>(null, { alias: 'adkParentKey' });
  /** The field that holds the parent's id, and is empty in a root. Without one, the rows stay flat. */
  readonly parentKey: WritableSignal<string | null> = linkedSignal(
    () => this.parentKeyInput() || null,
  );
  /** Reads a row's children when it is opened. The loader then brings only the roots. */
  readonly children = input<AdkLazyChildren<T> | null | undefined>(null, { alias: 'adkChildren' });

  readonly #parentOf = computed(() => this.parentKey() && fieldReader(this.parentKey()!));
  #built?: Forest<T>;
  /** The same object while writes leave every row in its place. */
  readonly #caughtUp = computed(
    () => {
      const [built, parentOf] = [this.#built, this.#parentOf()];
      this.#built = undefined;
      if (!parentOf) return null;
      const rows = this.#follow();
      if (rows.partial && !this.children()) return null;
      return (this.#built = untracked(() =>
        built?.parentOf === parentOf && rows.edits?.every(([a, b]) => built.absorb(a, b))
          ? built
          : new Forest(this.#connector.list()!.items() as T[], rows, parentOf),
      ));
    },
    { equal: () => false },
  );
  readonly #forest = computed(() => this.#caughtUp());

  readonly #opened = computed(() => (this.#collection.resource(), new Expansion(false)));
  /** A filter opens the way to its matches, and leaves what the user had opened as it was. */
  readonly #revealed = computed(() => (this.#connector.match(), new Expansion(true)));
  readonly #expansion = computed(() =>
    this.#forest()?.filtered ? this.#revealed() : this.#opened(),
  );

  readonly #lines = computed(() => {
    const forest = this.#forest();
    const lines: Line<T>[] = [];
    const below = (node: Node<T> | undefined, depth: number): Line<T>[] =>
      (forest?.childrenOf(node) ?? []).map((child) => ({ node: child, depth })).reverse();
    const stack = below(undefined, 0);
    for (let line = stack.pop(); line; line = stack.pop()) {
      const { node, depth } = line;
      lines.push(line);
      if (!this.#isOpen(node)) continue;
      if (this.#isUnread(node)) lines.push({ node, depth: depth + 1, waiting: true });
      for (const child of below(node, depth + 1)) stack.push(child);
    }
    return lines;
  });

  /** The roots, and the children of open rows. Without a parent key, or with an `error`, the rows are flat. */
  readonly rows: Signal<AdkRowModel<T>> = computed(() => {
    const forest = this.#caughtUp();
    if (!forest) return adkRowsOf<T>(this.#connector).rows();
    const lines = this.#lines();
    return adkRowModel(
      lines.length,
      (index) => untracked(() => this.#entryOf(lines[index])),
      (id) => {
        const wanted = forest.get(id);
        return lines.findIndex(({ node }) => node === wanted);
      },
    );
  });
  /** The rows that are shown as roots because their parent is missing, or they are their own ancestor. */
  readonly problems: Signal<readonly { readonly id: ID; readonly problem: 'orphan' | 'cycle' }[]> =
    computed(() =>
      (this.#forest()?.problems ?? []).map(({ id, problem }) => ({ id, problem: problem! })),
    );
  /** Why the rows cannot be arranged. */
  readonly error: Signal<AdkError | null> = computed(() =>
    this.parentKey() && !this.#forest()
      ? new AdkError('unsupported', 'A tree needs all the rows, but these come a page at a time.')
      : null,
  );

  constructor() {
    const rows: AdkRowsHook<T> = {
      rows: this.rows,
      active: computed(() => !!this.#forest()),
      error: this.error,
      toggle: (id) => this.toggle(id),
      retry: () => this.retry(),
    };
    const inForce = this.#connector.connect(
      {
        rows,
        onLoad: (event) => this.#lazy.onLoad(event),
        onRow: (event) => event.type === 'renamed' && this.#rename(event.id, event.newId),
        refresh: async () => this.#lazy.forgetAll(),
      },
      this,
    );
    effect(() => {
      const children = this.children();
      if (children && inForce()) this.#readChildren(children);
    });
  }

  /** @docs-private */
  ngOnInit(): void {
    this.#connector.start();
  }

  /** Whether the row's children are shown. */
  expanded(id: ID): boolean {
    const node = this.#forest()?.get(id);
    return !!node && this.#isOpen(node);
  }

  /** Opens or closes a row. It stays so through loads. */
  toggle(id: ID): void {
    untracked(() => this.#expansion().toggle(id));
  }

  /** Opens every row. Where children are read lazily, it opens only the rows that are loaded now. */
  expandAll(): void {
    untracked(() => {
      const all = !this.children();
      const except = new Set(all ? [] : this.#connector.list()!.ids().map(String));
      this.#expansion().state.set({ all, except });
    });
  }

  /** Closes every row. */
  collapseAll(): void {
    untracked(() => this.#expansion().setAll(false));
  }

  /** Reads the children again whose reading has failed. */
  retry(): void {
    this.#lazy.forgetFailures();
  }

  #entryOf({ node, depth, waiting }: Line<T>): AdkEntry<T> {
    const { id, row, problem } = node;
    if (waiting) {
      const { error } = this.#lazy.readings().get(`${id}`) ?? {};
      return { kind: 'placeholder', id: `adk-children-${id}`, depth, ...(error && { error }) };
    }
    const expanded = this.#canOpen(node) && { expanded: this.#isOpen(node) };
    return { kind: 'row', id, depth, row, ...expanded, ...(problem && { problem }) };
  }

  #canOpen(node: Node<T>): boolean {
    return node.children.length > 0 || this.#isUnread(node);
  }

  #isOpen(node: Node<T>): boolean {
    return this.#canOpen(node) && this.#expansion().isOpen(node.id);
  }

  /** The server knows nothing of a row that is still being created. */
  #isUnread({ id, row }: Node<T>): boolean {
    return !!this.children()?.has(row) && !isTempId(id) && !this.#lazy.readings().get(`${id}`)?.ids;
  }

  #readChildren(children: AdkLazyChildren<T>): void {
    const readings = this.#lazy.readings();
    const underWay = [...readings.values()].filter(({ ids, error }) => !ids && !error).length;
    const due = this.#lines().filter(({ node, waiting }) => waiting && !readings.has(`${node.id}`));
    for (const { node } of due.slice(0, AT_ONCE - underWay))
      untracked(() => void this.#lazy.read(node.id, node.row, children));
  }

  #rename(id: ID, newId: ID): void {
    untracked(() => {
      const opened = this.#opened();
      if (opened.isOpen(id) !== opened.isOpen(newId)) opened.toggle(newId);
    });
  }
}
