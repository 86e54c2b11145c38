import type { ID } from '@adk/state';
import type { AdkConnector } from '@adk/state/collection';
import type { SelectionStore } from './selection-store';

/**
 * Holds a select-all to the rows that there were when it was made. A row that is known to be new
 * becomes an exception. One that cannot be told from the others is at least not counted, so that a
 * bulk write finds too many rows and stops.
 */
export class Membership {
  /** The ids, as text, that the list has held. */
  readonly #seen = new Set<string>();
  /** How many of the rows the list has yet to hold; `undefined` until a load has answered. */
  #unseen?: number;
  /** What was on screen before the load that is landing. */
  #before?: { ids: readonly ID[]; page: string };

  /** The new rows, oldest first. */
  readonly added: ID[] = [];
  /** The exceptions, as text, that the collection's total may not include. */
  readonly uncounted = new Set<string>();

  constructor(
    private readonly store: SelectionStore,
    private readonly connector: AdkConnector,
  ) {
    if (connector.started()) this.#begin();
  }

  /** Makes an exception of a new row. The count stays as it is. */
  exclude(id: ID): void {
    this.#seen.add(`${id}`);
    if (!this.store.has(id)) return;
    this.added.push(id);
    this.uncounted.add(`${id}`);
    this.store.set([id], false);
    this.store.recount(this.store.total! + 1);
  }

  /** Follows a created row to its real id. */
  rename(id: ID, newId: ID): void {
    // A load has brought the row before the reply did, so it is counted twice.
    const added = this.added.map(String);
    if (added.includes(`${id}`) && added.includes(`${newId}`))
      this.store.recount(this.store.total! - 1);
    this.#seen.add(`${newId}`);
    if (this.uncounted.delete(`${id}`)) this.uncounted.add(`${newId}`);
  }

  /** Call it when a row has entered the list other than by a load. */
  afterAdd(): void {
    if (this.#unseen !== 0 || this.#before) return;
    for (const id of this.#ids()) if (!this.#seen.has(`${id}`)) this.exclude(id);
  }

  beforeLoad(): void {
    this.#before ??= { ids: this.#ids(), page: this.#page() };
  }

  afterLoad(): void {
    const { store, uncounted } = this;
    const before = this.#before;
    const total = this.connector.total();
    if (!before || total === undefined) return;
    this.#before = undefined;
    if (this.#unseen === undefined) this.#begin();
    else this.#sort(before.page === this.#page() ? before.ids : [], total ?? 0);
    if (!store.followsTotal || total === null) return;

    // An exception that has left the screen may be the row that the total has lost.
    for (const id of before.ids) if (!store.has(id)) uncounted.add(`${id}`);
    const local = this.connector.hooks('view').length;
    if (!local) for (const id of this.#ids()) uncounted.delete(`${id}`);
    if (total >= store.total!) uncounted.clear();
    store.recount(Math.min(store.total!, total + uncounted.size));
  }

  #begin(): void {
    const total = this.connector.total();
    if (total === undefined) return;
    const ids = this.#ids();
    for (const id of ids) this.#seen.add(`${id}`);
    // Where code fills the list page by page, only the total that it gave is the whole.
    const given = this.store.followsTotal ? 0 : this.store.total!;
    this.#unseen = Math.max(0, Math.max(total ?? Infinity, given) - ids.length);
  }

  /** Tells the new rows of a load from those of other pages. `before` is what this page held. */
  #sort(before: readonly ID[], total: number): void {
    const ids = this.#ids();
    const { firstPage, hasMore } = this.connector.hooks('loader')[0]?.pages() ?? {};
    const held = new Set(before.map(String));
    const stayed = (id: ID): boolean => held.has(`${id}`);
    // Rows of other pages slide in at the edges, so only those further in are surely new.
    const from = firstPage === 1 ? 0 : ids.findIndex(stayed);
    const to = hasMore ? ids.findLastIndex(stayed) : ids.length;
    let growth = ids.some(stayed) ? total + this.uncounted.size - this.store.total! : 0;
    const complete = !this.#unseen;
    ids.forEach((id, index) => {
      if (this.#seen.has(`${id}`)) return;
      if (complete || (index >= from && index < to && growth-- > 0)) return this.exclude(id);
      this.#seen.add(`${id}`);
      this.#unseen = Math.max(0, this.#unseen! - 1);
    });
  }

  #ids(): readonly ID[] {
    return this.connector.list()?.ids?.() ?? [];
  }

  #page(): string {
    const { scope, firstPage } = this.connector.hooks('loader')[0]?.pages() ?? {};
    return `${firstPage} ${scope}`;
  }
}
