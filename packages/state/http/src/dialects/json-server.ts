import type { AdkQuery, AdkRange, AdkResult, AdkValue } from '@adk/state';
import { isDay } from '@adk/state/internal';
import type { AdkDialectReply } from '../dialect';
import { unsupported } from '../errors';
import { type OPPOSITE } from './where';

export const TOTAL_HEADER = 'X-Total-Count';

/** Refuses what no version of json-server can express. */
export function checkQuery({ cursor, sort = [] }: AdkQuery): void {
  if (cursor) throw unsupported('cursor', cursor);
  for (const { key } of sort) if (/^$|^-|,/.test(key)) throw unsupported('sort key', key);
}

/**
 * The bounds as `[min, max]`. The server compares times as text, where `+` is before `.` and `Z`
 * after it, so these spellings take in the whole first and last second however a row writes them.
 */
export function boundsOf({ min, max }: AdkRange): AdkRange['min'][] {
  if (typeof min === 'string') min = min.replace(/(T[\d:]{8})\.000Z$/, '$1+00:00');
  if (typeof max === 'string') max = max.replace(/(T[\d:]{8})\.999999Z$/, '$1Z');
  return [min, isDay(max) ? `${max}T23:59:59Z` : max];
}

/** The bound of a comparison, spelled so that comparing it as text gives the right answer. */
export function boundOf(op: keyof typeof OPPOSITE, value: AdkValue): AdkValue {
  const bound =
    (/T[\d:.]+[+-]\d\d:\d\d$/.test(`${value}`) && new Date(`${value}`).toJSON()) || value;
  return boundsOf({ min: bound, max: bound } as AdkRange)[op === 'lt' || op === 'gte' ? 0 : 1]!;
}

/** Whether `value` is a day or a moment. A blank is neither, though as text it is before them all. */
export function isDated(value: AdkValue): boolean {
  return isDay(`${value}`.slice(0, 10));
}

/** Reads a bare array. Unpaged and without the header, it is the whole collection. */
export function readArray(
  { body, headers }: AdkDialectReply,
  { page }: AdkQuery,
): AdkResult<unknown> | undefined {
  if (!Array.isArray(body)) return undefined;
  const header = headers.get(TOTAL_HEADER) ?? '';
  if (/^\s*\d+\s*$/.test(header)) return { items: body, total: +header };
  return { items: body, total: page ? null : body.length };
}
