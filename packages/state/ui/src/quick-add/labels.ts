import type { AdkLabel } from '@adk/state/ui/controls';

/** The texts of `AdkQuickAdd`. */
export interface QuickAddLabels {
  /** The button: "Add". */
  add?: AdkLabel;
  /** The hint in the input once the server has the row: "Added “Quince”." */
  added?: AdkLabel<{ text: string }>;
  /** Refuses a blank: "Type something to add." */
  addBlank?: AdkLabel<{ label: string }>;
}

export const ENGLISH: Required<QuickAddLabels> = {
  add: 'Add',
  added: ({ text }) => `Added “${text}”.`,
  addBlank: 'Type something to add.',
};
