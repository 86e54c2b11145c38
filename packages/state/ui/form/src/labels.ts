import type { Provider } from '@angular/core';
import { checkLabels, defineDefaults, provideDefaults } from '@adk/state/internal';
import type { AdkLabel } from '@adk/state/ui/controls';

/** The texts of a form's parts, with their English defaults. */
export interface AdkFormLabels {
  /** Stands above the fields that clash: "Someone else has changed this too. Nothing of yours is saved yet." */
  clash?: AdkLabel;
  /** Shown if none clashes: "Someone else has changed Price. Save again to keep both changes." `fields` can be empty. */
  noClash?: AdkLabel<{ fields: readonly string[] }>;
  /** A column of the two versions: "Field", "Mine" or "Theirs". */
  heading?: AdkLabel<{ column: 'field' | 'mine' | 'theirs' }>;
  /** The text of a value whose field has no format or label for it: "Yes", "No", "(empty)" or the value. */
  value?: AdkLabel<{ value: unknown }>;
  /** Saves the user's version: "Keep mine". */
  keepMine?: AdkLabel;
  /** Shows the other version: "Take theirs". */
  takeTheirs?: AdkLabel;
  /** Stands for a field's error that has no other words: "Check this value." */
  invalid?: AdkLabel;
}

export const FORM_LABELS = /* @__PURE__ */ defineDefaults<Required<AdkFormLabels>>(
  'AdkFormLabels',
  {
    clash: 'Someone else has changed this too. Nothing of yours is saved yet.',
    noClash: ({ fields }) =>
      `Someone else has changed ${fields.join(', ') || 'other details'}. Save again to keep both changes.`,
    heading: ({ column }) => ({ field: 'Field', mine: 'Mine', theirs: 'Theirs' })[column],
    value: ({ value }) => {
      if (typeof value === 'boolean') return value ? 'Yes' : 'No';
      if (value instanceof Date) return value.toLocaleString();
      return value && typeof value === 'object'
        ? JSON.stringify(value)
        : String(value ?? '') || '(empty)';
    },
    keepMine: 'Keep mine',
    takeTheirs: 'Take theirs',
    invalid: 'Check this value.',
  },
);

/** Sets texts for every form notice and field error below, over those of enclosing injectors. */
export function provideAdkFormLabels(labels: AdkFormLabels): Provider {
  checkLabels('provideAdkFormLabels', labels);
  return provideDefaults(FORM_LABELS, labels);
}
