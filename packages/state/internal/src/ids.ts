import type { ID } from '@adk/state';

/** Whether `value` is a string or a finite number. */
export function isId(value: unknown): value is ID {
  return typeof value === 'string' || Number.isFinite(value);
}

/**
 * The spelling of an id to use as a map key, the same for `1` and `'1'`. Numbers win because maps
 * hash them fastest. `'007'` and integers too long for a number stay strings.
 */
export function keyOf(id: ID): ID {
  if (typeof id !== 'string' || id.charCodeAt(0) > 57 /* '9' */) return id;
  const number = +id;
  return Number.isFinite(number) && String(number) === id ? number : id;
}
