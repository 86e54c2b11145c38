import type { ID } from '@adk/state';
import type { Editing } from './editing';
import type { Pieces } from './pieces';

/**
 * Keeps a row on screen that is removed while it has an open editor, so that its text is not lost.
 * `E` is what the table draws: an id, or the slot of an entry.
 */
export class RemovedRows<T extends object, E> {
  #shown: readonly E[] = [];
  /** The `trackId` of each row that is kept. */
  #kept = new Set<ID>();
  #view?: string;
  #load?: unknown;

  /** @param idOf Gives nothing for what is not a row. */
  constructor(
    private readonly pieces: Pieces<T>,
    private readonly editing: Editing<T>,
    private readonly atWork: () => boolean,
    private readonly idOf: (item: E) => ID | undefined,
  ) {}

  /** Whether the last call of `addTo` kept this row, and the list is still without it. */
  has(id: ID): boolean {
    return this.#kept.has(this.pieces.trackId(id)) && !this.pieces.list.get(id);
  }

  /** `items` with the kept rows in the places that they had. Call it after each change. */
  addTo(items: readonly E[]): readonly E[] {
    const { pieces } = this;
    const [view, load, typedIn] = [pieces.view(), pieces.load(), this.editing.typedIn()];
    const kept = new Set<ID>();
    const mayKeep = typedIn.size > 0 && view === this.#view && items !== this.#shown;
    const before = mayKeep ? this.#shown : [];
    for (const [index, item] of before.entries()) {
      const key = this.#keyOf(item);
      if (key === undefined || !typedIn.has(key)) continue;
      if (!this.#kept.has(key) && !this.#wasRemoved(this.idOf(item)!, load)) continue;
      if (items.some((each) => this.#keyOf(each) === key)) continue;
      kept.add(key);
      items = [...items.slice(0, index), item, ...items.slice(index)];
    }
    [this.#shown, this.#kept, this.#view, this.#load] = [items, kept, view, load];
    return items;
  }

  /** Whether the row has left the list without a load, and not because the user went on to remove it. */
  #wasRemoved(id: ID, load: unknown): boolean {
    const { list, mutations } = this.pieces;
    return !list.get(id) && load === this.#load && (this.atWork() || !mutations?.pending(id));
  }

  #keyOf(item: E): ID | undefined {
    const id = this.idOf(item);
    return id === undefined ? id : this.pieces.trackId(id);
  }
}
