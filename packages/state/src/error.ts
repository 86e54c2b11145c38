/**
 * What went wrong:
 * - `network`: no reply came.
 * - `timeout`: no reply came in time.
 * - `http`: the server refused; see `status`.
 * - `past-end`: the server refused a page that does not exist. The loader recovers from this.
 * - `invalid-reply`: the reply is not what was asked for.
 * - `unsupported`: the source cannot express the request, so nothing was sent.
 * - `too-many-rows`: reading every row would pass the stated limit.
 * - `conflict`: someone else has changed the row since the user saw it, so nothing was written.
 * - `cancelled`: the write was taken back before it was sent, as by an undo.
 * - `unknown`: a source or an interceptor threw something else; see `cause`.
 */
export type AdkErrorKind =
  | 'network'
  | 'timeout'
  | 'http'
  | 'past-end'
  | 'invalid-reply'
  | 'unsupported'
  | 'too-many-rows'
  | 'conflict'
  | 'cancelled'
  | 'unknown';

/** A failed read or write. Its `message` is safe to show; the raw failure is its `cause`. */
export class AdkError extends Error {
  override readonly name = 'AdkError';
  /** The sort of failure, for code to branch on. */
  readonly kind: AdkErrorKind;
  /** The HTTP status; `null` when there was no reply. */
  readonly status: number | null;
  /** The server's complaints by field name; empty when it made none. */
  readonly fieldErrors: Readonly<Record<string, readonly string[]>>;
  /** With a `conflict`, the row as the server has it now. If a source leaves it out, it is read. */
  declare readonly current?: unknown;

  /** Give it a `message` that is safe to show to a user. */
  constructor(
    kind: AdkErrorKind,
    message: string,
    details: Partial<Pick<AdkError, 'status' | 'fieldErrors' | 'cause' | 'current'>> = {},
  ) {
    super(message, { cause: details.cause });
    this.kind = kind;
    this.status = details.status ?? null;
    this.fieldErrors = details.fieldErrors ?? {};
    if (details.current) this.current = details.current;
  }
}
