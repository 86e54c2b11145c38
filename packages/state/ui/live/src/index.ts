export { AdkConnectionStatus } from './connection-status';
export { provideAdkLiveLabels, type AdkLiveLabels } from './labels';
export { AdkNewRowsNotice } from './new-rows-notice';
