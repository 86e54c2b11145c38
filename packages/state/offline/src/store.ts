import { signal } from '@angular/core';
import type { ID } from '@adk/state';
import type { Connection, Database } from './database';
import { isStoredWrite, type StoredWrite } from './format';
import { isReadBy } from './kept-rows';
import { storable } from './values';

/** The stored writes of all tabs. What cannot be stored stays in memory, and is tried again. */
export class Store {
  /** By id, what is yet to be stored; `null` deletes. */
  readonly #unsaved = new Map<string, StoredWrite | null>();
  /** The ids of the writes that this tab has stored, in any state. */
  readonly #stored = new Set<string>();
  readonly #unsavedIds = new Map<ID, ID>();

  /** By temporary id, the real one. */
  readonly ids = new Map<ID, ID>();
  readonly problem = signal<'full' | 'unavailable' | null>(null);
  /** How many stored writes this release cannot read. */
  readonly unreadable = signal(0);

  constructor(private readonly database: Database) {}

  put(write: StoredWrite): void {
    this.#unsaved.set(write.id, write);
  }

  delete({ id }: StoredWrite): void {
    this.#unsaved.set(id, null);
  }

  name(temp: ID, real: ID): void {
    this.ids.set(temp, real);
    this.#unsavedIds.set(temp, real);
  }

  /** Whether the write would survive a reload. */
  isStored({ id }: StoredWrite): boolean {
    return this.#stored.has(id);
  }

  /** Stores the changes so far in one transaction. Resolves to the ids of their writes. */
  async commit(): Promise<string[]> {
    const [writes, ids] = [[...this.#unsaved], [...this.#unsavedIds]];
    if (!writes.length) return [];
    const save = async (connection: Connection): Promise<void> => {
      const saved = await saveAll(connection, writes, ids);
      for (const [id, write] of saved) {
        if (this.#unsaved.get(id) === write) this.#unsaved.delete(id);
        this.#stored[write ? 'add' : 'delete'](id);
      }
      for (const [temp] of ids) this.#unsavedIds.delete(temp);
      this.problem.set(saved.length < writes.length ? 'unavailable' : null);
    };
    await this.#use((connection) =>
      save(connection).catch(async (error: unknown) => {
        if (!isFull(error)) throw error;
        // Rows can be read again, and writes cannot.
        await connection.clear('rows');
        await save(connection);
      }),
    );
    return writes.map(([id]) => id);
  }

  /** The writes of every user and tab. It also reads the ids that other tabs have learnt. */
  async read(): Promise<StoredWrite[]> {
    const stored = await this.#use(async (connection) => {
      const transaction = connection.transaction(['writes', 'ids']);
      const [writes, ids] = await Promise.all([
        transaction.objectStore('writes').getAll(),
        transaction.objectStore('ids').getAll(),
      ]);
      for (const { temp, real } of ids) this.ids.set(temp, real);
      const readable = writes.filter(isStoredWrite);
      this.unreadable.set(writes.length - readable.length);
      return readable;
    });
    const unsaved = [...this.#unsaved.values()].flatMap((write) => write ?? []);
    return [...(stored ?? []).filter(({ id }) => !this.#unsaved.has(id)), ...unsaved];
  }

  /** Makes `owner` the owner of those of `writes` that no other tab has taken, and returns them. */
  async claim(writes: readonly StoredWrite[], owner: string): Promise<readonly StoredWrite[]> {
    const claimed = await this.#use(async (connection) => {
      const { store, done } = connection.transaction('writes', 'readwrite');
      const claim = async (write: StoredWrite): Promise<StoredWrite[]> => {
        const found = await store.get(write.id);
        if (write.owner === owner) return (found ?? write).owner === owner ? [write] : [];
        if (this.#unsaved.has(write.id)) return this.#unsaved.get(write.id) ? [write] : [];
        if (found?.owner !== write.owner) return [];
        await store.put({ ...found, owner });
        return [found];
      };
      const [each] = await Promise.all([Promise.all(writes.map(claim)), done]);
      return each.flat();
    });
    // Sending is what frees a full disk, and the idempotency key covers a second tab that does too.
    return claimed ?? writes;
  }

  /** Who last signed in, in any tab. */
  lastUser(): Promise<string | undefined> {
    return this.#use((connection) => connection.get('session', 'user'));
  }

  /** Notes who has signed in, and forgets the rows that another user has read. */
  async signIn(user: string): Promise<void> {
    await this.#use(async (connection) => {
      if ((await connection.get('session', 'user')) === user) return;
      // This user's first reply may have been kept already.
      const others = (await connection.getAllKeys('rows')).filter((id) => !isReadBy(user, id));
      await Promise.all(others.map((id) => connection.delete('rows', id)));
      await connection.put('session', user, 'user');
    });
  }

  async #use<R>(job: (connection: Connection) => Promise<R>): Promise<R | undefined> {
    try {
      return await job(await this.database.open());
    } catch (error) {
      this.problem.set(isFull(error) ? 'full' : 'unavailable');
      return undefined;
    }
  }
}

function isFull(error: unknown): boolean {
  return (error as Error | null)?.name === 'QuotaExceededError';
}

type Change = [id: string, write: StoredWrite | null];

/** Resolves to the changes that were stored: all but those with a value that storage cannot hold. */
async function saveAll(
  connection: Connection,
  changes: readonly Change[],
  ids: readonly [ID, ID][],
): Promise<Change[]> {
  // "Strict" waits for the disk, so that a crash of the machine loses nothing either.
  const transaction = connection.transaction(['writes', 'ids'], 'readwrite', {
    durability: 'strict',
  });
  const [writes, names] = [transaction.objectStore('writes'), transaction.objectStore('ids')];
  const save = async (change: Change): Promise<Change[]> => {
    const [id, write] = change;
    try {
      await (write ? writes.put(storable(write)) : writes.delete(id));
      return [change];
    } catch (error) {
      if ((error as Error).name === 'DataCloneError') return [];
      throw error;
    }
  };
  const saveIds = async (): Promise<unknown> =>
    // Counting would visit every write.
    (await writes.openKeyCursor())
      ? Promise.all(ids.map(([temp, real]) => names.put({ temp, real })))
      : names.clear();
  const [saved] = await Promise.all([Promise.all(changes.map(save)), saveIds(), transaction.done]);
  return saved.flat();
}
