import type { ID } from '@adk/state';
import type { AdkBulkRequest, AdkConnector } from '@adk/state/collection';
import { advice, isId, mistake, resourcePath } from '@adk/state/internal';
import type { AdkList } from '@adk/state/list';
import type { AdkSelection, AdkSelectionScope, AdkSelectionValue } from '@adk/state/selection';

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
  const scope = value?.scope && (isNeighbour(value.scope, connector) ? undefined : value.scope);
  if (!value?.all) return { ids, resource: scope?.resource };
  const match = (value.scope?.resource ? value.scope : scope) ?? {
    resource: connector.resource(),
    criteria: connector.criteria(),
    sourceQuery: connector.sourceQuery(),
  };
  return { match, except: ids, count: value.scope?.count, added: value.scope?.added };
}

/** Whether another element made the selection, on a source that may well hold this one's rows. */
function isNeighbour({ owner, resource }: AdkSelectionScope, connector: AdkConnector): boolean {
  return (
    owner !== connector &&
    (!resource || resourcePath(resource) === resourcePath(connector.resource()))
  );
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
