import type { AdkLabel } from '@adk/state/ui/controls';

/** The texts of `AdkQuickAdd`. */
export interface QuickAddLabels {
  /** The button: "Add". */
  add?: AdkLabel;
  /** Refuses a blank: "Type something to add." */
  addBlank?: AdkLabel<{ label: string }>;
}

export const ENGLISH: Required<QuickAddLabels> = {
  add: 'Add',
  addBlank: 'Type something to add.',
};
