import { AdkError, type ID } from '@adk/state';

/** A failed write. It keeps what was rejected, so that the user can retry or correct it. */
export class AdkWriteError<T> extends AdkError {
  constructor(
    error: AdkError,
    /** The row; for a create, the temporary id that it had. */
    readonly id: ID,
    /** What was attempted. */
    readonly operation: 'create' | 'update' | 'remove',
    /** The rejected draft or changes; empty for a remove. */
    readonly changes: Partial<T>,
    /** The row as the server has it, if it was on screen. */
    readonly row?: T,
  ) {
    super(error.kind, error.message, error);
  }
}

/** How a write ended. After a create, `id` is the one that the server gave. */
export type AdkWriteResult<T> =
  | { readonly ok: true; readonly id: ID }
  | { readonly ok: false; readonly id: ID; readonly error: AdkWriteError<T> };
