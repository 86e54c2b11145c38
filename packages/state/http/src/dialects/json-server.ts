import type { AdkQuery, AdkResult } from '@adk/state';
import type { AdkDialectReply } from '../dialect';
import { unsupported } from '../errors';

export const TOTAL_HEADER = 'X-Total-Count';

/** Refuses what no version of json-server can express. */
export function checkQuery({ cursor, sort = [] }: AdkQuery): void {
  if (cursor) throw unsupported('cursor', cursor);
  for (const { key } of sort) if (/^$|^-|,/.test(key)) throw unsupported('sort key', key);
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
