import { AdkError, type AdkResult } from '@adk/state';
import { isObject, show } from './checks';

/** The smallest value of each number in a page's result. A `limit` of 0 counts as none. */
const MINIMUMS = { total: 0, page: 1, limit: 0 } as const;

/** Checks what a source resolved to, since a team's own source may hand on anything. */
export function checkResult(result: unknown, paged = false): AdkResult<unknown> {
  if (!isObject(result) || !Array.isArray(result['items'])) {
    const message = `The source gave ${show(result)} instead of { items, total }.`;
    throw new AdkError('invalid-reply', message, { cause: result });
  }
  for (const [name, min] of Object.entries(paged ? MINIMUMS : { total: 0 })) {
    const value = result[name] ?? min;
    if (Number.isSafeInteger(value) && (value as number) >= min) continue;
    const message = `The source gave ${show(value)} as its ${name}, not a whole number from ${min}.`;
    throw new AdkError('invalid-reply', message, { cause: result });
  }
  return { ...result, items: result['items'], total: (result['total'] ?? null) as number | null };
}

/** Whether a page follows `result`, which ends with row number `end`, by its best evidence. */
export function hasMore(result: AdkResult<unknown>, limit: number, end: number): boolean {
  if (result.hasMore !== undefined) return result.hasMore;
  if (result.nextCursor !== undefined) return result.nextCursor !== null;
  // More rows than were asked for, and no total: the source does not page at all.
  return result.total === null ? result.items.length === limit : end < result.total;
}
