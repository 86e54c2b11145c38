import { AdkError, type ID } from '@adk/state';
import { isTempId, mapLeaves, newTempId } from '@adk/state/internal';

/** The ids that created rows go by until the server names them, across all resources. */
export class TempIds {
  /** By temporary id, the real one; `undefined` while there is none. */
  readonly #real = new Map<unknown, ID | undefined>();
  /** By a created row's id as text and then by its resource, the temporary id that it had. */
  readonly #temp = new Map<string, Map<string, ID>>();
  readonly #creating = new Map<unknown, Promise<unknown>>();

  issue(): ID {
    const id = newTempId();
    this.#real.set(id, undefined);
    return id;
  }

  /** Notes that the row is being created, until the function returned is called. */
  creating(id: ID): () => void {
    // A write from an earlier visit brings its own id.
    if (isTempId(id) && !this.#real.has(id)) this.#real.set(id, undefined);
    let done: () => void;
    const outcome = new Promise<void>((resolve) => (done = resolve));
    this.#creating.set(id, outcome);
    return () => {
      if (this.#creating.get(id) === outcome) this.#creating.delete(id);
      done();
    };
  }

  /** Leaves an id that has no real one to whoever creates its row elsewhere. */
  forget(temp: ID): void {
    if (this.#real.get(temp) === undefined) this.#real.delete(temp);
  }

  named(temp: ID, real: ID, resource: string): void {
    this.#real.set(temp, real);
    this.#temp.set(`${real}`, (this.#temp.get(`${real}`) ?? new Map()).set(resource, temp));
  }

  /** The id that the row has now. */
  current(id: ID): ID {
    return this.#real.get(id) ?? id;
  }

  /** The id that the row had first. A table asks for every row, so the resource is found late. */
  original(id: ID, resource: () => string): ID {
    return this.#temp.get(`${id}`)?.get(resource()) ?? id;
  }

  /** The creates of other rows that `changes` refer to, and must wait for. */
  awaited(changes: object, own: ID): Promise<unknown>[] {
    const outcomes: Promise<unknown>[] = [];
    mapLeaves(changes, (id) => {
      const outcome = id !== own && this.#real.has(id) && this.#creating.get(id);
      if (outcome) outcomes.push(outcome);
    });
    return outcomes;
  }

  /** `value` with real ids in place of temporary ones, at any depth. Throws if one has none. */
  replaced<V>(value: V): V {
    return mapLeaves(value, (leaf) => {
      if (!this.#real.has(leaf)) return leaf;
      const real = this.#real.get(leaf);
      if (real !== undefined) return real;
      throw new AdkError('unsupported', 'This refers to a row that could not be created.');
    });
  }
}
