import type { ID } from '@adk/state';
import type { Settled } from '../rows/resources';
import type { RowWrites } from './row-writes';

/** The rows of one resource that have unanswered writes. It bounds how many are sent at once. */
export class Lane<T extends object> {
  /** By the id as text. */
  readonly rows = new Map<string, RowWrites<T>>();
  /** What to call once the lane has emptied. */
  readonly onIdle: (() => void)[] = [];

  /** The rows whose turn has not come yet, from `#next` on. */
  #waiting: RowWrites<T>[] = [];
  #next = 0;
  #sending = 0;

  constructor(private readonly send: (row: RowWrites<T>, lane: Lane<T>) => void) {}

  get state(): Settled {
    if (!this.rows.size) return 'idle';
    return this.#next < this.#waiting.length ? 'waiting' : 'sending';
  }

  row(id: ID): RowWrites<T> | undefined {
    return this.rows.get(`${id}`);
  }

  /** Has the row's first write sent: at once if there is room, and otherwise in its turn. */
  enter(row: RowWrites<T>): void {
    this.#waiting.push(row);
    this.#advance();
  }

  /** Notes that a write which was sent has been answered. */
  leave(): void {
    this.#sending--;
    this.#advance();
  }

  #advance(): void {
    while (this.#next < this.#waiting.length) {
      const row = this.#waiting[this.#next];
      // A row's writes may have been withdrawn while it waited.
      const [entry] = row.entries;
      if (entry && this.#sending >= entry.author.concurrency) return;
      this.#next++;
      if (!entry) continue;
      this.#sending++;
      this.send(row, this);
    }
    this.#waiting = [];
    this.#next = 0;
  }
}
