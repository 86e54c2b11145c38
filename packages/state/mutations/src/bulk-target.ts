import type { ID } from '@adk/state';
import type { AdkBulkRequest, AdkConnector } from '@adk/state/collection';
import { advice, isId, mistake } from '@adk/state/internal';
import type { AdkList } from '@adk/state/list';
import type { AdkSelection, AdkSelectionValue } from '@adk/state/selection';

/** The rows of a bulk write: ids, or the `value()` of a selection. */
export type AdkBulkTarget = Iterable<ID> | AdkSelectionValue;

/** Returns `id` if it is one, and throws otherwise. */
export function checkedId(id: ID): ID {
  if (isId(id)) return id;
  throw mistake('AdkMutations: id', id, advice("Use a row's id, a string or a finite number."));
}

/** The rows that `target` stands for. A value that no selection made means those that match now. */
export function rowsOf(
  target: AdkBulkTarget,
  connector: AdkConnector,
): AdkBulkRequest<never>['rows'] {
  const value = target as Partial<AdkSelectionValue & { ids: ID[]; except: ID[] }> | null;
  const given = (value?.except ?? value?.ids ?? target) as Iterable<ID>;
  if (typeof given === 'string' || !given?.[Symbol.iterator]) {
    throw mistake('AdkMutations: the rows', target, advice("Use ids, or a selection's value()."));
  }
  const ids = Array.from(given, checkedId);
  if (!value?.all) return { ids, resource: value?.scope?.resource };
  const match = value.scope ?? {
    resource: connector.resource(),
    criteria: connector.criteria(),
    sourceQuery: connector.sourceQuery(),
  };
  return { match, except: ids, count: value.scope?.count };
}

/** Those of `rows` that the selection's `adkSelectable` allows. */
export function selectableRows<T extends object>(
  rows: readonly T[],
  selection: Partial<AdkSelection>,
  list: AdkList<T>,
): readonly T[] {
  const test = selection.selectableInput?.();
  // A test that takes only the id looks the row up in the list, so the list holds them meanwhile.
  const lend = !!test && test.length < 2 && rows.some((row) => list.get(list.idOf(row)) !== row);
  const shown = lend ? list.items() : [];
  try {
    if (lend) list.addAll(rows);
    return rows.filter((row) => selection.selectable?.(list.idOf(row), row) ?? true);
  } finally {
    if (lend) list.set(shown);
  }
}
