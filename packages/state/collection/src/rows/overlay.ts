import type { ID } from '@adk/state';
import { patched, pick } from '@adk/state/internal';
import type { AdkList } from '@adk/state/list';
import type { AdkRowEvent } from '../hooks';
import type { Confirmed, Origin, PendingRow } from './resources';
import { RowOrder } from './row-order';

/** A row for which the list may differ from what the server has. */
interface Entry<T> {
  readonly id: ID;
  /** The row as the server has it; `undefined` if it does not belong in the list. */
  confirmed?: T;
  /** What was last put in the list, or found there. */
  shown?: T;
  /** What the server confirmed since the load under way was sent, which that load may lack. */
  sinceLoad: Confirmed<T>[];
  /** Where a new row goes. */
  index?: number;
  /** The ids in the list when the row was hidden. */
  order?: RowOrder;
  /** Whether the other pieces were told that it is being removed. */
  removing?: boolean;
  /** Whether they were told that it is being created. */
  drafted?: boolean;
}

/** What an overlay needs to know of its screen. */
export interface OverlayHost<T> {
  pending(id: ID): PendingRow<T> | undefined;
  /** Whether a new row from `origin` is shown here. */
  accepts(origin: Origin): boolean;
  onRow(event: AdkRowEvent): void;
  onCount(change: number): void;
}

/**
 * Keeps confirmed rows apart from pending writes, and shows one laid over the other in a list. A row
 * that nothing is writing to has no entry: the list holds it as it is confirmed.
 */
export class Overlay<T extends object> {
  readonly #entries = new Map<string, Entry<T>>();
  /** Shared by a run of removals, which keeps a bulk remove cheap. */
  #order?: RowOrder;
  #loading = false;

  constructor(
    private readonly list: AdkList<T>,
    private readonly host: OverlayHost<T>,
  ) {}

  /** The row as the server has it, if it belongs in this list. */
  confirmed(id: ID): T | undefined {
    return this.#entries.has(`${id}`) ? this.#open(id).confirmed : this.list.get(id);
  }

  /** Shows the pending writes of these rows as they are now. */
  update(ids: readonly ID[]): void {
    const entries = ids.map((id) => this.#open(id));
    if (entries.length > 1) this.#restoreTogether(entries);
    for (const entry of entries) this.#show(entry);
  }

  /** Takes in what the server has done to a row. */
  confirm(id: ID, change: Confirmed<T>): void {
    const entry = this.#open(id);
    entry.confirmed = this.#applied(entry.confirmed, change);
    if (this.#loading) entry.sinceLoad.push(change);
    if (change.type === 'create' && entry.confirmed) this.#noteDraft(entry, change.origin);
    this.#show(entry, change.type === 'remove' ? 'removed' : undefined);
  }

  /** Takes a row out that could not be created. */
  discard(id: ID): void {
    const entry = this.#open(id);
    this.#show(entry, entry.drafted ? 'discarded' : undefined);
  }

  /** Puts a created `row` in the place of its draft. */
  rename(draftId: ID, id: ID, idField: string | undefined): void {
    const [draft, entry] = [this.#open(draftId), this.#open(id)];
    if (draft === entry) return;
    this.#entries.delete(`${draftId}`);
    if (draft.shown && idField && !entry.shown) {
      this.list.patch(draftId, { [idField]: id } as Partial<T>);
      entry.shown = this.list.get(id);
    } else if (draft.shown) {
      // A load has brought the new row already.
      this.list.remove(draftId);
      this.host.onCount(-1);
    }
    entry.index = draft.index;
    entry.drafted = draft.drafted;
    entry.removing ||= draft.removing;
    this.host.onRow({ type: 'renamed', id: draftId, newId: id });
  }

  /** Notes that a load has started or ended. One that starts now knows of all that is confirmed. */
  setLoading(loading: boolean): void {
    this.#loading = loading;
    for (const entry of this.#entries.values()) {
      entry.sinceLoad = [];
      this.#release(entry);
    }
  }

  /** Takes what a load has put in the list as confirmed, and lays the `pending` rows over it. */
  rebase(pending: Iterable<PendingRow<T>>, appended: boolean): void {
    if (!appended) this.forgetOrder();
    for (const entry of this.#entries.values()) {
      const loaded = this.list.get(entry.id);
      if (loaded === entry.shown && (loaded || appended)) continue;
      entry.shown = loaded;
      entry.confirmed = entry.sinceLoad.reduce<T | undefined>(
        (row, change) => this.#applied(row, change),
        loaded,
      );
    }
    for (const { id } of pending) this.#open(id);
    for (const entry of [...this.#entries.values()]) this.#show(entry);
  }

  forgetOrder(): void {
    this.#order = undefined;
  }

  #applied(row: T | undefined, change: Confirmed<T>): T | undefined {
    if (row && change.knownTo?.(row)) return row;
    if (change.type === 'remove') return undefined;
    if (change.type === 'update') return row && patched(row, change.changes);
    // A row that a load has brought is no older than the reply to its create.
    if (row) return change.type === 'put' ? change.row : row;
    return this.host.accepts(change.origin) ? change.row : undefined;
  }

  /** The row's entry, with whatever other code has done to the row in the list since it was shown. */
  #open(id: ID): Entry<T> {
    let entry = this.#entries.get(`${id}`);
    if (!entry) this.#entries.set(`${id}`, (entry = { id, sinceLoad: [] }));
    const { shown, confirmed } = entry;
    const found = (entry.shown = this.list.get(id));
    if (found === shown) return entry;
    const differs = (name: string): boolean =>
      found?.[name as keyof T] !== shown?.[name as keyof T];
    entry.confirmed = shown
      ? found && confirmed && patched(confirmed, pick(found, differs))
      : found;
    return entry;
  }

  /** What the list should hold for a row. */
  #wanted(entry: Entry<T>): T | undefined {
    const pending = this.host.pending(entry.id);
    if (!pending || pending.removing) return pending ? undefined : entry.confirmed;
    const { draft } = pending;
    const row =
      entry.confirmed ?? (draft && this.host.accepts(draft.origin) ? draft.row : undefined);
    return row && pending.patch(row);
  }

  #show(entry: Entry<T>, ending?: 'removed' | 'discarded'): void {
    const { id, shown: before } = entry;
    const { removing = false, draft } = this.host.pending(id) ?? {};
    const wasRemoving = entry.removing;
    entry.removing = removing;
    if (removing && !wasRemoving) this.host.onRow({ type: 'removing', id });

    const row = (entry.shown = this.#wanted(entry));
    if (draft && row) this.#noteDraft(entry, draft.origin);
    if (row && before) this.list.update(row);
    else if (row) this.list.insert(this.#placeOf(entry), row);
    else if (before) this.#hide(entry, !!ending);
    this.#release(entry);

    if (!row !== !before) this.host.onCount(row ? 1 : -1);
    if (ending) this.host.onRow({ type: ending, id });
    else if (wasRemoving && !removing) this.host.onRow({ type: 'restored', id });
  }

  #noteDraft(entry: Entry<T>, { index }: Origin): void {
    if (entry.drafted) return;
    entry.drafted = true;
    entry.index = index;
    this.host.onRow({ type: 'drafted', id: entry.id });
  }

  #release({ id, sinceLoad }: Entry<T>): void {
    if (!sinceLoad.length && !this.host.pending(id)) this.#entries.delete(`${id}`);
  }

  #hide(entry: Entry<T>, forGood: boolean): void {
    // A row created here has its `index` to return to, and a snapshot for each would be quadratic.
    if (!forGood && !entry.drafted) {
      if (this.#order?.placeOf(entry.id) === undefined) this.#order = new RowOrder(this.list.ids());
      entry.order = this.#order;
    }
    this.list.remove(entry.id);
  }

  /** The index after the nearest row above that is still there, or before the nearest below. */
  #placeOf({ id, order, index }: Entry<T>): number {
    if (!order) return index ?? this.list.count();
    const listed = (other: ID): boolean => !!this.list.get(other);
    const above = order.nearest(id, -1, listed);
    const anchor = above ?? order.nearest(id, 1, listed);
    if (anchor === undefined) return 0;
    // The list's own array, since `items` would copy it for each row of a bulk write.
    const rows = this.list.feed?.rows ?? this.list.items();
    return rows.lastIndexOf(this.list.get(anchor) as T) + +(above !== undefined);
  }

  /** Puts back the rows of a stopped bulk remove in one pass over the list. */
  #restoreTogether(entries: Entry<T>[]): void {
    const order = entries.find((entry) => entry.order)?.order;
    const hidden = entries.filter((entry) => !entry.shown && entry.order === order);
    const rows = order ? hidden.flatMap((entry) => (entry.shown = this.#wanted(entry)) ?? []) : [];
    if (!order || !rows.length) return;
    this.list.set(order.merge(this.list.items(), rows, (row) => this.list.idOf(row)));
    this.host.onCount(rows.length);
  }
}
