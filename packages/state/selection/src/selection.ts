import {
  computed,
  Directive,
  input,
  linkedSignal,
  signal,
  untracked,
  type AfterContentInit,
  type OnInit,
  type OutputRef,
  type Signal,
} from '@angular/core';
import { outputFromObservable } from '@angular/core/rxjs-interop';
import { map } from 'rxjs';
import type { ID } from '@adk/state';
import { adkRegisterPiece, injectAdkConnector } from '@adk/state/collection';
import {
  injectChanges,
  injectCurrent,
  injectLater,
  live,
  mistake,
  optionalBoolean,
  wholeNumber,
} from '@adk/state/internal';
import { AdkList } from '@adk/state/list';
import { followWrite, followWriteOnMock } from './follow-writes';
import { checkedId, checkedIds, checkedIterable, idsBetween, NO_IDS, sameIds } from './id-lists';
import { Membership } from './membership';
import { SELECTION_DEFAULTS } from './options';
import { reconcile, type SelectionInputs } from './reconcile';
import type { SelectionStore } from './selection-store';
import { TickedResource } from './ticked-resource';
import { withScope, type AdkSelectionValue } from './value';

/** Rows that one reader follows by id. Angular takes quadratic time if many change their order. */
const MAX_FOLLOWED = 1000;

/**
 * Tracks which ids are selected. It holds no rows, so it survives paging and refetching.
 *
 * @example
 * <ul adk-selection #selection="adkSelection" [(adkSelected)]="ids">{{ selection.count() }}</ul>
 */
@Directive({ selector: '[adk-selection]', exportAs: 'adkSelection' })
export class AdkSelection implements OnInit, AfterContentInit {
  /** @internal */
  static readonly registered = /* @__PURE__ */ adkRegisterPiece('AdkSelection', AdkSelection);

  readonly #defaults = SELECTION_DEFAULTS.inject();
  readonly #connector = injectAdkConnector();
  readonly #list = injectLater<AdkList<object>>(AdkList);

  /** The bound ids. Read `ids` for the current ones. */
  readonly selectedInput = input(NO_IDS, {
    alias: 'adkSelected',
    transform: (ids: Iterable<ID> | null | undefined): readonly ID[] => checkedIds(ids ?? NO_IDS),
  });
  /** The bound mode. Read `multiple` for the one in force. */
  readonly multipleInput = input(undefined, { alias: 'adkMultiple', transform: optionalBoolean });
  /** Tells which rows can be selected: `(id, row) => boolean`. A row that is not loaded is `undefined`. */
  readonly selectableInput = input(undefined, {
    alias: 'adkSelectable',
    transform: (test: ((id: ID, row?: never) => boolean) | null | undefined) => {
      if (typeof test === 'function' || test === null || test === undefined) return test;
      throw mistake('AdkSelection: adkSelectable', test, 'Bind a function: (id, row) => boolean.');
    },
  });

  /** Whether several ids can be selected at once. When it turns false, the last id is kept. */
  readonly multiple: Signal<boolean> = computed(
    () => this.multipleInput() ?? this.#defaults.multiple,
  );

  /** Only a select-all depends on which rows match. Until there is one, a search wakes no reader. */
  readonly #followsMatch = signal(false);
  readonly #resource = new TickedResource(this.#connector, (id) => this.#list()?.get?.(id));
  readonly #store = live(
    linkedSignal<SelectionInputs, SelectionStore>({
      source: () => ({
        bound: this.selectedInput(),
        multiple: this.multiple(),
        match: this.#followsMatch() ? this.#connector.match() : undefined,
        resource: this.#resource.current(),
        shownResource: this.#resource.shown(),
      }),
      computation: reconcile,
    }),
  );

  /** The store while any id may be flipped, which spares a toggle two of its three reads. */
  readonly #unrestricted = live(
    computed(() =>
      this.multiple() && !this.selectableInput() && !this.#resource.moving() ? this.#store() : null,
    ),
  );

  /** A toggle sets it, which takes half as long as working it out again. */
  readonly #counted = linkedSignal(() => {
    const store = this.#store();
    store.recounted.track();
    return store.followsTotal ? (this.#count() ?? 0) : store.count();
  });

  /** How many ids are selected; after `selectAllMatching`, its total less the exceptions. */
  readonly count: Signal<number> = this.#counted.asReadonly();

  /** The same, but `null` in place of 0 while the total of a select-all is not known. */
  readonly knownCount: Signal<number | null> = computed(() => this.#count() ?? null);

  /** Whether `selectAllMatching` is in force, with or without exceptions. */
  readonly allMatching: Signal<boolean> = computed(() => this.#read().total !== null);

  /** The selected ids in the order of selection. Empty after `selectAllMatching`: read `value`. */
  readonly ids: Signal<readonly ID[]> = computed(() => {
    const store = this.#read();
    return store.total === null && store.count() ? store.marked() : NO_IDS;
  });

  /** The whole selection, in the form that a bulk request needs. */
  readonly value: Signal<AdkSelectionValue> = computed(() => {
    const store = this.#read();
    const all = store.total !== null;
    const value = all ? { all, except: store.marked() } : { all, ids: this.ids() };
    const connector = this.#connector;
    const resource =
      store.tickedOn ?? (connector.started() ? untracked(() => this.#resource.key()) : undefined);
    if (resource === undefined) return value;
    // Until a total has come the user has seen none of these rows, so the count is 0.
    const known = this.#count();
    const count = known === undefined || (all && this.#resource.moving()) ? 0 : known;
    const added = store.membership?.added ?? NO_IDS;
    const { length } = added;
    return untracked(() =>
      withScope(value, {
        owner: connector,
        resource,
        criteria: connector.criteria(),
        sourceQuery: connector.sourceQuery(),
        count,
        added: () => added.slice(length),
      }),
    );
  });

  readonly #changes = injectChanges(this.#connector, this.ids, this.selectedInput, sameIds);

  /** Emits a copy of `ids` when they change, other than through the binding. */
  readonly selectedChange: OutputRef<ID[]> = outputFromObservable(
    this.#changes.events.pipe(map((ids) => ids.slice())),
    { alias: 'adkSelectedChange' },
  );

  constructor() {
    const current = injectCurrent<Partial<AdkSelection>>(this);
    this.#connector.connect({
      onRow: (event) => {
        if (current() !== this) return followWriteOnMock(current(), event);
        followWrite(this.#peek(), event, untracked(this.multiple));
        this.#changes.report();
      },
      onCount: (change) => untracked(() => change > 0 && this.#store().membership?.afterAdd()),
      onLoad: ({ phase }) =>
        untracked(() => {
          this.#settle();
          if (phase === 'received') this.#store().membership?.beforeLoad();
          if (phase === 'ended') this.#store().membership?.afterLoad();
        }),
      aroundRestore: (restore) => this.#resource.whileRestoring(restore),
    });
  }

  /** @docs-private */
  ngOnInit(): void {
    this.#connector.start();
    // Ties a select-all made before now to the rows that match first.
    this.#peek();
  }

  /** @docs-private */
  ngAfterContentInit(): void {
    if (!this.#connector.hooks('loader').length) this.#settle();
  }

  /** Whether this id is selected. Selecting or deselecting other ids does not wake a reader. */
  selected(id: ID): boolean {
    const store = this.#store();
    store.byKey.track(id);
    return store.has(id) && (store.total === null || this.selectable(id));
  }

  /** Whether `adkSelectable`, if bound, allows this id. Its `row` is by default the list's. */
  selectable(id: ID, row?: object): boolean {
    const test = this.selectableInput();
    return !test || !!test(id, (row ?? this.#resource.row(id)) as never);
  }

  /** How many of the selectable ids among these are selected; `'none'` if there are none. */
  coverage(ids: Iterable<ID>): 'none' | 'some' | 'all' {
    const store = this.#read();
    const allows = this.#selectableAmongMany();
    let first: boolean | undefined;
    for (const id of checkedIterable(ids)) {
      checkedId(id);
      if (allows && !allows(id)) continue;
      const selected = store.has(id);
      if (selected !== (first ??= selected)) return 'some';
    }
    return first ? 'all' : 'none';
  }

  /** Adds the selectable ones among these ids. For a long array, use `selectMany`. */
  select(...ids: ID[]): void {
    this.selectMany(ids);
  }

  /** Does what `select` does, for any number of ids. Without `multiple`, the last one wins. */
  selectMany(ids: Iterable<ID>): void {
    const allowed = untracked(() => this.#allowed(checkedIds(ids)));
    const last = allowed.at(-1);
    if (last === undefined) return;
    const store = this.#peek();
    if (untracked(this.multiple)) {
      store.set(allowed, true);
    } else if (!store.has(last)) {
      store.clear();
      store.set([last], true);
    }
    store.anchor = last;
    this.#resource.noteTicks(store, allowed);
    this.#changes.report();
  }

  /** Removes an id, selectable or not. After `selectAllMatching`, it becomes an exception. */
  deselect(id: ID): void {
    this.deselectMany([id]);
  }

  /** Does what `deselect` does, for any number of ids. */
  deselectMany(ids: Iterable<ID>): void {
    const checked = untracked(() => checkedIds(ids));
    this.#peek().set(checked, false);
    this.#changes.report();
  }

  /** Deselects all but these ids. A select-all becomes a selection of those that it covers. */
  retain(ids: Iterable<ID>): void {
    const store = this.#peek();
    const kept = untracked(() => checkedIds(ids)).filter((id) => store.has(id));
    if (store.total === null && new Set(kept.map(String)).size === store.count()) return;
    store.clear();
    store.set(kept, true);
    this.#changes.report();
  }

  /** Deselects a selected id, and selects any other. The next range starts here. */
  toggle(id: ID): void {
    checkedId(id);
    const store = untracked(this.#unrestricted) ?? untracked(() => this.#storeToFlip(id));
    if (!store) return this.selectMany([id]);
    store.toggle(id);
    if (!store.followsTotal) this.#counted.set(store.count());
    store.anchor = id;
    this.#changes.report();
  }

  /** The id at which the next range starts: the last one toggled or selected. It is no signal. */
  rangeStart(): ID | undefined {
    return this.#peek().anchor;
  }

  /**
   * Adds the ids from the last one toggled or selected to `toId`, as a shift-click does. It selects
   * `toId` alone if either end is missing from `orderedIds`, or without `multiple`.
   */
  selectRange(toId: ID, orderedIds: Iterable<ID>): void {
    checkedId(toId);
    const store = this.#peek();
    const range = untracked(() => {
      const ids = checkedIds(orderedIds);
      if (store.anchor === undefined || !this.multiple()) return null;
      const between = idsBetween(ids, store.anchor, toId);
      return between && this.#allowed(between);
    });
    if (!range) return this.selectMany([toId]);
    store.set(range, true);
    this.#resource.noteTicks(store, range);
    this.#changes.report();
  }

  /**
   * Selects every row that matches now, loaded or not. The count is the collection's total, unless
   * `total` fixes it. The selection empties when the filter changes. It needs `multiple`.
   */
  selectAllMatching(total?: number): void {
    if (total !== undefined) wholeNumber('AdkSelection: total', total, 0);
    if (!untracked(this.multiple)) {
      throw mistake('AdkSelection: multiple', false, 'Set adkMultiple to select all matching.');
    }
    this.#followsMatch.set(true);
    untracked(() => {
      const [store, connector] = [this.#store(), this.#connector];
      const known = total ?? (connector.started() ? connector.total() : null);
      store.selectAll(known ?? Infinity, total === undefined);
      store.membership ??= new Membership(store, connector);
    });
    this.#changes.report();
  }

  /** Deselects everything, and forgets where a range would start. */
  clear(): void {
    this.#peek().clear();
    this.#changes.report();
  }

  /** Ties the ticks to the source's key from now on. */
  #settle(): void {
    this.#resource.settled.set(true);
    this.#peek();
  }

  /** The store, for a reader that depends on all of it. */
  #read(): SelectionStore {
    const store = this.#store();
    store.content.track();
    return store;
  }

  /** `selectable`, if any id may be refused. Past some ids, its reader follows the whole list. */
  #selectableAmongMany(): ((id: ID) => boolean) | undefined {
    const test = this.selectableInput();
    if (!test) return undefined;
    const content = this.#list()?.feed?.content;
    let count = 0;
    return (id) => {
      if (!content || ++count < MAX_FOLLOWED) return this.selectable(id);
      if (count === MAX_FOLLOWED) content.track();
      return test(id, untracked(() => this.#resource.row(id)) as never);
    };
  }

  /** The store, for a writer. */
  #peek(): SelectionStore {
    return untracked(this.#store);
  }

  /** The store, if toggling this id is allowed and touches no other. */
  #storeToFlip(id: ID): SelectionStore | null {
    const free = this.multiple() && !this.#resource.moving() && this.selectable(id);
    return free || this.selected(id) ? this.#store() : null;
  }

  /** The count; as the connector's `total` is, if a select-all follows that and it is no number. */
  #count(): number | null | undefined {
    const store = this.#read();
    if (!store.followsTotal) return store.count();
    const total = this.#connector.total();
    if (typeof total !== 'number') return total;
    return store.count(Math.min(store.total!, total + store.membership!.uncounted.size));
  }

  #allowed(ids: ID[]): ID[] {
    const test = this.selectableInput();
    return test ? ids.filter((id) => this.selectable(id)) : ids;
  }
}
