import {
  computed,
  Directive,
  inject,
  InjectionToken,
  Input,
  untracked,
  type Provider,
  type Signal,
} from '@angular/core';
import type { AdkPieceType, ID, Identifiable } from '@adk/state';
import { advice, isId, isObject, mistake, patched } from '@adk/state/internal';
import { checkedId, indexRows, toRows } from './batch';
import { ListStore, type AdkRowFeed } from './list-store';

/** The settings of `provideAdkList`. */
export interface AdkListOptions<T> {
  /** Reads a row's id. The default reads `id`. */
  idOf?: (item: T) => ID;
}

// With one option, the injector's own rules layer the defaults, and `defineDefaults` is not needed.
const ID_OF = /* @__PURE__ */ new InjectionToken<(item: object) => ID>('AdkList');

/** Sets the defaults of every `AdkList` at or below this injector. */
export function provideAdkList<T extends object>(options: AdkListOptions<T>): Provider {
  return options.idOf ? { provide: ID_OF, useValue: options.idOf } : [];
}

interface ListType extends AdkPieceType {
  piece: AdkList<this['row']>;
}

/**
 * Holds rows in order, and finds them by id.
 *
 * @example
 * <ul adk-list #list="adkList" [adkItems]="todos">{{ list.count() }}</ul>
 */
@Directive({ selector: '[adk-list]', exportAs: 'adkList' })
export class AdkList<T extends object = Identifiable> {
  readonly #idOf: (item: T) => ID =
    inject(ID_OF, { optional: true }) ?? ((item) => (item as Identifiable).id);
  readonly #store = new ListStore(this.#idOf);

  /** The rows in order. The array is copied on the first read after a change. */
  readonly items: Signal<readonly T[]> = computed(() => {
    this.#store.content.track();
    return this.#store.rows.slice();
  });

  /** The ids in order. The array stays the same when rows are merely edited. */
  readonly ids: Signal<readonly ID[]> = computed(() => {
    this.#store.structure.track();
    return untracked(() => this.#store.rows.map((item) => this.#idOf(item)));
  });

  /** How many rows the list holds, which on a paged collection is not the total. */
  readonly count: Signal<number> = computed(() => {
    this.#store.structure.track();
    return this.#store.rows.length;
  });

  /** The list's own storage, for a view that follows single rows. An app has no need of it. */
  readonly feed: AdkRowFeed<T> = this.#store;

  /** Each new bound value replaces the rows, as `set` does; `null` and `undefined` empty them. */
  @Input()
  set adkItems(items: Iterable<T> | null | undefined) {
    this.set(items ?? []);
  }

  /** The row with this id. A reader wakes only when that row arrives, changes or leaves. */
  get(id: ID): T | undefined {
    this.#store.byId.track(id);
    return this.#store.get(id);
  }

  /** Whether a row has this id. It wakes its readers as `get` does. */
  has(id: ID): boolean {
    return !!this.get(id);
  }

  /** The id of any row, in the list or not, by the `idOf` in force. Throws if it has none. */
  idOf(item: T): ID {
    return untracked(() => checkedId(item, this.#idOf));
  }

  /** Appends rows, replacing those with a known id in place. For a long array, use `addAll`. */
  add(...items: T[]): void {
    this.addAll(items);
  }

  /** Does what `add` does, for any number of rows. One bad row refuses them all. */
  addAll(items: Iterable<T>): void {
    if (!this.#store.rows.length) return this.set(items);
    const rows = toRows(items);
    indexRows(rows, this.#idOf);
    for (const item of rows) this.update(item);
  }

  /** Replaces all rows. Readers of a row that is still the same object are left alone. */
  set(items: Iterable<T>): void {
    this.#store.set(toRows(items));
  }

  /** Puts a row at `index`, or last if that is past the end. A known id is moved and replaced. */
  insert(index: number, item: T): void {
    givenIndex(index);
    this.update(item);
    this.move(this.idOf(item), index);
  }

  /** Replaces the row that has this row's id, in place, or appends it. */
  update(item: T): void {
    this.#store.put(this.idOf(item), item);
  }

  /**
   * Replaces a row with a copy that has `changes`; does nothing for an unknown id. The changes may
   * give the row a new id, but not that of another row.
   */
  patch(id: ID, changes: Partial<T>): void {
    const old = this.#store.get(givenId(id));
    if (!isObject(changes)) throw mistake('AdkList: changes', changes, advice('Use an object.'));
    const item = old && untracked(() => patched(old, changes));
    if (!item) return;
    const newId = this.idOf(item);
    if ((this.#store.get(newId) ?? old) !== old) {
      throw mistake('AdkList: the new id', newId, advice('Remove the row that has it first.'));
    }
    this.#store.put(id, item, newId);
  }

  /** Removes a row, given its id or any row with that id; does nothing for an unknown id. */
  remove(itemOrId: T | ID): void {
    this.#store.remove(givenId(typeof itemOrId === 'object' ? this.idOf(itemOrId) : itemOrId));
  }

  /** Moves a row to `index`, or last if that is past the end; does nothing for an unknown id. */
  move(id: ID, index: number): void {
    this.#store.move(givenId(id), givenIndex(index));
  }

  /** Removes every row. */
  clear(): void {
    this.set([]);
  }
}

// A static member would add bytes to every bundle.
export declare namespace AdkList {
  /** @docs-private */
  const typed: ListType;
}

function givenId(id: ID): ID {
  if (isId(id)) return id;
  throw mistake('AdkList: id', id, advice('Use a string or number.'));
}

function givenIndex(index: number): number {
  if (Number.isSafeInteger(index) && index >= 0) return index;
  throw mistake('AdkList: index', index, advice('Use a whole number, 0 or more.'));
}
