export { provideAdkUrlSync, type AdkUrlSyncOptions } from './options';
export { AdkUrlSync } from './url-sync';
