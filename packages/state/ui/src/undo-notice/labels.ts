import type { AdkLabel } from '@adk/state/ui/controls';

/** The texts of `AdkUndoNotice`. A `count` is for choosing a plural, and `number` is how the locale writes it. */
export interface UndoNoticeLabels {
  /** Says what was done: "Deleted “Quince”" or "Changed 40 rows". Only a single row has a `name`. */
  stepDone?: AdkLabel<{
    operation: 'create' | 'update' | 'remove';
    name: string | undefined;
    count: number;
    number: string;
  }>;
  /** Says what was undone: "Restored “Quince”" or "Undid the change to 40 rows". */
  stepUndone?: UndoNoticeLabels['stepDone'];
  /** The button that takes the step back: "Undo". */
  undo?: AdkLabel;
  /** The button that does it again: "Redo". */
  redo?: AdkLabel;
}

const DONE = { create: 'Added', update: 'Changed', remove: 'Deleted' };
const UNDONE = { create: 'Undid adding', update: 'Undid the change to', remove: 'Restored' };

function rows({ name, count, number }: { name?: string; count: number; number: string }): string {
  return name ? `“${name}”` : `${number} ${count === 1 ? 'row' : 'rows'}`;
}

export const ENGLISH: Required<UndoNoticeLabels> = {
  stepDone: (step) => `${DONE[step.operation]} ${rows(step)}`,
  stepUndone: (step) => `${UNDONE[step.operation]} ${rows(step)}`,
  undo: 'Undo',
  redo: 'Redo',
};
