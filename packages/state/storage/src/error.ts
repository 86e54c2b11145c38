/**
 * What went wrong:
 * - `corrupt`: the entry, or one part of it, cannot be read or exceeds a limit.
 * - `newer`: a later version of the app or of this library wrote the entry.
 * - `migration`: the entry is older, and `migrate` is missing or failed.
 * - `unstorable`: a value would not come back as it is or exceeds a limit, so its part was not saved.
 * - `quota`: the store is full.
 * - `blocked`: the store cannot be used.
 */
export type AdkStorageErrorKind =
  'corrupt' | 'newer' | 'migration' | 'unstorable' | 'quota' | 'blocked';

/** A failure to save or restore. Its `message` is for developers; the raw failure is its `cause`. */
export class AdkStorageError extends Error {
  override readonly name = 'AdkStorageError';
  /** The sort of failure, for code to branch on. */
  readonly kind: AdkStorageErrorKind;

  /** Makes an error of this `kind`. If `cause` is an `Error`, its message is added to `message`. */
  constructor(kind: AdkStorageErrorKind, message: string, cause?: unknown) {
    super(cause instanceof Error ? `${message} ${cause.message}` : message, { cause });
    this.kind = kind;
  }
}
