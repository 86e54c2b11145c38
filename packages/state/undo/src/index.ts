export { provideAdkUndo, type AdkUndoOptions } from './options';
export type { AdkUndoStep } from './step';
export { AdkUndo } from './undo';
