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
  type AdkArrangement,
  type AdkEntry,
  type AdkRowModel,
  type AdkRowsHook,
} from '@adk/state/collection';
import { Expansion, fieldReader, isTempId, Upkeep } from '@adk/state/internal';
import type { AdkList } from '@adk/state/list';
import { Forest, sizeOf, type Node, type ParentOf } from './forest';
import { LazyChildren, type AdkLazyChildren } from './lazy-children';
import { Lines, type Line } from './lines';

interface HierarchyType extends AdkPieceType {
  piece: AdkHierarchy<this['row']>;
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

  readonly #chosen = computed(() => (this.parentKey() ? fieldReader(this.parentKey()!) : null));
  /** What is on screen, which is the one before while a local view is busy. */
  readonly #parentOf = computed(() => {
    const applied = this.#connector.hooks('view')[0]?.applied;
    return applied ? applied(this.#chosen) : this.#chosen();
  });
  readonly #upkeep = new Upkeep<T, ParentOf<T>, AdkArrangement<T>, Forest<T>>(
    (parentOf, rows) => new Forest(parentOf, rows, this.#list()),
  );
  /** The forest, brought up to date. It wakes its readers with each write. */
  readonly #caughtUp = computed(
    () => {
      const parentOf = this.#parentOf();
      const rows = parentOf && this.#follow();
      if (!rows || (rows.partial && !this.children())) return this.#upkeep.drop();
      return untracked(() => this.#upkeep.update(parentOf, rows, rows.edits));
    },
    { equal: () => false },
  );
  readonly #shape = computed(() => this.#caughtUp()?.shape);
  /** The same, but it wakes them only when a row has changed its place. */
  readonly #forest = computed(() => (this.#shape(), untracked(this.#caughtUp)), {
    equal: () => false,
  });

  readonly #opened = computed(() => (this.#collection.resource(), new Expansion(false)));
  /** A filter opens the way to its matches, and leaves what the user had opened as it was. */
  readonly #revealed = computed(() => (this.#connector.match(), new Expansion(true)));
  readonly #expansion = computed(() =>
    this.#forest()?.filtered ? this.#revealed() : this.#opened(),
  );

  /** The shown rows whose children are yet to be read. */
  readonly #unread = computed(() => {
    const forest = this.#forest();
    const ids = forest && this.children() ? untracked(this.#list().ids) : [];
    return new Set(
      ids.map((id) => forest!.get(id)!).filter((node) => sizeOf(node) && this.#isUnread(node)),
    );
  });
  readonly #lines = computed(() => {
    const [forest, { all, except }] = [this.#forest(), this.#expansion().state()];
    if (!forest) return null;
    const toggled = new Set([...except].flatMap((id) => forest.get(id) ?? []));
    return new Lines(forest, all, toggled, this.#unread());
  });

  /** The roots, and the children of open rows. Without a parent key, or with an `error`, the rows are flat. */
  readonly rows: Signal<AdkRowModel<T>> = computed(() => {
    const forest = this.#caughtUp();
    if (!forest) return adkRowsOf<T>(this.#connector).rows();
    const lines = this.#lines()!;
    return adkRowModel(
      lines.length,
      (index) =>
        untracked(() => {
          const line = lines.at(index);
          return line && this.#entryOf(line);
        }),
      (id) => untracked(() => lines.indexOf(forest.get(id))),
    );
  });
  /** The rows that are shown as roots because their parent is missing, or they are their own ancestor. */
  readonly problems: Signal<readonly { readonly id: ID; readonly problem: 'orphan' | 'cycle' }[]> =
    computed(() =>
      Array.from(this.#forest()?.problems ?? [], ({ id, problem }) => ({ id, problem: problem! })),
    );
  /** Why the rows cannot be arranged. */
  readonly error: Signal<AdkError | null> = computed(() =>
    this.#parentOf() && !this.#forest()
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
      choice: this.#chosen,
      prepare: (next) =>
        this.#upkeep.prepare(
          this.#chosen(),
          next as unknown as AdkArrangement<T>,
          this.#list().feed,
        ),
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
      const except = new Set(all ? [] : this.#list().ids().map(String));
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

  #list(): AdkList<T> {
    return this.#connector.list() as unknown as AdkList<T>;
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
    return node.below > 0 || this.#isUnread(node);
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
    const lines = this.#lines();
    const due = Array.from({ length: lines?.length ?? 0 }, (_, index) => lines!.at(index)!).filter(
      ({ node, waiting }) => waiting && !readings.has(`${node.id}`),
    );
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
