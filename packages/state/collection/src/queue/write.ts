import { AdkError, type AdkQuery, type AdkSource, type ID } from '@adk/state';
import type { ListSync } from '../rows/list-sync';
import type { Try } from './unknown-outcome';

/** A write that the server has not answered yet, as plain data. */
export interface AdkWrite<T> {
  /** The key of the source that it was made on; empty if that has none. */
  readonly resource: string;
  /** What that source was asked at the time. */
  readonly query: AdkQuery;
  /** What is written. */
  readonly operation: 'create' | 'update' | 'remove';
  /** The row; for a create, its temporary id unless the draft has one. */
  readonly id: ID;
  /** The draft or the changes; empty for a remove. */
  readonly changes: Partial<T>;
  /** The row as the server had it, if that was known. */
  readonly row?: T;
}

/** A failed write. It keeps what was rejected, so that the user can retry or correct it. */
export class AdkWriteError<T> extends AdkError {
  /** It is `unknown` if the server may have done the write all the same, as when no reply came. */
  readonly outcome: 'refused' | 'unknown';
  /**
   * Whether sending the same write again may work, as after a lost connection, a 401, a 429 or a
   * 5xx. It is false for invalid values, a row that is gone, and any other refusal of the write itself.
   */
  readonly retryable: boolean;

  /** Describes a write that failed with `error`. */
  constructor(
    error: AdkError,
    /** The row; for a create, the temporary id that it had. */
    readonly id: ID,
    /** What was attempted. */
    readonly operation: 'create' | 'update' | 'remove',
    /** The rejected draft or changes; empty for a remove. */
    readonly changes: Partial<T>,
    /** The row as the server has it, if that was known. */
    readonly row?: T,
    /** The key of the source that it was made on; empty if that has none. */
    readonly resource = '',
  ) {
    super(error.kind, error.message, error);
    this.outcome = mayHaveSucceeded(error) ? 'unknown' : 'refused';
    this.retryable = mayPass(error);
  }
}

/** Refusals of the moment: signed out, too slow, a stale form token, locked, too early, too many. */
const PASSING = [401, 408, 419, 423, 425, 429];

function mayPass({ kind, status, fieldErrors }: AdkError): boolean {
  if (kind === 'unsupported' || Object.keys(fieldErrors).length) return false;
  // A 501 says that the server has no such method.
  return !status || status < 400 || PASSING.includes(status) || (status >= 500 && status !== 501);
}

/** How a write ended. After a create, `id` is the one that the server gave. */
export type AdkWriteResult<T> =
  | { readonly ok: true; readonly id: ID }
  | { readonly ok: false; readonly id: ID; readonly error: AdkWriteError<T> };

/** A gateway's 502 or 504 says nothing of what the server behind it did. */
export function mayHaveSucceeded({ kind, status }: AdkError): boolean {
  return ['network', 'timeout', 'invalid-reply'].includes(kind) || status === 502 || status === 504;
}

/** Who made a write, and where it goes. */
export interface Author<T extends object> {
  readonly screen: ListSync<T>;
  readonly source: AdkSource<T>;
  /** The name under which the queue knows that source. */
  readonly resource: string;
  readonly query: AdkQuery;
  /** How many rows of the resource may be written at the same time. */
  readonly concurrency: number;
}

/** A write in the queue. */
export interface Entry<T extends object> {
  readonly write: AdkWrite<T>;
  readonly author: Author<T>;
  /** Whether lists show it before it is confirmed. */
  optimistic: boolean;
  /** Where a created row goes. */
  readonly index?: number;
  /** The tries of a create that may have been stored. */
  tries?: readonly Try<T>[];
  /** What the user has corrected for this retry. */
  readonly corrections?: Partial<T>;
  sent?: boolean;
  /** Gets `null` if the write was withdrawn before it was sent. */
  readonly settle: (result: AdkWriteResult<T> | null) => void;
}
