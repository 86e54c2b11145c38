import type { ID } from '@adk/state';
import { isTempId, mapLeaves } from '@adk/state/internal';

/** `value` with each temporary id replaced. */
export function mapTempIds<V>(value: V, replace: (id: ID) => unknown): V {
  return mapLeaves(value, (leaf) => (isTempId(leaf as ID) ? replace(leaf as ID) : leaf));
}

export function tempIdsIn(value: unknown): ID[] {
  const ids: ID[] = [];
  mapTempIds(value, (id) => ids.push(id));
  return ids;
}

/** Storage forgets an object's class, so a decimal or a moment is kept as the JSON that it would send. */
export function storable<V>(value: V): V {
  return mapLeaves(value, (leaf) =>
    leaf instanceof Date ? leaf : ((leaf as { toJSON?(): unknown })?.toJSON?.() ?? leaf),
  );
}
