import { computed, inject } from '@angular/core';
import type { ID } from '@adk/state';
import {
  injectRequired,
  injectWiring,
  isTempId,
  patched,
  rowFeeds,
  sameJson,
} from '@adk/state/internal';
import { AdkList } from '@adk/state/list';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSelection } from '@adk/state/selection';
import { Order } from './order';
import { applied, pick, type Row } from './row';
import { StepBack } from './step-back';

/** Keeps the list, the total and the selection in step with the rows being written to. */
export class Display<T extends object> {
  readonly list = injectRequired<AdkList<T>>(AdkList, 'AdkList', 'AdkMutations');
  readonly selection = inject(AdkSelection, { self: true, optional: true });
  readonly #pagination = inject(AdkPagination, { self: true, optional: true });
  readonly #wiring = injectWiring();
  readonly #stepBack = this.#pagination && new StepBack(this.#pagination, this.#wiring);
  /** The ids on screen before the current run of removals. Sharing it keeps a bulk remove cheap. */
  #order?: Order;

  /** The field that the list's `idOf` reads; `undefined` if it does more than read one. */
  readonly idField = computed((): string | undefined => {
    try {
      const field = `${this.list.idOf(new Proxy({} as T, { get: (_, name) => name }))}`;
      return this.list.idOf({ [field]: 0 } as T) === 0 ? field : undefined;
    } catch {
      return undefined;
    }
  });

  /** `changes` without the field that holds the id. */
  withoutId(changes: Partial<T>): Partial<T> {
    return pick(changes, (name) => name !== this.idField());
  }

  /** Takes what a load has put in the list as the confirmed row. */
  rebase(row: Row<T>, replaced: boolean): void {
    const loaded = this.list.get(row.id);
    if (replaced) this.forgetOrder();
    if (loaded === row.shown && (loaded || !replaced)) return;
    row.confirmed = row.landed.reduce<T | undefined>(applied, loaded);
    row.shown = loaded;
  }

  /**
   * A load can bring a new row before the reply to its create tells the id. This takes a loaded row
   * that looks just like the draft off the screen, and returns whether there was one.
   */
  hideTwin({ id, writes: [write], sending, elders }: Row<T>): boolean {
    if (!isTempId(id) || !sending || !write?.optimistic || write.operation !== 'create')
      return false;
    const fields = Object.entries(write.changes).filter(([, value]) => value !== id);
    const twin = this.list.items().findLast((item) => {
      if (!fields.every(([name, value]) => sameJson(item[name as keyof T], value))) return false;
      const other = this.list.idOf(item);
      return !isTempId(other) && !elders?.includes(other);
    });
    if (!twin) return false;
    this.list.remove(twin);
    this.#count(-1);
    return true;
  }

  /** Adopts what other code has done to the row in the list since it was last shown. */
  absorb(row: Row<T>): void {
    const { shown, confirmed } = row;
    const found = (row.shown = this.list.get(row.id));
    if (found === shown) return;
    const differs = (name: string): boolean =>
      found?.[name as keyof T] !== shown?.[name as keyof T];
    row.confirmed = shown ? found && confirmed && patched(confirmed, pick(found, differs)) : found;
  }

  /** Shows the confirmed row with its pending changes laid over it. */
  show(row: Row<T>, removed = false): void {
    const writes = row.writes.filter((write) => write.optimistic);
    const before = row.shown;
    const item = (row.shown = writes.reduce<T | undefined>(applied, row.confirmed));
    const removing = writes.some((write) => write.operation === 'remove');
    const replace = (): void => {
      if (item && before) this.list.update(item);
      else if (item) this.list.insert(this.#placeOf(row), item);
      else if (before) this.#hide(row);
      this.#count(+!!item - +!!before);
    };
    if (removing && before && this.#stepBack) row.page = this.#stepBack.during(replace);
    else replace();
    if (!removing) this.#settlePage(row, removed);

    const gone = removed || removing;
    if (gone && this.selection?.selected(row.id)) {
      row.deselected = true;
      this.selection.deselect(row.id);
    } else if (!gone && row.deselected) this.selection?.select(row.id);
    if (removed || !gone) row.deselected = false;
  }

  /** Moves what is on screen from a created row's temporary id to its real one. */
  rename(from: Row<T>, to: Row<T>): void {
    const field = this.idField();
    if (from.shown && field && !to.shown) {
      this.list.patch(from.id, { [field]: to.id } as Partial<T>);
      to.shown = this.list.get(to.id);
    } else if (from.shown) {
      // A load has brought the new row already.
      this.list.remove(from.id);
      this.#count(-1);
    }
    to.index = from.index;
    to.deselected ||= from.deselected;

    const value = this.selection?.value();
    if (!(value?.all ? value.except : value?.ids)?.includes(from.id)) return;
    this.selection?.deselect(value?.all ? to.id : from.id);
    this.selection?.select(value?.all ? from.id : to.id);
  }

  /** Counts a new row into a select-all, or out again if it could not be created. */
  recountSelection(id: ID, change: 1 | -1): void {
    const { selection } = this;
    const value = selection?.value();
    if (!selection || !value?.all) return;
    selection.selectAllMatching(Math.max(0, selection.count() + value.except.length + change));
    selection.deselectMany(value.except.filter((other) => other !== id));
  }

  forgetOrder(): void {
    this.#order = undefined;
  }

  #hide(row: Row<T>): void {
    const id = this.list.idOf(this.list.get(row.id) as T);
    if (!this.#order?.has(id)) this.#order = new Order(this.list.ids());
    row.order = this.#order;
    this.list.remove(id);
  }

  /** Follows a row whose remove has failed to the page that it was hidden from. */
  #settlePage(row: Row<T>, removed: boolean): void {
    if (row.page && !removed) this.#stepBack?.undo(row.page);
    row.page = undefined;
  }

  /** The index after the nearest row above that is still there, or before the nearest below. */
  #placeOf({ id, order, index }: Row<T>): number {
    if (!order) return index ?? this.list.count();
    const listed = (other: ID): boolean => this.list.has(other);
    const above = order.nearest(id, -1, listed);
    const anchor = above ?? order.nearest(id, 1, listed);
    if (anchor === undefined) return 0;
    // The list's own array, since `items` would copy it for each row of a bulk write.
    const rows = rowFeeds.get(this.list)?.rows ?? this.list.items();
    return rows.lastIndexOf(this.list.get(anchor) as T) + +(above !== undefined);
  }

  #count(change: number): void {
    const pages = this.#pagination;
    if (!change || !pages || this.#wiring.view()) return;
    const total = pages.total();
    // A page past the end is waiting for its total, and a guess would take the user off it.
    if (total === null || total < (pages.page() - 1) * pages.limit()) return;
    pages.total.set(Math.max(0, total + change));
  }
}
