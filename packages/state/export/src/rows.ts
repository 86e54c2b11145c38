import { AdkError, type AdkSource, type ID } from '@adk/state';
import type { AdkCollection, AdkConnector } from '@adk/state/collection';
import { readByIds } from '@adk/state/internal';
import type { AdkSelectionValue } from '@adk/state/selection';

/** Rows to ask for at a time. A server that sends fewer is followed. */
const PAGE_SIZE = 1000;

/** What the reading of an export's rows needs. */
export interface Reading<T extends object> {
  readonly collection: AdkCollection<T>;
  readonly connector: AdkConnector;
  /** The row with its pending edits; `undefined` while it is being removed. */
  withPending(id: ID, row: T): T | undefined;
  readonly signal: AbortSignal;
  /** Hears how many rows have been read. */
  onProgress(count: number): void;
}

/** Every matching or `selected` row, in order and with its pending edits. It gives them all or fails. */
export async function readRows<T extends object>(
  reading: Reading<T>,
  selected?: AdkSelectionValue,
): Promise<T[]> {
  const { collection, connector, withPending, signal } = reading;
  const [list, source] = [connector.list(), connector.source() as AdkSource<T> | undefined];
  const named = new Set(
    (selected?.all
      ? [...selected.except, ...(selected.scope?.added?.() ?? [])]
      : selected?.ids
    )?.map(String),
  );
  const byIds = selected?.all === false;
  const status = connector.hooks('loader')[0]?.status();
  // A local view's rows are all there is, unless their load has failed or is under way.
  if (connector.hooks('view').length && (status === 'error' || status === 'loading')) {
    throw new AdkError('unsupported', 'The rows are not loaded yet, so nothing was exported.');
  }
  const rows: T[] = [];
  const take = (page: readonly T[]): void => {
    for (const row of page) {
      const id = collection.idOf(row)!;
      const wanted = byIds ? named.delete(`${id}`) : !named.has(`${id}`);
      const shown = wanted && withPending(id, row);
      if (shown) rows.push(shown);
    }
    reading.onProgress(rows.length);
  };
  if (byIds && !named.size) return rows;
  for await (const page of collection.readAll(undefined, { signal, pageSize: PAGE_SIZE })) {
    take(page);
    if (byIds && !named.size) break;
  }
  if (!byIds) return rows;

  // The rest were ticked under another search or filter.
  const rest = (): ID[] => selected.ids.filter((id) => named.has(`${id}`));
  take(rest().flatMap((id) => (list?.get(id) as T | undefined) ?? []));
  if (named.size && (source?.getMany ?? source?.getOne))
    take(await readByIds(source!, rest(), { signal }));
  if (!named.size) return rows;
  throw new AdkError(
    'invalid-reply',
    `${named.size} of the selected rows could not be read, so nothing was exported.`,
  );
}
