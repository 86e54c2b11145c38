import type { AdkWriteError } from '@adk/state/collection';
import { withFieldErrors } from '@adk/state/internal';
import type { AdkLabel } from '@adk/state/ui/controls';

/** The texts of `AdkWriteNotice`. */
export interface WriteNoticeLabels {
  /** Shown when a write takes long: "Still saving. Keep this page open." */
  stillSaving?: AdkLabel;
  /** Says what failed: "Could not change “Quince”." or "“Quince” may not have been changed." */
  writeFailed?: AdkLabel<{ name: string | undefined; failure: AdkWriteError<object> }>;
  /** Says why: the failure's message, and then what the server said of each field. */
  writeReason?: AdkLabel<{ failure: AdkWriteError<object> }>;
  /** Stands above several failures: "12 changes failed." */
  writesFailed?: AdkLabel<{ count: number }>;
  /** For a bulk write whose screen is closed: "Stopped after 20 of 200 rows.", and the reason. */
  bulkInterrupted?: AdkLabel<{ succeeded: number; total: number | null; reason: string }>;
  /** Goes on with the rest of that bulk write: "Continue". */
  resumeWrites?: AdkLabel;
  /** Sends a failed write again: "Retry". */
  retryWrite?: AdkLabel;
  /** Sends every failed write again: "Retry all". */
  retryAllWrites?: AdkLabel;
  /** Forgets a failure: "Dismiss". */
  dismissWrite?: AdkLabel;
  /** Forgets every failure: "Dismiss all". */
  dismissAllWrites?: AdkLabel;
  /** Lists more of the failures: "Show more". */
  moreFailures?: AdkLabel;
}

const VERBS = {
  create: ['add', 'added'],
  update: ['change', 'changed'],
  remove: ['delete', 'deleted'],
};

export const ENGLISH: Required<WriteNoticeLabels> = {
  stillSaving: 'Still saving. Keep this page open.',
  writeFailed: ({ name, failure: { id, operation, outcome } }) => {
    const [verb, done] = VERBS[operation];
    const row = name ? `“${name}”` : operation === 'create' ? 'the new row' : `row ${id}`;
    if (outcome === 'refused') return `Could not ${verb} ${row}.`;
    const risk =
      operation === 'create' ? ' Look for it before you retry, or it may be added twice.' : '';
    return `${row[0].toUpperCase()}${row.slice(1)} may not have been ${done}.${risk}`;
  },
  writeReason: ({ failure }) => withFieldErrors(failure),
  writesFailed: ({ count }) => `${count} changes failed.`,
  bulkInterrupted: ({ succeeded, total, reason }) =>
    total === null ? reason : `Stopped after ${succeeded} of ${total} rows. ${reason}`,
  resumeWrites: 'Continue',
  retryWrite: 'Retry',
  retryAllWrites: 'Retry all',
  dismissWrite: 'Dismiss',
  dismissAllWrites: 'Dismiss all',
  moreFailures: 'Show more',
};
