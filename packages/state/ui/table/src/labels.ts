import type { Provider } from '@angular/core';
import type { AdkError } from '@adk/state';
import { defineDefaults, mistake, provideDefaults } from '@adk/state/internal';
import type { AdkLabel } from '@adk/state/ui/controls';

/** The table's texts, with their English defaults. Checkboxes and sorting use `provideAdkLabels`. */
export interface AdkTableLabels {
  /** Shown when there are no rows: "No rows". */
  empty?: AdkLabel;
  /** Shown during a load, while there are no rows: "Loading…". */
  loading?: AdkLabel;
  /** Shown after a failed load: the error's message. */
  loadFailed?: AdkLabel<{ error: AdkError }>;
  /** The button that loads again: "Retry". */
  retry?: AdkLabel;
  /** Names the button of an editable cell: "Edit Name: Quince". */
  edit?: AdkLabel<{ label: string; text: string }>;
  /** Shown when a number editor holds something else: "Enter a number." */
  notANumber?: AdkLabel;
}

export const TABLE_LABELS = /* @__PURE__ */ defineDefaults<Required<AdkTableLabels>>(
  'AdkTableLabels',
  {
    empty: 'No rows',
    loading: 'Loading…',
    loadFailed: ({ error }) => error.message,
    retry: 'Retry',
    edit: ({ label, text }) => (text ? `Edit ${label}: ${text}` : `Edit ${label}`),
    notANumber: 'Enter a number.',
  },
);

/** Sets texts for every table below, over those of enclosing injectors. */
export function provideAdkTableLabels(labels: AdkTableLabels): Provider {
  const bad = Object.entries(labels).find(
    ([, label]) => label !== undefined && typeof label !== 'string' && typeof label !== 'function',
  );
  if (bad) throw mistake(`provideAdkTableLabels: ${bad[0]}`, bad[1], 'Use text or a function.');
  return provideDefaults(TABLE_LABELS, labels);
}
