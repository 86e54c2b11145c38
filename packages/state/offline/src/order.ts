import type { ID } from '@adk/state';
import { isTempId } from '@adk/state/internal';
import type { StoredWrite } from './format';
import { tempIdsIn } from './values';

/** By temporary id, the real one. */
export type Ids = ReadonlyMap<ID, ID>;

/** Names a write's row, whichever of its ids the write knows. */
export function rowOf({ key, resource, rowId }: StoredWrite, ids: Ids): string {
  return JSON.stringify([key, resource, `${ids.get(rowId) ?? rowId}`]);
}

/** Whether `first` creates a row, and `other` is a write to that row by its temporary id. */
export function isEditOf(first: StoredWrite, other: StoredWrite): boolean {
  return first.operation === 'create' && isTempId(first.rowId) && other.rowId === first.rowId;
}

export function inOrder(writes: readonly StoredWrite[]): StoredWrite[] {
  return [...writes].sort((a, b) => a.order - b.order);
}

/**
 * What to send next: the oldest write that is ready and depends on nothing, with the other rows of
 * its bulk write. A write depends on earlier ones to its row, and on the create of each row it names.
 *
 * @param writes All of one user's, from every tab, oldest first.
 */
export function nextWrites(
  writes: readonly StoredWrite[],
  isReady: (write: StoredWrite) => boolean,
  ids: Ids,
): StoredWrite[] {
  const creates = writes.filter(({ operation }) => operation === 'create');
  const uncreated = new Set(creates.map(({ rowId }) => rowId));
  const busyRows = new Set<string>();
  const next: StoredWrite[] = [];
  for (const write of writes) {
    const row = rowOf(write, ids);
    const isCreate = write.operation === 'create';
    const isAwaited = (id: ID): boolean => uncreated.has(id) && !(isCreate && id === write.rowId);
    // A mended create is newer than the edits that wait for it.
    const isFirst = !busyRows.has(row) || (isCreate && isTempId(write.rowId));
    if (write.refusal) continue;
    busyRows.add(row);
    if (next.length && write.bulk !== next[0].bulk) continue;
    if (!isFirst || !isReady(write) || [write.rowId, ...tempIdsIn(write.changes)].some(isAwaited))
      continue;
    next.push(write);
    if (!write.bulk) break;
  }
  return next;
}
