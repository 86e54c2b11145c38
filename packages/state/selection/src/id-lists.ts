import type { ID } from '@adk/state';
import { isId, keyOf, mistake } from '@adk/state/internal';

/** Shared, so that an empty selection keeps its identity. */
export const NO_IDS: readonly ID[] = [];

/** Returns `id` if it is one, and throws otherwise. */
export function checkedId(id: ID): ID {
  if (isId(id)) return id;
  throw mistake('AdkSelection: id', id, "Use a row's id, a string or a finite number.");
}

/** Returns `ids` if they can be iterated, and throws otherwise. */
export function checkedIterable(ids: Iterable<ID>): Iterable<ID> {
  // A string is iterable too, and would be taken for one id per character.
  if (typeof ids === 'string' || !ids?.[Symbol.iterator]) {
    throw mistake('AdkSelection: the list of ids', ids, 'Use an array of ids.');
  }
  return ids;
}

/** Checks every id, and returns them in an array of its own. */
export function checkedIds(ids: Iterable<ID>): ID[] {
  const all = [...checkedIterable(ids)];
  for (const id of all) checkedId(id);
  return all;
}

/** Whether both arrays hold the same ids in the same order. */
export function sameIds(a: readonly ID[], b: readonly ID[]): boolean {
  return a === b || (a.length === b.length && a.every((id, i) => keyOf(id) === keyOf(b[i])));
}

/** The ids between two ids, both included and either first; `null` if one is missing. */
export function idsBetween(ids: readonly ID[], a: ID, b: ID): ID[] | null {
  const [from, to] = [a, b].map(keyOf).map((key) => ids.findIndex((id) => keyOf(id) === key));
  return from < 0 || to < 0 ? null : ids.slice(Math.min(from, to), Math.max(from, to) + 1);
}
