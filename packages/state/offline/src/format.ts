import { AdkError, type ID } from '@adk/state';
import type { AdkWrite } from '@adk/state/collection';
import { isId, isObject } from '@adk/state/internal';

/** A write as it is stored. This format is released: a change needs a new `version`, and a migration. */
export interface StoredWrite {
  readonly version: 1;
  readonly id: string;
  /** Milliseconds since 1970 when it was made, raised as far as it takes to keep writes in order. */
  readonly order: number;
  /** Who made it; empty if nobody was signed in. */
  readonly user: string;
  /** The `adkOutboxKey` of its collection; empty without one. */
  readonly key: string;
  /** The key of its source. */
  readonly resource: string;
  readonly operation: AdkWrite<object>['operation'];
  readonly rowId: ID;
  readonly changes: object;
  /** The row that it builds on, for the check of its version. */
  readonly row?: object;
  /**
   * The id of the first in a series of writes to its row, each made with the one before on screen. It
   * moves on to a newer version only if a write of its own series has made that.
   */
  readonly series?: string;
  /** Whether its source checks versions, so that it must not go out through one that does not. */
  readonly versioned?: boolean;
  /** How many wrappers went around its source's writes. It must not go out through fewer. */
  readonly wrappers?: number;
  /** For an undo, or a save that clashes: the row as it must still be, in the fields that are written. */
  readonly expected?: object;
  readonly idempotencyKey: string;
  /** For a create: whether it may have reached the server. */
  readonly tried?: boolean;
  /** The same for the rows of one bulk write, which go out together. */
  readonly bulk?: string;
  /** The tab that shows and sends it. No other tab changes it while that one is open. */
  readonly owner: string;
  /** Why the server refused it. */
  readonly refusal?: Pick<AdkError, 'kind' | 'message' | 'status' | 'fieldErrors' | 'current'>;
}

/** Whether this release can read `value`. What it cannot read, it leaves in place. */
export function isStoredWrite(value: unknown): value is StoredWrite {
  if (!isObject(value)) return false;
  const { version, operation, rowId, changes } = value;
  const isKnown = ['create', 'update', 'remove'].includes(operation as string);
  return version === 1 && isKnown && isId(rowId) && isObject(changes);
}

export function toRefusal(error: AdkError): StoredWrite['refusal'] {
  const { kind, message, status, fieldErrors, current } = error;
  return { kind, message, status, fieldErrors, current };
}

export function errorOf({ refusal }: StoredWrite): AdkError | null {
  return refusal ? new AdkError(refusal.kind, refusal.message, refusal) : null;
}

/** A random id. `crypto.randomUUID` is missing on a page without HTTPS. */
export function randomId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  // Some servers take only a version 4 UUID as an idempotency key.
  return hex.replace(/(.{8})(.{4}).(.{3}).(.{3})/, '$1-$2-4$3-8$4-');
}
