import type { ID } from '@adk/state';
import { resourcePath } from '@adk/state/internal';
import type { ResourceEvent } from './resources';

/**
 * What has happened on the server, by a write from any screen or by `apply`. An `outdated` row has
 * changed in a way that is not known; without an `id`, any row may have.
 */
export type AdkRowChange<T = object> = (
  | { readonly type: 'put'; readonly id: ID; readonly row: T }
  | { readonly type: 'update'; readonly id: ID; readonly changes: Partial<T> }
  | { readonly type: 'remove'; readonly id: ID }
  | { readonly type: 'outdated'; readonly id?: ID }
) & {
  /** Where rows have versions: whether `row` is at least as new as this change. */
  knownTo?(row: T): boolean;
};

/** What news of `resource` means to a screen that shows the resource `shown`. */
export function toRowChange<T>(
  event: ResourceEvent<T>,
  resource: string,
  shown: string,
): AdkRowChange<T> | undefined {
  if (resourcePath(resource) !== resourcePath(shown)) return undefined;
  if (event.type === 'uncertain') return { type: 'outdated', id: event.id };
  if (event.type !== 'confirmed') return undefined;
  const { id, change } = event;
  // Under another query string, the row may have another form or even be another row.
  if (resource !== shown) return { type: 'outdated', id };
  if (change.type === 'update') return { type: 'update', id, changes: change.changes };
  const known = change.knownTo && { knownTo: change.knownTo };
  if (change.type === 'remove') return { type: 'remove', id, ...known };
  return { type: 'put', id, row: change.row, ...known };
}
