import type { ID, Identifiable } from '@adk/state';
import { attempt } from './checks';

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

/** The id of `row` by the list's `idOf`, or else its `id`; `undefined` if it has none. */
export function findId(list: { idOf?(row: never): ID } | undefined, row: unknown): ID | undefined {
  const id = attempt(() => (list?.idOf ? list.idOf(row as never) : (row as Identifiable).id));
  return isId(id) ? id : undefined;
}

/** The field that the list's `idOf` reads; `undefined` if it does more than read one. */
export function idFieldOf(list: { idOf?(row: never): ID } | undefined): string | undefined {
  const field = `${findId(list, new Proxy({}, { get: (_, name) => name }))}`;
  return findId(list, { [field]: 0 }) === 0 ? field : undefined;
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
