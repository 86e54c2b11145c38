export { checkWriteSchedules } from './one-screen';
export { checkAppSchedules } from './whole-app';
