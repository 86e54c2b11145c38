import type { AdkSource, ID } from '@adk/state';
import type { AdkMatch } from '../read-all';

/** One write to queue. A create without an `id` in its draft gets a temporary one. */
export type AdkWriteRequest<T> = {
  /** Whether lists show it before it is confirmed. Built in: `true`. */
  readonly optimistic?: boolean;
  /** Goes around the source for this write, when its turn comes. A retry keeps it, but not after a conflict. */
  readonly via?: (next: AdkSource<T>) => AdkSource<T>;
  /** The values that `via` holds the row to, if not those on screen. An outbox cannot store `via`, and stores these. */
  readonly seen?: Partial<T>;
  /** For a write from an earlier visit: the id that its row had, and the row that it builds on. */
  readonly restored?: { readonly id: ID; readonly row?: T };
} & (
  | { readonly operation: 'create'; readonly changes: Partial<T>; readonly index?: number }
  | { readonly operation: 'update'; readonly id: ID; readonly changes: Partial<T> }
  | { readonly operation: 'remove'; readonly id: ID }
);

/** One change to many rows. */
export interface AdkBulkRequest<T> {
  /** What is done to each row. */
  readonly operation: 'update' | 'remove';
  /** The changes of an update. */
  readonly changes?: Partial<T>;
  /** Gives each row changes of its own, in place of `changes`. */
  changesOf?(id: ID): Partial<T>;
  /** Whether lists show it before it is confirmed. Built in: `true`. */
  readonly optimistic?: boolean;
  /** Goes around the source for the write of each row, as in `AdkWriteRequest`. */
  readonly via?: (next: AdkSource<T>) => AdkSource<T>;
  /** Some ids, chosen on `resource` if that is given; or all that `match`, and at most `count`. */
  readonly rows:
    | { readonly ids: readonly ID[]; readonly resource?: string }
    | {
        readonly match: AdkMatch;
        readonly except: readonly ID[];
        readonly count?: number | null;
        /** The rows that have come since the choice. They are left out too. */
        added?(): readonly ID[];
      };
  /** The most matching rows to read. Built in: no limit. */
  readonly maxRows?: number;
  /** Keeps those of the rows that may be written. It gets no row that is known by its id alone. */
  allow?(rows: readonly T[]): readonly T[];
  /** Tells `resume` whether a row is still to be written. It must not throw. */
  wanted?(id: ID): boolean;
  /** Hears which rows it covers, before any is written. */
  onListed?(ids: readonly ID[]): void;
  /** Hears of each row that is written, also by a retry. It must not throw. */
  onWritten?(id: ID): void;
}
