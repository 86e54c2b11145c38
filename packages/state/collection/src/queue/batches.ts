import { AdkError, type AdkSource, type ID } from '@adk/state';
import { attempt, readByIds } from '@adk/state/internal';
import type { AdkBulkRequest } from './requests';
import { Rounds, type Identity } from './rounds';
import type { Author, Entry } from './write';

/** The most rows in one request to a bulk endpoint. A cancel takes effect between two of them. */
const BATCH_SIZE = 2000;
/** Rows to ask for at a time when listing those for a bulk endpoint. */
export const LISTING_SIZE = 5000;
/** A bulk write with more distinct changes than this gains too little from an endpoint. */
const MAX_VARIANTS = 20;

/** Whether the source has a bulk endpoint for this, and does not mind that it checks no versions. */
export function usesEndpoint<T>(source: AdkSource<T>, operation: 'update' | 'remove'): boolean {
  const { versions, uncheckedBulk } = source.supports ?? {};
  return !!source[`${operation}Many`] && (!versions || !!uncheckedBulk);
}

/** What has the rows of a bulk write share requests; nothing if they cannot. */
export function sharedRequests<T extends object>(
  { source, screen }: Author<T>,
  { operation, rows, changesOf, via }: AdkBulkRequest<T>,
): Pick<Entry<T>, 'via' | 'concurrency'> {
  if (!usesEndpoint(source, operation)) return {};
  const variants =
    changesOf && 'ids' in rows ? rows.ids.map((id) => textOf(changesOf(id), id)) : [];
  if (new Set(variants).size > MAX_VARIANTS) return {};
  const batching = batched(source, screen.identity);
  return { via: () => via?.(batching) ?? batching, concurrency: BATCH_SIZE };
}

/** The same for equal changes. Those that JSON cannot hold are told apart by their row. */
function textOf(changes: unknown, id: ID): string {
  return attempt(() => JSON.stringify(changes)) ?? `${id}`;
}

/**
 * `source` with the calls for single rows that are made together sent as one request. So the queue
 * keeps the order, the rollback and the failure of each row, and knows nothing of bulk endpoints.
 */
function batched<T>(source: AdkSource<T>, identity: Identity): AdkSource<T> {
  const rounds = new Rounds<T>(identity, BATCH_SIZE);
  const batching = { ...source };
  if (source.updateMany) {
    batching.update = (id, changes, { keepAlive } = {}) =>
      rounds.join(`update ${textOf(changes, id)}`, id, (ids) =>
        source.updateMany!({ ids }, changes, { keepAlive }),
      );
  }
  if (source.removeMany) {
    batching.remove = (id, { keepAlive } = {}) =>
      rounds.join('remove', id, (ids) =>
        source.removeMany!({ ids }, { keepAlive }),
      ) as Promise<void>;
  }
  if (source.getMany ?? source.getOne) {
    batching.getOne = async (id, options) => {
      const row = await rounds.join('get', id, async (ids) => ({
        rows: await readByIds(source, ids, options),
      }));
      if (row) return row;
      throw new AdkError('http', 'This row no longer exists.', { status: 404 });
    };
  }
  return batching;
}
