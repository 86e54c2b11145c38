import type { Signal } from '@angular/core';
import type { AdkError, ID } from '@adk/state';
import type { AdkWriteError } from './write';

/** How far a bulk write has come. A failed row that is retried counts by its latest try. */
export interface AdkBulkProgress {
  /** How many rows it covers; `null` while the matching rows are being listed. */
  readonly total: number | null;
  /** How many rows were written. */
  readonly succeeded: number;
  /** How many rows were refused. */
  readonly failed: number;
  /** How many rows were left alone, if any. */
  readonly skipped?: number;
  /** How many failed rows, if any, are being tried again. */
  readonly retrying?: number;
  /** Whether `cancel` stopped it. */
  readonly cancelled?: boolean;
  /** Whether the user has undone it, so that its counts no longer tell how the rows are. */
  readonly undone?: boolean;
  /** Whether it stopped early, and `resume` can go on with the rest. */
  readonly resumable?: boolean;
  /** Whether it is over. */
  readonly done: boolean;
  /** Why it stopped early; `null` if it did not, or was cancelled. */
  readonly error: AdkError | null;
}

/** How a bulk write ended, row by row. */
export interface AdkBulkResult<T> {
  /** The ids that were written. */
  readonly succeeded: readonly ID[];
  /** The failure of each row that was refused, with its `id`. */
  readonly failed: readonly AdkWriteError<T>[];
  /** The ids, if any, that were left alone: it stopped before them, or they were not selectable. */
  readonly skipped?: readonly ID[];
  /** Whether `cancel` stopped it. */
  readonly cancelled?: boolean;
  /** Why it stopped early: its rows could not be listed or were too many, a 401 or 429, or no server. */
  readonly error: AdkError | null;
}

/** One change to many rows. */
export interface AdkBulkWrite<T> {
  /** The key of the source that it was made on; empty if that has none. */
  readonly resource: string;
  /** What is done to each row. */
  readonly operation: 'update' | 'remove';
  /** The changes; empty for a remove. */
  readonly changes: Partial<T>;
  /** How far it has come. */
  readonly progress: Signal<AdkBulkProgress>;
  /** Resolves when it is over, and never rejects. */
  readonly result: Promise<AdkBulkResult<T>>;
  /** Takes back the writes that have not been sent. Those on their way finish. One that is `undone` cannot be resumed. */
  cancel(options?: { undone?: boolean }): void;
  /** Goes on with the rows that a stop kept it from, if it is `resumable`. It renews `result`. */
  resume(): void;
  /** Takes it out of `AdkWrites.bulk`, if it is over. */
  dismiss(): void;
}
