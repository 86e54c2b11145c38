import type { AdkQuery, AdkResult, ID } from '@adk/state';
import type { AdkWriteEvent } from '@adk/state/collection';
import type { Connection, Database, StoredRows } from './database';
import { isPlain, mapLeaves } from './values';

/** How many replies are kept, for all collections together. */
const MAX_REPLIES = 40;

/** Whose rows of what: the user, the outbox key and the resource. */
export type Scope = readonly [user: string, key: string, resource: string];

/** The last replies that were read. They can be read again, so a failure to keep them is no error. */
export class KeptRows {
  constructor(
    private readonly database: Database,
    private readonly maxRows: number,
  ) {}

  async keep(scope: Scope, query: AdkQuery, result: AdkResult<unknown>): Promise<void> {
    const id = JSON.stringify([...scope, query]);
    await this.#use(async (connection) => {
      // An older reply must not stand in for one that cannot be kept.
      if (!(result.items?.length <= this.maxRows) || !survivesStorage(result.items[0]))
        return connection.delete('rows', id);
      await connection.put('rows', { id, at: Date.now(), paged: !!query.limit, result });
      const ids = await connection.getAllKeysFromIndex('rows', 'at');
      await Promise.all(ids.slice(0, -MAX_REPLIES).map((old) => connection.delete('rows', old)));
    });
  }

  find(scope: Scope, query: AdkQuery): Promise<StoredRows | undefined> {
    return this.#use((connection) => connection.get('rows', JSON.stringify([...scope, query])));
  }

  /** Lays the user's confirmed writes over the kept rows, so that going offline does not undo them. */
  async amend(
    scope: Scope,
    events: readonly AdkWriteEvent<object>[],
    idOf: (row: object) => ID | undefined,
  ): Promise<void> {
    const prefix = `${JSON.stringify(scope).slice(0, -1)},`;
    const latest = new Map(events.map((event) => [`${event.id}`, event]));
    const created = events.filter(({ kind }) => kind === 'create').map(({ id }) => `${id}`);
    const amended = ({ paged, result }: StoredRows): unknown[] => {
      const rows = new Map(result.items.map((row) => [`${idOf(row as object)}`, row]));
      // Only the server knows on which page a new row belongs.
      if (!paged) for (const id of created) rows.set(id, latest.get(id)!.after);
      for (const [id, { kind, after }] of latest) {
        if (kind === 'remove') rows.delete(id);
        else if (after && rows.has(id)) rows.set(id, after);
      }
      return [...rows.values()];
    };
    await this.#use(async (connection) => {
      const { store, done } = connection.transaction('rows', 'readwrite');
      const rewrite = async (): Promise<unknown> => {
        const replies = await store.getAll(IDBKeyRange.bound(prefix, `${prefix}\uffff`));
        return Promise.all(
          replies.map((old) =>
            store.put({ ...old, result: { ...old.result, items: amended(old) } }),
          ),
        );
      };
      await Promise.all([rewrite(), done]);
    });
  }

  async #use<R>(job: (connection: Connection) => Promise<R>): Promise<R | undefined> {
    return this.maxRows
      ? this.database
          .open()
          .then(job)
          .catch(() => undefined)
      : undefined;
  }
}

/** Storage forgets an object's class, so rows with methods would come back broken. */
function survivesStorage(row: unknown = {}): boolean {
  let survives = isPlain(row);
  mapLeaves(row, (leaf) => (survives &&= Object(leaf) !== leaf || leaf instanceof Date));
  return survives;
}
