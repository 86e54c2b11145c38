import type { AdkQuery, AdkResult, ID } from '@adk/state';
import type { AdkWriteEvent } from '@adk/state/collection';
import { isPlain, mapLeaves } from '@adk/state/internal';
import type { Connection, Database, StoredRows } from './database';

/** How many replies are kept, for all collections together. */
const MAX_REPLIES = 40;

/** Whose rows of what: the user, the outbox key and the resource. */
export type Scope = readonly [user: string, key: string, resource: string];

/** Something that was read, and when. */
export interface Kept<V> {
  readonly value: V;
  readonly at: number;
}

type IdOf = (row: object) => ID | undefined;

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

  /** Keeps a record's row, as a page of one. */
  keepRow(scope: Scope, id: ID, row: object): Promise<void> {
    return this.keep(scope, { limit: 1, filters: { '': `${id}` } }, { items: [row], total: 1 });
  }

  async find(scope: Scope, query: AdkQuery): Promise<Kept<AdkResult<unknown>> | undefined> {
    const id = JSON.stringify([...scope, query]);
    const found = await this.#use((connection) => connection.get('rows', id));
    return found && { value: found.result, at: found.at };
  }

  /** The row from the newest reply that has it. */
  async findRow(scope: Scope, id: ID, idOf: IdOf): Promise<Kept<object> | undefined> {
    const replies = await this.#use((connection) => connection.getAll('rows', keysOf(scope)));
    for (const { at, result } of replies?.sort((a, b) => b.at - a.at) ?? []) {
      const value = (result.items as object[]).find((row) => `${idOf(row)}` === `${id}`);
      if (value) return { value, at };
    }
    return undefined;
  }

  /** Lays the user's confirmed writes over the kept rows, so that going offline does not undo them. */
  async amend(scope: Scope, events: readonly AdkWriteEvent<object>[], idOf: IdOf): Promise<void> {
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
        const replies = await store.getAll(keysOf(scope));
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

/** Whether the kept reply with this id is one of the user's. */
export function isReadBy(user: string, id: string): boolean {
  return id.startsWith(`[${JSON.stringify(user)},`);
}

function keysOf(scope: Scope): IDBKeyRange {
  const prefix = `${JSON.stringify(scope).slice(0, -1)},`;
  return IDBKeyRange.bound(prefix, `${prefix}\uffff`);
}

/** Storage forgets an object's class, so rows with methods would come back broken. */
function survivesStorage(row: unknown = {}): boolean {
  let survives = isPlain(row);
  mapLeaves(row, (leaf) => (survives &&= Object(leaf) !== leaf || leaf instanceof Date));
  return survives;
}
