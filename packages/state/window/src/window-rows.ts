import type { AdkError, ID } from '@adk/state';
import { adkRowModel, type AdkEntry, type AdkRowModel } from '@adk/state/collection';
import { keyOf } from '@adk/state/internal';
import type { AdkList } from '@adk/state/list';
import type { Blocks } from './blocks';

/**
 * The server's rows as the user sees them: without those that a write has taken out of the list,
 * and below those that a write has put in.
 */
export class WindowRows<T extends object> {
  readonly #places: Map<ID, number>;
  readonly #idAt = new Map<number, ID>();
  /** The server's places that are left out, ascending. */
  readonly #hidden: number[];
  readonly #added: readonly ID[];

  readonly length: number;

  /** @param ids The ids in the list. */
  constructor(
    private readonly blocks: Blocks,
    ids: readonly ID[],
  ) {
    const { places, repeats } = blocks.places();
    this.#places = places;
    this.#added = ids.filter((id) => !places.has(keyOf(id)));
    for (const id of ids) if (places.has(keyOf(id))) this.#idAt.set(places.get(keyOf(id))!, id);
    const gone = [...places.values()].filter((place) => !this.#idAt.has(place));
    this.#hidden = [...repeats, ...gone].sort((a, b) => a - b);
    this.length = (blocks.length ?? 0) - this.#hidden.length + this.#added.length;
    this.total = blocks.exact ? this.length + repeats.length : null;
  }

  /** How many rows match; `null` until the end is known. */
  readonly total: number | null;

  /** The block that the entry at `index` is in, or would be. */
  blockOf(index: number): number {
    return Math.floor(Math.max(0, this.#placeOf(index)) / this.blocks.size);
  }

  /** @param failure Why the next query has failed, so that no placeholder of this one will be filled. */
  model(list: AdkList<T>, failure: AdkError | null): AdkRowModel<T> {
    const at = (index: number): AdkEntry<T> => {
      const place = this.#placeOf(index);
      const id = this.#added[index] ?? this.#idAt.get(place);
      const row = id !== undefined && list.get(id);
      if (row) return { kind: 'row', id, depth: 0, row };
      const error = failure ?? this.blocks.errors.get(this.blockOf(index));
      return { kind: 'placeholder', id: `adk-place-${place}`, depth: 0, ...(error && { error }) };
    };
    return adkRowModel(this.length, at, (id) => this.#indexOf(id));
  }

  #placeOf(index: number): number {
    let place = index - this.#added.length;
    for (const hidden of this.#hidden) if (hidden <= place) place++;
    return place;
  }

  #indexOf(id: ID): number {
    const place = this.#places.get(keyOf(id));
    if (place === undefined) return this.#added.findIndex((each) => keyOf(each) === keyOf(id));
    if (!this.#idAt.has(place)) return -1;
    return this.#added.length + place - this.#hidden.filter((hidden) => hidden < place).length;
  }
}
