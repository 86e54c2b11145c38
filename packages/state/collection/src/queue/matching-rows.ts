import { AdkError, type AdkSource, type ID } from '@adk/state';
import { findId, keyOf, resourcePath } from '@adk/state/internal';
import { readMatching, type AdkMatch } from '../read-all';
import { LISTING_SIZE, usesEndpoint } from './batches';
import type { BulkRows } from './bulk';
import type { AdkBulkRequest } from './requests';
import type { Author } from './write';
import type { WriteQueue } from './write-queue';

/** How often the rows are listed before giving up on a collection that keeps changing. */
const MAX_LISTINGS = 3;

/** The rows that a select-all stands for. It fails if they are more than the user was shown. */
export async function matchingRows<T extends object>(
  writer: WriteQueue<T>,
  { match, except, count, added }: Extract<AdkBulkRequest<T>['rows'], { match: AdkMatch }>,
  author: Author<T>,
  request: AdkBulkRequest<T>,
  signal: AbortSignal,
): Promise<BulkRows<T>> {
  const { screen, queue } = writer;
  const found = await listAll(writer, match, author, request, signal);
  const idOf = (row: T): ID => findId(screen.identity, row)!;
  const excepted = new Set(
    [...except, ...(added?.() ?? [])].map((id) => keyOf(queue.temps.current(id))),
  );
  // The server still lists a row whose removal is held, but the user no longer sees it.
  const isMeant = (id: ID): boolean =>
    !excepted.has(keyOf(id)) && !queue.lanes.get(author.resource)?.row(id)?.removing;
  const wanted = found.filter((row) => isMeant(idOf(row)));
  const rows = request.allow?.(wanted) ?? wanted;
  if (rows.length > (count ?? Infinity)) {
    // The counts on screen are out of date, and selecting again would repeat them.
    screen.outdate(author.resource);
    const message = `The selection counted ${count}, but ${rows.length} rows match. Nothing was changed: select them again.`;
    throw new AdkError('too-many-rows', message);
  }
  return { rows: rows.map((row) => ({ id: idOf(row), row })), skipped: [] };
}

/** Every row that matches. All are listed before any is written, since writes shift the pages. */
async function listAll<T extends object>(
  { connector, queue, changes }: WriteQueue<T>,
  match: AdkMatch,
  { source, resource }: Author<T>,
  { operation, maxRows }: AdkBulkRequest<T>,
  signal: AbortSignal,
): Promise<T[]> {
  const pageSize = usesEndpoint(source, operation) ? LISTING_SIZE : undefined;
  const limits = { maxRows, pageSize, remedy: 'Select fewer.' };
  const options = { signal, keepAlive: true };
  // A local view already shows the pending writes, and has no pages to shift.
  const local = connector.hooks('view').length > 0;
  let changed: boolean;
  const watch = changes.subscribe((other) => {
    changed ||= resourcePath(other) === resourcePath(resource);
  });
  try {
    for (let tries = 0; tries < MAX_LISTINGS; tries++) {
      if (!local) await queue.lanes.idle(resource);
      changed = false;
      const pages: (readonly T[])[] = [];
      const reading = readMatching<T>(
        connector,
        source as AdkSource<unknown>,
        match,
        options,
        limits,
      );
      for await (const rows of reading) pages.push(rows);
      if (local || !(changed || queue.lanes.sending(resource))) return pages.flat();
    }
  } finally {
    watch.unsubscribe();
  }
  throw new AdkError('unsupported', 'The collection changed while its rows were being listed.');
}
