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
  return isNewRow(first) && other.rowId === first.rowId;
}

export function inOrder(writes: readonly StoredWrite[]): StoredWrite[] {
  return [...writes].sort((a, b) => a.order - b.order);
}

/**
 * What to send, turn by turn: the oldest write that is ready and depends on nothing, with the other
 * rows of its bulk write. A write depends on earlier ones to its row, and on the create of each new
 * row that it names. Go on to the next turn only if the server has stored the last.
 *
 * @param writes All of one user's, from every tab, oldest first.
 */
export function* turnsOf(
  writes: readonly StoredWrite[],
  isReady: (write: StoredWrite) => boolean,
  ids: Ids,
): Generator<StoredWrite[], undefined> {
  const uncreated = new Set(writes.filter(isNewRow).map(({ rowId }) => rowId));
  /** The rows with a write that has been passed over. */
  const busyRows = new Set<string>();
  let turn: StoredWrite[] = [];
  for (const write of writes) {
    const [first] = turn;
    if (first && (!first.bulk || first.bulk !== write.bulk)) {
      const freesOlder = busyRows.has(rowOf(first, ids));
      yield turn;
      // A mended create is newer than the edits that wait for it, so the order starts over.
      if (freesOlder) return;
      if (isNewRow(first)) uncreated.delete(first.rowId);
      turn = [];
    }
    if (write.refusal) continue;
    const row = rowOf(write, ids);
    const isAwaited = (id: ID): boolean =>
      uncreated.has(id) && !(isNewRow(write) && id === write.rowId);
    const isFirst = !busyRows.has(row) || isNewRow(write);
    if (isFirst && isReady(write) && !tempIdsIn([write.rowId, write.changes]).some(isAwaited))
      turn.push(write);
    else busyRows.add(row);
  }
  if (turn.length) yield turn;
}

/** Whether it creates a row that goes by a temporary id. */
function isNewRow({ operation, rowId }: StoredWrite): boolean {
  return operation === 'create' && isTempId(rowId);
}
