import type { ID } from '@adk/state';
import { looksLike } from '@adk/state/internal';
import type { AdkChange } from '../collection';
import type { Settled } from '../rows/resources';
import type { RowWrites } from './row-writes';
import type { Reply } from './send';

/** The rows of one resource that have unanswered writes. It bounds how many are sent at once. */
export class Lane<T extends object> {
  /** By the id as text. */
  readonly rows = new Map<string, RowWrites<T>>();
  /** By the id as text, the latest change that was heard of. A reply on its way may be older. */
  readonly heard = new Map<string, AdkChange<object>>();
  /** Those of the rows whose first write is held. */
  readonly held = new Set<RowWrites<T>>();
  /** Whether it keeps the app from looking stable. */
  working = false;
  /** What to call once the lane has nothing to send. */
  readonly onIdle: (() => void)[] = [];

  /** The rows whose turn has not come yet, from `#next` on. */
  #waiting: RowWrites<T>[] = [];
  #next = 0;
  #sending = 0;
  /** Whether a create may be on its way. Its reply can name any row. */
  #creating = false;

  constructor(private readonly send: (row: RowWrites<T>, lane: Lane<T>) => void) {}

  get state(): Settled {
    if (this.rows.size === this.held.size) return 'idle';
    return this.#next < this.#waiting.length ? 'waiting' : 'sending';
  }

  row(id: ID): RowWrites<T> | undefined {
    return this.rows.get(`${id}`);
  }

  /** Keeps a change that a reply may be compared with. A held write can keep a lane open for hours. */
  hear(id: ID, change: AdkChange<object>): void {
    if (this.#creating || this.row(id)) this.heard.set(`${id}`, change);
  }

  /** Whether a change heard of meanwhile disagrees with `reply`. Only the server knows which is newer. */
  contradicts({ id, fields }: Reply<T>): boolean {
    const change = this.heard.get(`${id}`);
    if (change?.type === 'put') return !looksLike(change.row, fields);
    return !!change && Object.keys(fields).length > 0;
  }

  /** Has the row's first write sent: at once if there is room, and otherwise in its turn. */
  enter(row: RowWrites<T>): void {
    if (row.entries[0]?.keepAlive) return this.#start(row);
    this.#waiting.push(row);
    this.#advance();
  }

  /** Notes that a write which was sent has been answered. */
  leave(): void {
    if (!--this.#sending) this.#creating = false;
    this.#advance();
  }

  #advance(): void {
    while (this.#next < this.#waiting.length) {
      const row = this.#waiting[this.#next];
      // A row's writes may have been withdrawn while it waited.
      const [entry] = row.entries;
      if (entry && this.#sending >= (entry.concurrency ?? entry.author.concurrency)) return;
      this.#next++;
      if (entry) this.#start(row);
    }
    this.#waiting = [];
    this.#next = 0;
  }

  #start(row: RowWrites<T>): void {
    // The write that the row came for may have been withdrawn, and the next one be held.
    if (row.entries[0].write.held) {
      row.busy = false;
      this.held.add(row);
      return;
    }
    this.#sending++;
    this.#creating ||= row.entries[0].write.operation === 'create';
    this.heard.delete(`${row.id}`);
    this.send(row, this);
  }
}
