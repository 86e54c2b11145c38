import { isObject } from './checks';

/** Whether `value` is an object of no class. */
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
