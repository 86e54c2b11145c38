import type { PendingTasks } from '@angular/core';
import { AdkError, type ID } from '@adk/state';
import { isId, toAdkError } from '@adk/state/internal';
import type { Reference } from './references-cache';

/** Reads the references that are asked for in one task together. */
export class ReferenceReader<T> {
  #batch: Reference<T>[] = [];
  #reading?: Promise<void>;

  constructor(
    private readonly read: (ids: ID[], signal: AbortSignal) => Promise<T[]>,
    private readonly idOf: (row: T) => ID,
    private readonly tasks: PendingTasks,
    readonly signal: AbortSignal,
  ) {}

  /**
   * Has `reference` read if it is due. It is in one read at a time, so replies cannot overtake each
   * other, and any number of writes during a read cost one more.
   */
  ask(reference: Reference<T>): Promise<void> | undefined {
    if (reference.due && !reference.reading && !this.signal.aborted) {
      if (this.#batch.push(reference) === 1) this.#reading = this.#send();
      reference.reading = this.#reading;
    }
    return reference.reading;
  }

  async #send(): Promise<void> {
    const { signal } = this;
    const release = this.tasks.add();
    // A source may ignore the abort, and must not keep the app unstable.
    signal.addEventListener('abort', release);
    await Promise.resolve();
    const batch = this.#batch.splice(0);
    for (const reference of batch) reference.due = false;
    const rows = new Map<string, T>();
    let error: AdkError | null = null;
    try {
      signal.throwIfAborted();
      const ids = batch.map(({ id }) => id);
      for (const row of await this.read(ids, signal)) {
        const id = this.idOf(row);
        if (!isId(id)) throw new AdkError('invalid-reply', 'The reply holds a row without an id.');
        rows.set(`${id}`, row);
      }
    } catch (cause) {
      error = toAdkError(cause);
    }
    if (signal.aborted) return;
    for (const reference of batch) {
      if (!error) reference.row = rows.get(`${reference.id}`);
      reference.status = error ? 'error' : reference.row ? 'resolved' : 'missing';
      reference.error = error;
      reference.reading = undefined;
      reference.notify();
    }
    signal.removeEventListener('abort', release);
    release();
  }
}
