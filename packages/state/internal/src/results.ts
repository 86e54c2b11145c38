import { AdkError, type AdkResult } from '@adk/state';
import { isObject, show } from './checks';

/** Checks what a source resolved to, since a team's own source may hand on anything. */
export function checkResult(result: unknown): AdkResult<unknown> {
  if (!isObject(result) || !Array.isArray(result['items'])) {
    const message = `The source gave ${show(result)} instead of { items, total }.`;
    throw new AdkError('invalid-reply', message, { cause: result });
  }
  const total = result['total'] ?? null;
  if (total !== null && !(Number.isSafeInteger(total) && (total as number) >= 0)) {
    const message = `The source gave ${show(total)} as its total, which is not a count.`;
    throw new AdkError('invalid-reply', message, { cause: result });
  }
  return { ...result, items: result['items'], total: total as number | null };
}

/** Whether a page follows `result`, which ends with row number `end`, by its best evidence. */
export function hasMore(result: AdkResult<unknown>, limit: number, end: number): boolean {
  if (result.hasMore !== undefined) return result.hasMore;
  if (result.nextCursor !== undefined) return result.nextCursor !== null;
  // More rows than were asked for, and no total: the source does not page at all.
  return result.total === null ? result.items.length === limit : end < result.total;
}
