import type { AdkError } from '@adk/state';
import type { AdkLabel } from '@adk/state/ui/controls';

/** The selection bar's texts. A `count` is for choosing a plural, and `number` is how the locale writes it. */
export interface SelectionBarLabels {
  /** Names the bar: "Selection". */
  selectionBar?: AdkLabel;
  /** "3 selected". */
  selectedCount?: AdkLabel<{ count: number; number: string }>;
  /** Stands for the count of a select-all that has no total: "All matching selected, count not known yet". */
  selectedUnknown?: AdkLabel;
  /** Follows the count: "(2 out of view)". */
  selectedOutOfView?: AdkLabel<{ count: number; number: string }>;
  /** "Select all 95 matching". */
  selectAllMatching?: AdkLabel<{ count: number; number: string }>;
  /** "Clear selection". */
  clearSelection?: AdkLabel;
  /** Says that a bulk write runs, and names its progress bar: "Updating…" or "Deleting…". */
  bulkRunning?: AdkLabel<{ operation: 'update' | 'remove' }>;
  /** Stands for the progress until the rows are listed: "Finding the rows…". */
  bulkListing?: AdkLabel;
  /** The progress and the result: "Updated 3 of 5." or "Deleted 3 of 5." */
  bulkWritten?: AdkLabel<{
    operation: 'update' | 'remove';
    count: number;
    number: string;
    total: string;
  }>;
  /** "2 failed." */
  bulkFailed?: AdkLabel<{ count: number; number: string }>;
  /** "2 left alone." */
  bulkSkipped?: AdkLabel<{ count: number; number: string }>;
  /** "Stopped." after Stop, and otherwise "Stopped: " and the error's message. */
  bulkStopped?: AdkLabel<{ error: AdkError | null }>;
  /** The button that stops a bulk write: "Stop". */
  bulkStop?: AdkLabel;
  /** The button that goes on after a stop: "Continue". */
  bulkResume?: AdkLabel;
}

export const ENGLISH: Required<SelectionBarLabels> = {
  selectionBar: 'Selection',
  selectedCount: ({ number }) => `${number} selected`,
  selectedUnknown: 'All matching selected, count not known yet',
  selectedOutOfView: ({ number }) => `(${number} out of view)`,
  selectAllMatching: ({ number }) => `Select all ${number} matching`,
  clearSelection: 'Clear selection',
  bulkRunning: ({ operation }) => (operation === 'remove' ? 'Deleting…' : 'Updating…'),
  bulkListing: 'Finding the rows…',
  bulkWritten: ({ operation, number, total }) =>
    `${operation === 'remove' ? 'Deleted' : 'Updated'} ${number} of ${total}.`,
  bulkFailed: ({ number }) => `${number} failed.`,
  bulkSkipped: ({ number }) => `${number} left alone.`,
  bulkStopped: ({ error }) => (error ? `Stopped: ${error.message}` : 'Stopped.'),
  bulkStop: 'Stop',
  bulkResume: 'Continue',
};
