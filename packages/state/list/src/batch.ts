import type { ID } from '@adk/state';
import { advice, isId, mistake } from '@adk/state/internal';

/** Checked rows without duplicate ids, and the index of each by id. */
export interface Batch<T> {
  readonly rows: T[];
  /** Not a `Map`: an object takes `1` and `'1'` for one key, and keeps integers in an array. */
  readonly slots: Record<ID, number | undefined>;
}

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

/** Checks every row. Of two rows with one id, the later wins at the earlier place. */
export function toBatch<T>(items: Iterable<T>, idOf: (row: T) => ID): Batch<T> {
  if (!items?.[Symbol.iterator])
    throw mistake('AdkList: items', items, advice('Use an array of rows.'));
  const rows = [...items];
  const slots: Batch<T>['slots'] = Object.create(null);
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    rows[(slots[checkedId(rows[i], idOf, i)] ??= count++)] = rows[i];
  }
  rows.length = count;
  return { rows, slots };
}
