import { AdkError, type AdkQuery, type AdkSource, type ID } from '@adk/state';
import { patched, sameJson } from '@adk/state/internal';
import type { AdkConnector } from '../connector';
import type { ListSync, Snapshot } from '../rows/list-sync';
import type { AdkBulkWrite } from './bulk-write';
import type { RowWrites } from './row-writes';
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
  /** Whether a piece is keeping it from being sent, as `AdkUndo` does with a removal. */
  readonly held?: boolean;
  /**
   * Set once a piece has stored it, so that closing the page does not lose it. It is `waiting` while
   * it cannot be sent, as when offline.
   */
  readonly outbox?: 'stored' | 'waiting';
}

/** The two versions of a row that two people have changed. */
export interface AdkConflict<T> {
  /** The row as the server has it now. */
  readonly theirs: T;
  /** What the refused write would make of it; `undefined` for a remove. */
  readonly mine: T | undefined;
  /** The fields in which the two differ. */
  readonly fields: readonly string[];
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
    /** Whether it was made on an earlier visit, and kept by an outbox. */
    readonly restored: boolean = error instanceof AdkWriteError && error.restored,
  ) {
    super(error.kind, error.message, error);
    this.outcome = mayHaveSucceeded(error) ? 'unknown' : 'refused';
    this.retryable = mayPass(error);
  }

  /** With a `conflict`, both versions. A retry keeps the user's, and dismissing takes the other. */
  get conflict(): AdkConflict<T> | null {
    if (!this.current) return null;
    const theirs = (this.row ?? this.current) as T & object;
    const written = Object.keys(this.changes) as (keyof T & string)[];
    return {
      theirs,
      mine: this.operation === 'remove' ? undefined : patched(theirs, this.changes as object),
      fields: written.filter((field) => !sameJson(theirs[field], this.changes[field])),
    };
  }
}

/** Refusals of the moment: signed out, too slow, a stale form token, locked, too early, too many. */
const PASSING = [401, 408, 419, 423, 425, 429];

function mayPass({ kind, status, fieldErrors }: AdkError): boolean {
  if (/unsupported|conflict/.test(kind) || Object.keys(fieldErrors).length) return false;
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
  readonly connector: AdkConnector;
  readonly source: AdkSource<T>;
  /** The name under which the queue knows that source. */
  readonly resource: string;
  readonly query: AdkQuery;
  /** How many rows of the resource may be written at the same time. */
  readonly concurrency: number;
}

export type Via<T> = (next: AdkSource<T>) => AdkSource<T>;

/** What `adkDeferWrite` changes about the next try of a write. */
export interface Deferral<T extends object> {
  /** Goes around the write's own `via`. */
  readonly via?: Via<T>;
  /** Takes the write's turn, in place of a request. */
  takeTurn?(): Promise<void>;
  /** Whether it has put the write back after this failure. A create has the `page` that it was sent from. */
  keeps?(error: AdkError, page: Snapshot | false): boolean;
  /** Whether more writes are about to follow, although the queue holds them all. */
  isFollowed?(): boolean;
}

/** A write in the queue. */
export interface Entry<T extends object> {
  /** It is replaced when it is held or released. */
  write: AdkWrite<T>;
  readonly author: Author<T>;
  /** The writes of its row. A created row hands them on when the server gives it another id. */
  writes: RowWrites<T>;
  /** Whether lists show it before it is confirmed. */
  optimistic: boolean;
  /** Where a created row goes. */
  readonly index?: number;
  /** The tries of a create that may have been stored. */
  tries?: readonly Try<T>[];
  /** What the user has corrected for this retry. */
  readonly corrections?: Partial<T>;
  /** Goes around the source for this write alone. */
  readonly via?: Via<T>;
  /** Whether that checks something, and does not only share requests. */
  readonly guarded?: boolean;
  /** The values that it checks for, if not those on screen. */
  readonly seen?: Partial<T>;
  /** Whether it was made on an earlier visit. */
  readonly restored?: boolean;
  /** Set once a piece has taken over when it is sent. */
  deferral?: Deferral<T>;
  /** How many pieces are holding it. */
  holds?: number;
  /** Hears that the last of them has let go, and then decides when it is sent. */
  onRelease?(options: { keepAlive?: boolean }): void;
  /** Whether a try that was put back may have reached the server. */
  tried?: boolean;
  /** The bulk write that it is part of. */
  readonly bulk?: AdkBulkWrite<T>;
  /** Replaces its author's, where many writes share a request. */
  readonly concurrency?: number;
  /** Whether the page is closing, so that it must leave at once. */
  keepAlive?: boolean;
  /** The row without it: as it was shown, and once it is sent as the server had it. */
  before?: T;
  /** The fields that the server is known to have stored. */
  stored?: Partial<T>;
  sent?: boolean;
  /** Gets `null` if the write was withdrawn before it was sent. */
  settle: (result: AdkWriteResult<T> | null) => void;
}

/** How a write ends that was taken back before it was sent. */
export function cancelled<T>(write: AdkWrite<T>): AdkWriteResult<T> {
  const { id, operation, changes, row, resource } = write;
  const cause = new AdkError('cancelled', 'It was taken back before it was sent.');
  return { ok: false, id, error: new AdkWriteError(cause, id, operation, changes, row, resource) };
}
