import type { ID } from '@adk/state';
import { keyOf } from '@adk/state/internal';

/** The ids that were in a list at one time, so that a hidden row can return to its place. */
export class RowOrder {
  readonly #ids: readonly ID[];
  /** Made on first need: a lone remove that succeeds never asks. */
  #places?: Map<ID, number>;

  constructor(ids: readonly ID[]) {
    this.#ids = ids;
  }

  placeOf(id: ID): number | undefined {
    this.#places ??= new Map(this.#ids.map((each, place) => [keyOf(each), place]));
    return this.#places.get(keyOf(id));
  }

  /** The nearest id that passes `test`, above `id` with a `step` of -1 and below it with 1. */
  nearest(id: ID, step: 1 | -1, test: (id: ID) => boolean): ID | undefined {
    let place = this.placeOf(id)! + step;
    while (place in this.#ids && !test(this.#ids[place])) place += step;
    return this.#ids[place];
  }

  /** `rows` with each of `returning`, which this order knows, put back among them in one pass. */
  merge<T>(rows: readonly T[], returning: readonly T[], idOf: (row: T) => ID): T[] {
    const place = (row: T): number => this.placeOf(idOf(row)) ?? -1;
    const waiting = [...returning].sort((a, b) => place(b) - place(a));
    const merged: T[] = [];
    for (const row of rows) {
      while (waiting.length && place(waiting.at(-1)!) < place(row)) merged.push(waiting.pop()!);
      merged.push(row);
    }
    return merged.concat(waiting.reverse());
  }
}
