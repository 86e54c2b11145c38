import { isObject } from '@adk/state/internal';
import type { AdkDialectWrite, AdkDialectWritten } from '../dialect';

/** The rows of a collection: under `wrap`, under `data`, or else in the only list. */
export function rowsIn(body: Record<string, unknown>, wrap?: string): unknown[] | undefined {
  const lists = Object.keys(body).filter(
    (name) => !/^(links|meta|errors)$/.test(name) && Array.isArray(body[name]),
  );
  const rows = body[wrap ?? ('data' in body || lists.length !== 1 ? 'data' : lists[0])];
  return Array.isArray(rows) ? rows : undefined;
}

/** The row under `wrap` or `data` in the reply to `write`. The source finds one under another name. */
export function rowIn(
  body: unknown,
  write: AdkDialectWrite,
  wrap = 'data',
): AdkDialectWritten | undefined {
  if (!isObject(body) || 'id' in body || !(wrap in body)) return undefined;
  const row = body[wrap];
  // A bare model may have a column of that name, and then has the other written ones beside it.
  const isColumn = wrap in (write.body ?? {}) && !(isObject(row) && wrap in row);
  return isColumn ? undefined : { row };
}
