import type { Provider } from '@angular/core';
import type { AdkError, ID } from '@adk/state';
import { checkLabels, defineDefaults, provideDefaults } from '@adk/state/internal';
import type { AdkLabel } from '@adk/state/ui/controls';

/** The picker's texts, with their English defaults. */
export interface AdkPickerLabels {
  /** Names the list: "Choices". */
  choices?: AdkLabel;
  /** Names the button that empties the picker: "Clear". */
  clear?: AdkLabel;
  /** Stands for the choices or the chosen row until they come: "Loading…". */
  loading?: AdkLabel;
  /** Says that there are no choices: "Nothing matches “acme”.", or "Nothing to choose from." */
  empty?: AdkLabel<{ search: string }>;
  /** Announces "20 of 35 choices", or "20 choices" when `total` is `null`. */
  found?: AdkLabel<{ count: number; total: number | null }>;
  /** Says that no row has the chosen id: "“7” was not found." */
  missing?: AdkLabel<{ id: ID }>;
  /** Says why the choices or the chosen row could not be read: the error's message. */
  failed?: AdkLabel<{ error: AdkError }>;
  /** The button after a failure: "Retry". */
  retry?: AdkLabel;
}

export const PICKER_LABELS = /* @__PURE__ */ defineDefaults<Required<AdkPickerLabels>>(
  'AdkPickerLabels',
  {
    choices: 'Choices',
    clear: 'Clear',
    loading: 'Loading…',
    empty: ({ search }) => (search ? `Nothing matches “${search}”.` : 'Nothing to choose from.'),
    found: ({ count, total }) =>
      `${count}${total ? ` of ${total}` : ''} ${(total || count) === 1 ? 'choice' : 'choices'}`,
    missing: ({ id }) => `“${id}” was not found.`,
    failed: ({ error }) => error.message,
    retry: 'Retry',
  },
);

/** Sets texts for every picker below, over those of enclosing injectors. */
export function provideAdkPickerLabels(labels: AdkPickerLabels): Provider {
  checkLabels('provideAdkPickerLabels', labels);
  return provideDefaults(PICKER_LABELS, labels);
}
