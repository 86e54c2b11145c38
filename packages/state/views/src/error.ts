/**
 * What went wrong:
 * - `name`: the name is blank or longer than 100 characters.
 * - `missing`: no view has that name.
 * - `corrupt`: the view cannot be read. It neither opens nor is saved over.
 * - `newer`: a later version of this library wrote the view. It neither opens nor is saved over.
 * - `outdated`: this list cannot apply the view's values, such as a filter on a dropped column.
 * - `partial`: the view opens, without a sort key or a state that this list lacks.
 * - `unstorable`: the present state would not open again, so it was not saved.
 * - `quota`: the store is full.
 * - `blocked`: the store failed or cannot be used, or there is no key.
 */
export type AdkViewsErrorKind =
  | 'name'
  | 'missing'
  | 'corrupt'
  | 'newer'
  | 'outdated'
  | 'partial'
  | 'unstorable'
  | 'quota'
  | 'blocked';

/** A failure of saved views. Its `message` is for developers; the raw failure is its `cause`. */
export class AdkViewsError extends Error {
  override readonly name = 'AdkViewsError';
  /** The sort of failure, for code to branch on. */
  readonly kind: AdkViewsErrorKind;
  /** The name of the view; empty if the views could not be listed. */
  readonly view: string;

  /** Makes an error of this `kind`. If `cause` is an `Error`, its message is added to `message`. */
  constructor(kind: AdkViewsErrorKind, view: string, cause?: unknown) {
    const detail = cause instanceof Error ? ` ${cause.message}` : '';
    super(`AdkViews: ${kind}${view && `, for "${view}"`}.${detail}`, { cause });
    this.kind = kind;
    this.view = view;
  }
}
