import {
  computed,
  Directive,
  ErrorHandler,
  inject,
  input,
  LOCALE_ID,
  untracked,
  type OnInit,
  type OutputRef,
  type Signal,
} from '@angular/core';
import { outputFromObservable } from '@angular/core/rxjs-interop';
import { AdkError, type AdkPath, type AdkPieceType, type ID, type Identifiable } from '@adk/state';
import {
  adkPieceClass,
  adkFollowRows,
  adkRowsOf,
  injectAdkCollection,
  injectAdkConnector,
  type AdkArrangement,
  type AdkRowModel,
  type AdkRowsHook,
} from '@adk/state/collection';
import {
  advice,
  boundModel,
  compareValues,
  Expansion,
  mistake,
  sameJson,
  textOrder,
  Upkeep,
  writable,
} from '@adk/state/internal';
import type { AdkList } from '@adk/state/list';
import type { AdkPagination } from '@adk/state/pagination';
import {
  accumulatorFor,
  checkedAggregates,
  type AdkAggregate,
  type AdkAggregates,
  type Compare,
} from './aggregates';
import { GroupTree, type Grouping } from './group-tree';
import { Outline } from './outline';

interface GroupsType extends AdkPieceType {
  piece: AdkGroups<this['row']>;
}

const MAX_LEVELS = 10;

/**
 * Groups the matching rows by some fields, and adds them up. It needs all of them in the list, as a
 * local view has them, and no pagination.
 *
 * ```html
 * <div adk-list adk-local-view adk-groups [adkGroupBy]="['city']" [adkAggregates]="{ total: 'sum' }">
 * ```
 */
@Directive({ selector: '[adk-groups]', exportAs: 'adkGroups' })
export class AdkGroups<T extends object = Identifiable> implements OnInit {
  /** @docs-private */
  declare static readonly typed: GroupsType;

  readonly #connector = injectAdkConnector();
  readonly #collection = injectAdkCollection<T>();
  readonly #errors = inject(ErrorHandler);
  readonly #compareText = textOrder('AdkGroups', inject(LOCALE_ID));
  readonly #paginated = !!inject(adkPieceClass<AdkPagination>('AdkPagination'), {
    self: true,
    optional: true,
  });
  readonly #follow = adkFollowRows<T>(this.#connector);
  readonly #expansion = new Expansion(true);

  /** The bound fields. Read `keys` for the current ones. */
  readonly keysInput = input([], { alias: 'adkGroupBy', transform: checkedKeys });
  /** What to add up, as in `{ price: 'sum' }`. */
  readonly aggregates = input({} as AdkAggregates<T>, {
    alias: 'adkAggregates',
    transform: (given: AdkAggregates<T> | null | undefined) => checkedAggregates(given),
  });

  readonly #keys = boundModel(() => this.keysInput(), this.#connector);
  /** The fields that the rows are grouped by, outermost first. */
  readonly keys: Signal<readonly string[]> = this.#keys.value;
  /** Emits the fields when code, a link or storage has changed them. */
  readonly keysChange: OutputRef<readonly string[]> = outputFromObservable(this.#keys.changes, {
    alias: 'adkGroupByChange',
  });

  /** What is asked for; `null` with nothing to group by or add up. */
  readonly #chosen = computed((): Grouping<T> | null => {
    const report = (error: unknown): void => this.#errors.handleError(error);
    const aggregates = Object.entries(this.aggregates()) as [string, AdkAggregate<T>][];
    if (!this.keys().length && !aggregates.length) return null;
    return {
      keys: this.keys(),
      aggregates: aggregates.map(([key, kind]) => [
        key,
        accumulatorFor(key, kind, this.#order(1), report),
      ]),
    };
  });
  /** What is on screen, which is the one before while a local view is busy. */
  readonly #grouping = computed(() => {
    const applied = this.#connector.hooks('view')[0]?.applied;
    return applied ? applied(this.#chosen) : this.#chosen();
  });
  /** For each key, -1 if the rows are sorted down by it. */
  readonly #signs = computed(
    () => {
      const { sort = [] } = this.#connector.criteria();
      const isDown = (key: string): boolean =>
        sort.some((level) => level.key === key && level.direction === 'desc');
      return this.#grouping()?.keys.map((key) => (isDown(key) ? -1 : 1)) ?? [];
    },
    { equal: sameJson },
  );
  readonly #orders = computed(() => this.#signs().map((sign) => this.#order(sign)));

  readonly #upkeep = new Upkeep<T, Grouping<T>, AdkArrangement<T>, GroupTree<T>>(
    (grouping, rows) => new GroupTree(grouping, rows, () => this.#list().feed?.rows ?? rows.all()),
  );
  /** The tree, brought up to date. It is `null` where the list lacks some of the rows. */
  readonly #tree = computed(
    () => {
      const grouping = this.#grouping();
      const rows = grouping && this.#follow();
      if (!rows || rows.partial || this.#paginated) return this.#upkeep.drop();
      const tree = untracked(() => this.#upkeep.update(grouping, rows, rows.edits));
      tree.orderBy(this.#orders());
      return tree;
    },
    { equal: () => false },
  );
  readonly #shape = computed(() => this.#tree()?.shape);
  readonly #outline = computed(() => {
    this.#shape();
    this.#expansion.state();
    const isOpen = (id: ID): boolean => untracked(() => this.#expansion.isOpen(id));
    const tree = untracked(this.#tree);
    const rowOf = (id: ID): T | undefined => untracked(() => this.#list().get?.(id));
    return tree && new Outline(tree, isOpen, (row) => this.#collection.idOf(row)!, rowOf);
  });
  readonly #active = computed(() => !!this.#grouping()?.keys.length && !!this.#outline());

  /** The groups and their rows. Without keys, or with an `error`, it is the rows alone. */
  readonly rows: Signal<AdkRowModel<T>> = computed(() =>
    this.#active() && this.#tree()
      ? this.#outline()!.model()
      : adkRowsOf<T>(this.#connector).rows(),
  );
  /** The aggregates of all matching rows; `null` without any, with an `error`, or until the rows are loaded. */
  readonly totals: Signal<Readonly<Record<string, unknown>> | null> = computed(() => {
    const tree = this.#grouping()?.aggregates.length ? this.#tree() : null;
    return tree && this.#collection.total() !== null ? tree.aggregatesOf(tree.root) : null;
  });
  /** Why the rows cannot be grouped or added up. */
  readonly error: Signal<AdkError | null> = computed(() =>
    this.#grouping() && !this.#outline()
      ? new AdkError(
          'unsupported',
          'Groups and totals need all the rows, but these come a page at a time.',
        )
      : null,
  );

  constructor() {
    const rows: AdkRowsHook<T> = {
      rows: this.rows,
      active: this.#active,
      totals: this.totals,
      error: this.error,
      toggle: (id) => this.toggle(id),
      idsIn: (id) => this.idsIn(id),
      choice: this.#chosen,
      prepare: (next) => this.#prepare(next as unknown as AdkArrangement<T>),
    };
    const value = writable(this.keys, (keys) => this.#keys.set(keys));
    const parse = (stored: unknown): readonly string[] => checkedKeys(stored as string[]);
    this.#connector.connect({ rows, state: { name: 'groups', value, parse } }, this);
  }

  /** @docs-private */
  ngOnInit(): void {
    this.#connector.start();
  }

  /** Groups by these fields, outermost first. With none, the rows are not grouped. */
  by(keys: readonly AdkPath<T>[]): void {
    this.#keys.set(checkedKeys(keys));
  }

  /** Opens or closes the group with this id. It stays so through loads and filters. */
  toggle(id: ID): void {
    this.#expansion.toggle(id);
  }

  /** Opens every group, as they are at first. */
  expandAll(): void {
    this.#expansion.setAll(true);
  }

  /** Closes every group, also those to come. */
  collapseAll(): void {
    this.#expansion.setAll(false);
  }

  /** The ids of a group's rows, open or not, as for a selection's `selectMany` and `coverage`. */
  idsIn(id: ID): readonly ID[] {
    this.#shape();
    const tree = untracked(this.#tree);
    const group = tree?.group(id);
    return group ? tree!.rowsOf(group).map((row) => this.#collection.idOf(row)!) : [];
  }

  #prepare(next: AdkArrangement<T>): Iterable<void> {
    const grouping = this.#paginated ? null : this.#chosen();
    return this.#upkeep.prepare(grouping, next, this.#list().feed);
  }

  #list(): AdkList<T> {
    return this.#connector.list() as unknown as AdkList<T>;
  }

  #order(sign: number): Compare {
    return (a, b) => compareValues(a, b, sign, this.#compareText);
  }
}

function checkedKeys(keys: readonly string[] | null | undefined): readonly string[] {
  const all: unknown = keys ?? [];
  const isKey = (key: unknown): boolean => typeof key === 'string' && key !== '';
  if (Array.isArray(all) && all.length <= MAX_LEVELS && all.every(isKey)) return [...new Set(all)];
  throw mistake(
    'AdkGroups: the keys',
    keys,
    advice(`Use an array of up to ${MAX_LEVELS} field names.`),
  );
}
