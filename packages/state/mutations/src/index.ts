export {
  AdkWriteError,
  type AdkBulkProgress,
  type AdkBulkResult,
  type AdkWriteResult,
} from '@adk/state/collection';
export type { AdkBulkTarget } from './bulk-target';
export { AdkMutations } from './mutations';
export { provideAdkMutations, type AdkMutationsOptions } from './options';
