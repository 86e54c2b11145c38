import type { ID } from '@adk/state';
import { isObject, isTempId } from '@adk/state/internal';

export function isPlain(value: unknown): value is Record<string, unknown> {
  return isObject(value) && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

/** `value` with `replace` applied to whatever is neither an array nor a plain object, at any depth. */
export function mapLeaves<V>(value: V, replace: (leaf: unknown) => unknown): V {
  if (Array.isArray(value)) return value.map((item) => mapLeaves(item, replace)) as V;
  if (!isPlain(value)) return replace(value) as V;
  const members = Object.entries(value).map(([name, each]) => [name, mapLeaves(each, replace)]);
  return Object.fromEntries(members);
}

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
