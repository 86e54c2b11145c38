import { isObject } from '@adk/state/internal';
import type { AdkDialectWrite, AdkDialectWritten } from '../dialect';

type Body = Record<string, unknown>;

/** The rows of a collection: under `wrap`, under `data`, or else in the only list. */
export function rowsIn(body: Body, wrap?: string): unknown[] | undefined {
  const rows = wrapped(body, wrap, Array.isArray);
  return Array.isArray(rows) ? rows : undefined;
}

/** The row in the reply to `write`; `undefined` if the reply has no wrapper around it. */
export function rowIn(
  body: unknown,
  write: AdkDialectWrite,
  wrap?: string,
): AdkDialectWritten | undefined {
  if (!isObject(body) || 'id' in body) return undefined;
  const written = Object.keys(write.body ?? {});
  const name = wrap ?? 'data';
  if (name in body) {
    // A bare model may have a column of that name, and then has the other written ones beside it.
    const row = body[name];
    return written.includes(name) && !(isObject(row) && name in row) ? undefined : { row };
  }
  if (written.some((field) => field in body)) return undefined;
  // A bare model may hold a related one, which lacks what was written.
  const isRow = (value: unknown): boolean =>
    isObject(value) && written.some((field) => field in value);
  const row = wrapped(body, wrap, isRow);
  return row ? { row } : undefined;
}

function wrapped(body: Body, wrap: string | undefined, fits: (value: unknown) => boolean): unknown {
  if (wrap || 'data' in body) return body[wrap ?? 'data'];
  const names = Object.keys(body).filter(
    (name) => !/^(links|meta|errors)$/.test(name) && fits(body[name]),
  );
  return names.length === 1 ? body[names[0]] : undefined;
}
