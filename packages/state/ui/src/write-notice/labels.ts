import type { AdkWriteError } from '@adk/state/collection';
import { attempt, shortened, withFieldErrors } from '@adk/state/internal';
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
  /** For a long bulk write that no selection bar shows: "Saved 20 of 200 rows." */
  writingRows?: AdkLabel<{ succeeded: number; total: number }>;
  /** Stops that bulk write: "Stop". */
  stopWrites?: AdkLabel;
  /** Goes on with the rest of that bulk write: "Continue". */
  resumeWrites?: AdkLabel;
  /** Sends a failed write again: "Retry". */
  retryWrite?: AdkLabel;
  /** Sends every failed write again: "Retry all". */
  retryAllWrites?: AdkLabel;
  /** Opens a refused write's form, with `adkEdit`: "Edit". */
  editWrite?: AdkLabel;
  /** Forgets a failure: "Dismiss". */
  dismissWrite?: AdkLabel;
  /** Forgets every failure: "Dismiss all". */
  dismissAllWrites?: AdkLabel;
  /** Shows one field of a conflict: "price: yours is 12, theirs is 15." */
  conflictField?: AdkLabel<{ field: string; mine: unknown; theirs: unknown }>;
  /** Writes the user's version over the other: "Keep mine". */
  keepMine?: AdkLabel;
  /** Gives up the user's version: "Take theirs". */
  takeTheirs?: AdkLabel;
  /** Lists more of the failures: "Show more". */
  moreFailures?: AdkLabel;
}

const VERBS = {
  create: ['add', 'added'],
  update: ['change', 'changed'],
  remove: ['delete', 'deleted'],
};

function valueText(value: unknown): string {
  if (value == null || value === '') return 'empty';
  if (typeof value === 'string') return `“${shortened(value)}”`;
  return shortened(
    (typeof value === 'object' && attempt(() => JSON.stringify(value))) || String(value),
  );
}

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
  writingRows: ({ succeeded, total }) => `Saved ${succeeded} of ${total} rows.`,
  stopWrites: 'Stop',
  resumeWrites: 'Continue',
  retryWrite: 'Retry',
  retryAllWrites: 'Retry all',
  editWrite: 'Edit',
  dismissWrite: 'Dismiss',
  dismissAllWrites: 'Dismiss all',
  conflictField: ({ field, mine, theirs }) =>
    `${field}: yours is ${valueText(mine)}, theirs is ${valueText(theirs)}.`,
  keepMine: 'Keep mine',
  takeTheirs: 'Take theirs',
  moreFailures: 'Show more',
};
