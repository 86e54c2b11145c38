export { AdkList, provideAdkList, type AdkListOptions } from './list';
export type { AdkRowFeed, AdkRowWatcher } from './list-store';
