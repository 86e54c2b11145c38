import { untracked } from '@angular/core';
import type { ID } from '@adk/state';
import { advice, isId, mistake } from '@adk/state/internal';

/** Numbers by id. Not a `Map`: an object takes `1` and `'1'` for one key, and keeps integers in an array. */
export type Slots = Record<ID, number | undefined>;

/** The id of `row`. Throws if it has none, naming its `index` in a batch. */
export function checkedId<T>(row: T, idOf: (row: T) => ID, index?: number): ID {
  const isRow = typeof row === 'object' && row !== null;
  const id = isRow ? idOf(row) : row;
  if (isRow && isId(id)) return id;
  throw mistake(
    `AdkList: ${isRow ? 'the id of ' : ''}the row${index === undefined ? '' : ` at index ${index}`}`,
    id,
    advice('Use objects with a string or number id, or name the id with provideAdkList({ idOf }).'),
  );
}

/** A copy of `items`. */
export function toRows<T>(items: Iterable<T>): T[] {
  if (items?.[Symbol.iterator]) return untracked(() => [...items]);
  throw mistake('AdkList: items', items, advice('Use an array of rows.'));
}

/**
 * Checks every row, and gives the index of each by id. It drops duplicates in place: of two rows
 * with one id, the later wins at the earlier place.
 */
export function indexRows<T>(rows: T[], idOf: (row: T) => ID): Slots {
  return untracked(() => {
    const slots: Slots = Object.create(null);
    let count = 0;
    for (let i = 0; i < rows.length; i++) {
      rows[(slots[checkedId(rows[i], idOf, i)] ??= count++)] = rows[i];
    }
    rows.length = count;
    return slots;
  });
}
