import type { ID } from '@adk/state';
import { patched } from '@adk/state/internal';
import type { PendingRow } from '../rows/resources';
import type { Entry } from './write';

/**
 * The unanswered writes of one row, oldest first. What they add up to is kept as they come and go,
 * so that each costs the same however many are queued.
 */
export class RowWrites<T extends object> implements PendingRow<T> {
  #entries: Entry<T>[] = [];
  /** The latest create or remove that is shown. Only edits made after it count. */
  #anchor?: Entry<T>;
  /** By field, the latest edit that is shown. */
  readonly #edits = new Map<string, Entry<T>>();

  /** Whether the first write is on its way, or waiting for its turn. */
  busy = false;
  /** The row as the server has it, if that is known. */
  confirmed?: T;
  /** The row that these writes build on. Only their own replies change it, never someone else's edit. */
  base?: T;

  constructor(readonly id: ID) {}

  get entries(): readonly Entry<T>[] {
    return this.#entries;
  }

  get removing(): boolean {
    return this.#anchor?.write.operation === 'remove';
  }

  get draft(): PendingRow<T>['draft'] {
    const create = [this.#anchor, this.#entries[0]].find(
      (entry) => entry?.optimistic && entry.write.operation === 'create',
    );
    if (!create) return undefined;
    const { write, author, index, sent, tried, restored } = create;
    return {
      row: write.changes as T,
      origin: { ...author, index },
      sent: !!(sent || tried || restored),
    };
  }

  patch(row: T): T {
    const changes = Array.from(this.#edits, ([field, { write }]) => [
      field,
      write.changes[field as keyof T],
    ]);
    return patched(row, Object.fromEntries(changes));
  }

  push(entry: Entry<T>): void {
    this.#entries.push(entry);
    entry.writes = this;
    if (!entry.optimistic) return;
    if (entry.write.operation === 'update') {
      for (const field of Object.keys(entry.write.changes)) this.#edits.set(field, entry);
    } else {
      this.#anchor = entry;
      this.#edits.clear();
    }
  }

  /** Takes the oldest write out. */
  shift(): Entry<T> {
    const entry = this.#entries.shift()!;
    if (this.#anchor === entry) this.#anchor = undefined;
    for (const field of Object.keys(entry.write.changes)) {
      if (this.#edits.get(field) === entry) this.#edits.delete(field);
    }
    return entry;
  }

  /** Takes out the writes ahead of the next create, or all if there is none. */
  shiftUntilCreate(): Entry<T>[] {
    const next = this.#entries.findIndex(({ write }) => write.operation === 'create');
    return Array.from({ length: next < 0 ? this.#entries.length : next }, () => this.shift());
  }

  /** Keeps these writes in place of its own, and adds them up anew. */
  replace(kept: readonly Entry<T>[]): void {
    this.#entries = [];
    this.#anchor = undefined;
    this.#edits.clear();
    for (const entry of kept) this.push(entry);
  }

  /** Whether a queued write sets this field again or removes the row. */
  overwrites(field: string): boolean {
    return this.#entries.some(
      ({ write }) => write.operation !== 'update' || field in write.changes,
    );
  }
}
