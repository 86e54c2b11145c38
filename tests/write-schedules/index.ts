export { checkWriteSchedules } from './one-screen';
export { checkAppSchedules } from './whole-app';
export { checkUndoSchedules } from './records-and-undo';
