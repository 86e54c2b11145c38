import type { Provider } from '@angular/core';
import type { AdkError } from '@adk/state';
import { defineDefaults, mistake, provideDefaults } from '@adk/state/internal';
import type { AdkLabel } from '@adk/state/ui/controls';

/** Everything that the table says. Its checkboxes and sort buttons follow `provideAdkLabels`. */
export interface AdkTableLabels {
  /** Shown when there are no rows. */
  empty?: AdkLabel;
  /** Shown during a load, while there are no rows. */
  loading?: AdkLabel;
  /** Shown after a failed load. */
  loadFailed?: AdkLabel<{ error: AdkError }>;
  /** The button that loads again. */
  retry?: AdkLabel;
  /** Names the button of an editable cell. */
  edit?: AdkLabel<{ label: string; text: string }>;
  /** Shown when a number editor holds something else. */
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
