import { untracked } from '@angular/core';
import type { ID } from '@adk/state';
import { keyOf } from '@adk/state/internal';
import { sharedRequests } from './batches';
import { Bulk, type AdkBulkWrite, type BulkRows } from './bulk';
import { matchingRows } from './matching-rows';
import type { AdkBulkRequest } from './requests';
import type { Author } from './write';
import { otherCollection, type AdkWriteQueue, type WriteQueue } from './write-queue';

/** Queues one write for each row. */
export function adkWriteMany<T extends object>(
  to: AdkWriteQueue<T>,
  request: AdkBulkRequest<T>,
): AdkBulkWrite<T> {
  const writer = to as WriteQueue<T>;
  const { screen, connector, queue } = writer;
  return untracked(() => {
    const { changes = {}, optimistic = true, rows } = request;
    const resource = 'ids' in rows ? rows.resource : rows.match.resource;
    const sources = [screen.source(), connector.source()];
    const source = sources.find((each) => (each?.key?.() ?? '') === resource);
    const author =
      resource === undefined && 'ids' in rows
        ? writer.authorFor(rows.ids)
        : writer.author(source ?? sources[0]);
    const find = (signal: AbortSignal): BulkRows<T> | Promise<BulkRows<T>> => {
      if (resource !== undefined && !source) throw otherCollection();
      if ('ids' in rows) return namedRows(writer, rows.ids, author, request);
      return matchingRows(writer, rows, author, request, signal);
    };
    const guarded = !!request.via;
    const plan = {
      ...request,
      ...sharedRequests(author, request),
      guarded,
      changes,
      optimistic,
      find,
    };
    return new Bulk(queue, author, plan, () => writer.tasks.add());
  });
}

/** The rows with these ids, without those on screen that may not be written. */
function namedRows<T extends object>(
  { screen, queue }: WriteQueue<T>,
  ids: readonly ID[],
  { resource }: Author<T>,
  { allow }: AdkBulkRequest<T>,
): BulkRows<T> {
  const list = resource === screen.resource() ? screen.list : undefined;
  const distinct = new Map(ids.map((id) => [keyOf(queue.temps.current(id)), id]));
  const all = Array.from(distinct, ([key, id]) => ({ id, row: allow && list?.get(key) }));
  const allowed = new Set(allow?.(all.flatMap(({ row }) => row ?? [])));
  const refused = ({ row }: { row?: T }): boolean => !!row && !allowed.has(row);
  return {
    rows: all.filter((each) => !refused(each)).map(({ id }) => ({ id })),
    skipped: all.filter(refused).map(({ id }) => id),
  };
}
