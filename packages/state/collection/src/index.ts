export {
  injectAdkCollection,
  type AdkChange,
  type AdkCollection,
  type AdkPiece,
} from './collection';
export { ADK_INSPECTOR, adkConnectorOf, injectAdkConnector, type AdkConnector } from './connector';
export { createAdkCollection, type AdkCollectionOptions } from './create';
export type {
  AdkArrangement,
  AdkColumnDefinition,
  AdkHooks,
  AdkKeys,
  AdkLayoutHook,
  AdkLiveHook,
  AdkLoad,
  AdkLoadedPages,
  AdkLoaderHook,
  AdkLoadEvent,
  AdkLoadOptions,
  AdkRanking,
  AdkRowEvent,
  AdkShownColumn,
  AdkState,
  AdkViewHook,
  AdkWhereHook,
} from './hooks';
export { adkFollowRows, type AdkRowChanges } from './matching';
export { adkPieceClass, adkRegisterPiece } from './piece-classes';
export {
  provideAdkHook,
  provideAdkKeys,
  provideAdkSourceWrapper,
  provideAdkState,
} from './providers';
export type { AdkBulkProgress, AdkBulkResult, AdkBulkWrite } from './queue/bulk';
export { adkDeferWrite, type AdkDeferredWrite } from './queue/deferred-write';
export type { AdkQueuedWrite } from './queue/queued-write';
export { AdkWriteError, type AdkConflict, type AdkWrite, type AdkWriteResult } from './queue/write';
export type { AdkBulkRequest, AdkWriteRequest } from './queue/requests';
export { AdkShownFailures, type AdkShownFailure } from './queue/shown-failures';
export { adkWriteMany } from './queue/write-many';
export { injectAdkWriteQueue, type AdkWriteQueue } from './queue/write-queue';
export { ADK_WRITES, type AdkWrites } from './queue/writes';
export type { AdkMatch } from './read-all';
export {
  adkRowModel,
  adkRowsOf,
  type AdkEntry,
  type AdkGroupEntry,
  type AdkPlaceholderEntry,
  type AdkRowEntry,
  type AdkRowModel,
  type AdkRowsHook,
} from './row-model';
export { injectAdkInbox, type AdkInbox } from './rows/inbox';
export { injectAdkPeek } from './rows/peek';
export type { AdkRowChange } from './rows/row-change';
export { injectAdkResourceChanges, type AdkWriteEvent } from './rows/resources';
export { injectAdkWithPending } from './rows/with-pending';
export { withSchema } from './with-schema';
