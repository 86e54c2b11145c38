import type { Provider } from '@angular/core';
import type { AdkError } from '@adk/state';
import {
  defineDefaults,
  mistake,
  provideDefaults,
  say,
  withFieldErrors,
} from '@adk/state/internal';
import type { AdkLabel } from '@adk/state/ui/controls';

/** The table's texts, with their English defaults. Checkboxes and sorting use `provideAdkLabels`. */
export interface AdkTableLabels {
  /** Shown when there are no rows: "No rows". */
  empty?: AdkLabel;
  /** Shown on a page whose rows are all being removed: "More rows will show once the change is saved." */
  emptied?: AdkLabel;
  /** Shown during a load, while there are no rows: "Loading…". */
  loading?: AdkLabel;
  /** Shown after a failed load: the error's message. */
  loadFailed?: AdkLabel<{ error: AdkError }>;
  /** Follows that while earlier rows are still shown: "These are the rows from before." */
  earlierRows?: AdkLabel;
  /** Shown in an editor after a failed save: the server's words on `field`, or else the error's message and its words on other fields. */
  saveFailed?: AdkLabel<{ error: AdkError; field: string }>;
  /** Shown in an editor whose value has changed elsewhere: "This is now “Quince”. Press Enter to keep yours, or Escape to take theirs." */
  changedMeanwhile?: AdkLabel<{ text: string; value: unknown }>;
  /** Shown in an editor whose row is removed meanwhile: "This row has been removed. Copy what you need, then press Escape." */
  rowRemoved?: AdkLabel;
  /** The button that loads again: "Retry". */
  retry?: AdkLabel;
  /** Heads a group: "City: Oslo", or "City: none" when `text` is empty. */
  group?: AdkLabel<{ label: string; text: string }>;
  /** Follows that: "(12)". */
  groupSize?: AdkLabel<{ count: number }>;
  /** Names a group's checkbox: "Select City: Oslo". */
  selectGroup?: AdkLabel<{ name: string }>;
  /** Names the header's checkbox where not every row is drawn: "Select all matching rows". */
  selectMatching?: AdkLabel;
  /** Names the toggle of a row's details: "Details of Quince". */
  details?: AdkLabel<{ name: string }>;
  /** Names the toggle of a row's children: "Rows under Quince". */
  children?: AdkLabel<{ name: string }>;
  /** Names the column of toggles for a screen reader: "Expand". */
  toggles?: AdkLabel;
  /** Marks a row of a tree: "Its parent is missing." */
  orphan?: AdkLabel;
  /** Marks a row of a tree: "It is its own ancestor." */
  cycle?: AdkLabel;
  /** Stands in the footer before the grand totals: "Total". */
  total?: AdkLabel;
  /** Names the button of an editable cell: "Edit Name: Quince". */
  edit?: AdkLabel<{ label: string; text: string }>;
  /** Describes a row to a screen reader while it has a write that is not answered: "Saving…". */
  saving?: AdkLabel;
  /** Shown when a number editor holds something else: "Enter a number." */
  notANumber?: AdkLabel;
  /** Refuses digits that cannot be read: "Enter a number such as 1,234.5." If only `notANumber` is set, that is shown. */
  unclearNumber?: AdkLabel<{ text: string; example: string }>;
  /** Refuses a blank in a `required` column, whose header is `label`: "Enter a value." */
  required?: AdkLabel<{ label: string }>;
  /** Refuses a number below `min`: "Enter 0 or more." */
  tooSmall?: AdkLabel<{ min: string }>;
  /** Refuses a number above `max`: "Enter 100 or less." */
  tooLarge?: AdkLabel<{ max: string }>;
  /** Refuses a number with more than `decimals`: "Enter a whole number." or "Use at most 2 decimal places." */
  tooPrecise?: AdkLabel<{ decimals: number }>;
}

/** The labels in force. The built-in texts of editors are apart, for a table that has none. */
type TableLabels = AdkTableLabels & Required<Omit<AdkTableLabels, keyof EditingLabels>>;

/** The labels that only editors show. */
export type EditingLabels = Required<
  Pick<
    AdkTableLabels,
    | 'saveFailed'
    | 'changedMeanwhile'
    | 'rowRemoved'
    | 'notANumber'
    | 'unclearNumber'
    | 'required'
    | 'tooSmall'
    | 'tooLarge'
    | 'tooPrecise'
  >
>;

export const TABLE_LABELS = /* @__PURE__ */ defineDefaults<TableLabels>('AdkTableLabels', {
  empty: 'No rows',
  emptied: 'More rows will show once the change is saved.',
  loading: 'Loading…',
  loadFailed: ({ error }) => error.message,
  earlierRows: 'These are the rows from before.',
  retry: 'Retry',
  group: ({ label, text }) => `${label}: ${text || 'none'}`,
  groupSize: ({ count }) => `(${count.toLocaleString('en')})`,
  selectGroup: ({ name }) => `Select ${name}`,
  selectMatching: 'Select all matching rows',
  details: ({ name }) => `Details of ${name}`,
  children: ({ name }) => `Rows under ${name}`,
  toggles: 'Expand',
  orphan: 'Its parent is missing.',
  cycle: 'It is its own ancestor.',
  total: 'Total',
  edit: ({ label, text }) => (text ? `Edit ${label}: ${text}` : `Edit ${label}`),
  saving: 'Saving…',
});

export const EDITING_LABELS: EditingLabels = {
  rowRemoved: 'This row has been removed. Copy what you need, then press Escape.',
  saveFailed: ({ error, field }) => {
    const own = Object.hasOwn(error.fieldErrors, field) && error.fieldErrors[field].join(' ');
    return own || withFieldErrors(error);
  },
  changedMeanwhile: ({ text }) =>
    `${text ? `This is now “${text}”` : 'This has changed'}. Press Enter to keep yours, or Escape to take theirs.`,
  notANumber: 'Enter a number.',
  unclearNumber: ({ text, example }) =>
    text.replace(/\D/g, '').length > 15
      ? 'Enter a number with at most 15 digits.'
      : `Enter a number such as ${example}.`,
  required: 'Enter a value.',
  tooSmall: ({ min }) => `Enter ${min} or more.`,
  tooLarge: ({ max }) => `Enter ${max} or less.`,
  tooPrecise: ({ decimals }) =>
    decimals
      ? `Use at most ${decimals} decimal ${decimals === 1 ? 'place' : 'places'}.`
      : 'Enter a whole number.',
};

/** Sets texts for every table below, over those of enclosing injectors. */
export function provideAdkTableLabels(labels: AdkTableLabels): Provider {
  const bad = Object.entries(labels).find(
    ([, label]) => label !== undefined && typeof label !== 'string' && typeof label !== 'function',
  );
  if (bad) throw mistake(`provideAdkTableLabels: ${bad[0]}`, bad[1], 'Use text or a function.');
  const { notANumber } = labels;
  const unclearNumber =
    labels.unclearNumber ?? (notANumber === undefined ? undefined : () => say(notANumber));
  return provideDefaults(TABLE_LABELS, { ...labels, unclearNumber });
}
