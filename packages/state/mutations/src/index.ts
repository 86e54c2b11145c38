export type { AdkBulkProgress, AdkBulkResult, AdkBulkTarget } from './bulk';
export { AdkMutations } from './mutations';
export { provideAdkMutations, type AdkMutationsOptions } from './options';
export { AdkWriteError, type AdkWriteResult } from './outcome';
