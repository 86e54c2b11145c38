import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { AdkResult, ID } from '@adk/state';
import type { StoredWrite } from './format';

/** A reply that is kept for offline use. */
export interface StoredRows {
  /** JSON of the user, the outbox key, the resource and the query. */
  readonly id: string;
  /** When it was read, in milliseconds since 1970. */
  readonly at: number;
  readonly paged: boolean;
  readonly result: AdkResult<unknown>;
}

interface Schema extends DBSchema {
  writes: { key: string; value: StoredWrite };
  /** The real id of each row that a stored write may still know by its temporary one. */
  ids: { key: ID; value: { temp: ID; real: ID } };
  rows: { key: string; value: StoredRows; indexes: { at: number } };
  /** Under `user`, who last signed in, in any tab. */
  session: { key: string; value: string };
}

export type Connection = IDBPDatabase<Schema>;

/** Some browsers never answer. Writes then go out without being stored. */
const OPEN_TIMEOUT = 5000;

/** The IndexedDB database, which is opened on first need, and again after it was closed. */
export class Database {
  #connection?: Promise<Connection>;

  constructor(private readonly name: string) {}

  open(): Promise<Connection> {
    return (this.#connection ??= this.#connect());
  }

  close(): void {
    void this.#connection?.then(
      (connection) => connection.close(),
      () => undefined,
    );
    this.#connection = undefined;
  }

  async #connect(): Promise<Connection> {
    const opening = openDB<Schema>(this.name, 1, {
      upgrade(database) {
        database.createObjectStore('writes', { keyPath: 'id' });
        database.createObjectStore('ids', { keyPath: 'temp' });
        database.createObjectStore('rows', { keyPath: 'id' }).createIndex('at', 'at');
        database.createObjectStore('session');
      },
      blocking: () => this.close(),
      terminated: () => this.close(),
    });
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        reject(new Error('IndexedDB did not answer.'));
        opening.then(
          () => (this.#connection = opening),
          () => undefined,
        );
      }, OPEN_TIMEOUT);
      void opening.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }
}
