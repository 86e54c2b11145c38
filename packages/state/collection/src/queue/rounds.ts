import type { AdkManyResult, ID } from '@adk/state';
import { findId } from '@adk/state/internal';

export type Identity = Parameters<typeof findId>[0];
type Send<T> = (ids: ID[]) => Promise<AdkManyResult<T> | void>;

/** An answer takes fewer microtasks than this to bring its row's next call. No timer runs on a closing page. */
const QUIET_TURNS = 30;

/** One row's call, waiting for the request that it shares. */
interface Call<T> {
  readonly id: ID;
  resolve(row: T | undefined): void;
  reject(error: unknown): void;
}

/**
 * Sends calls in rounds: those of one kind share a request, and those that come meanwhile wait for
 * the next round. Sending each as it comes would wear the batches down to single rows.
 */
export class Rounds<T> {
  #next = new Map<string, { readonly send: Send<T>; readonly calls: Call<T>[] }>();
  #running = false;

  /** @param size The most rows in one request. */
  constructor(
    private readonly identity: Identity,
    private readonly size: number,
  ) {}

  /** Resolves to the row, if the reply holds it. */
  join(kind: string, id: ID, send: Send<T>): Promise<T | undefined> {
    return new Promise((resolve, reject) => {
      if (!this.#next.has(kind)) this.#next.set(kind, { send, calls: [] });
      this.#next.get(kind)!.calls.push({ id, resolve, reject });
      if (!this.#running) void this.#run();
    });
  }

  async #run(): Promise<void> {
    this.#running = true;
    await null;
    while (this.#next.size) {
      const requests = [...this.#next.values()].flatMap(({ send, calls }) =>
        Array.from({ length: Math.ceil(calls.length / this.size) }, () =>
          answer(calls.splice(0, this.size), send, this.identity),
        ),
      );
      this.#next = new Map();
      await Promise.all(requests);
      for (let turn = 0; turn < QUIET_TURNS; turn++) await null;
    }
    this.#running = false;
  }
}

/** Makes the request of a batch, and tells each call how its row fared. */
async function answer<T>(
  calls: readonly Call<T>[],
  send: Send<T>,
  identity: Identity,
): Promise<void> {
  try {
    const { failed = [], rows = [] } = (await send(calls.map(({ id }) => id))) ?? {};
    const errors = new Map(failed.map(({ id, error }) => [`${id}`, error]));
    const stored = new Map(rows.map((row) => [`${findId(identity, row)}`, row]));
    for (const { id, resolve, reject } of calls) {
      if (errors.has(`${id}`)) reject(errors.get(`${id}`));
      else resolve(stored.get(`${id}`));
    }
  } catch (error) {
    for (const { reject } of calls) reject(error);
  }
}
