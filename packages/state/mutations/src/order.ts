import type { ID } from '@adk/state';
import { keyOf } from '@adk/state/internal';

/** The ids that were on screen at one time, in order. */
export class Order {
  readonly #ids: readonly ID[];
  readonly #places = new Map<ID, number>();

  constructor(ids: readonly ID[]) {
    this.#ids = ids;
    ids.forEach((id, place) => this.#places.set(keyOf(id), place));
  }

  has(id: ID): boolean {
    return this.#places.has(keyOf(id));
  }

  /** The nearest id that passes `test`, above `id` with a `step` of -1 and below it with 1. */
  nearest(id: ID, step: 1 | -1, test: (id: ID) => boolean): ID | undefined {
    let place = this.#places.get(keyOf(id))! + step;
    while (place in this.#ids && !test(this.#ids[place])) place += step;
    return this.#ids[place];
  }
}
