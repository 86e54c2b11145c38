import { AdkError, type AdkManyResult, type ID } from '@adk/state';
import { isGone, isId, isObject, keyOf, toAdkError } from '@adk/state/internal';
import type { AdkDialectReply } from '../dialect';
import { invalidReply } from '../errors';

type Failure = NonNullable<AdkManyResult<unknown>['failed']>[number];

/** How many refused runs are halved in one write. That finds some five bad rows among 2,000. */
const MAX_SPLITS = 50;
const TOO_LARGE = [413, 414, 431];

/**
 * Writes runs of ids one after the other, and reports by row. A run is halved if it was too large,
 * or if `blamesRow` says that one row may have sunk it. Any other error ends the write.
 */
export async function writeRuns(
  given: readonly (readonly ID[])[],
  write: (ids: readonly ID[]) => Promise<AdkManyResult<unknown>>,
  blamesRow: (error: AdkError) => boolean = () => false,
): Promise<AdkManyResult<unknown>> {
  const runs = [...given];
  const results: AdkManyResult<unknown>[] = [];
  let splits = 0;
  for (let ids; (ids = runs.shift());) {
    try {
      results.push(await write(ids));
    } catch (cause) {
      const error = endpointError(toAdkError(cause));
      const half = ids.length >> 1;
      if (!TOO_LARGE.includes(error.status ?? 0) && !blamesRow(error)) {
        results.push({ failed: failing([ids, ...runs.splice(0)].flat(), error) });
      } else if (half && splits++ < MAX_SPLITS) runs.unshift(ids.slice(0, half), ids.slice(half));
      else results.push({ failed: failing(ids, error) });
    }
  }
  return {
    failed: results.flatMap(({ failed = [] }) => failed),
    rows: results.flatMap(({ rows = [] }) => rows),
  };
}

/** A 404 of the endpoint says nothing of the rows, and must not pass for their removal. */
function endpointError(error: AdkError): AdkError {
  const message = 'The server has no bulk endpoint at this URL.';
  return isGone(error) ? new AdkError('unsupported', message, { cause: error }) : error;
}

/** Each of `ids` with this error. */
export function failing(ids: readonly ID[], error: AdkError): Failure[] {
  return ids.map((id) => ({ id, error }));
}

/** Each of `ids` that is not among `found`, as a 404. */
export function missing(ids: readonly ID[], found: readonly ID[]): Failure[] {
  const keys = new Set(found.map(keyOf));
  return failing(
    ids.filter((id) => !keys.has(keyOf(id))),
    noSuchRow(),
  );
}

/** The error for a write that found no row. An access policy hides a row in the same way. */
export function noSuchRow(): AdkError {
  return new AdkError('http', 'The row does not exist, or may not be changed.', { status: 404 });
}

/** The ids of `rows`, which came in `reply`. It throws unless each has one. */
export function idsIn(rows: unknown, idField: string, reply: AdkDialectReply): ID[] {
  const ids = Array.isArray(rows) && rows.map((row) => isObject(row) && row[idField]);
  if (!ids || !ids.every(isId)) throw invalidReply(reply, 'a list of rows');
  return ids;
}
