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

const TEMP_PREFIX = 'adk-temp-';

/** An id for a row that the server has not named yet. */
export function newTempId(): string {
  return TEMP_PREFIX + Math.random().toString(36).slice(2);
}

/** Whether `newTempId` made this id, which must then be neither sent nor stored. */
export function isTempId(id: ID): boolean {
  return typeof id === 'string' && id.startsWith(TEMP_PREFIX);
}
