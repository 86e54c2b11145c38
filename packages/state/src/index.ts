export type {
  AdkFilterValue,
  AdkPinnableSource,
  AdkQuery,
  AdkRange,
  AdkReadOptions,
  AdkResult,
  AdkRowFeed,
  AdkRowWatcher,
  AdkSortKey,
  AdkSource,
  AdkValue,
  ID,
  Identifiable,
  Page,
} from './contracts';
export { AdkError, type AdkErrorKind } from './error';
export { ADK_LIST, ADK_SOURCE, provideAdkSource, type AdkRows } from './providers';
export type { AdkFilterOf, AdkPath, AdkPieceType, AdkValueAt } from './row-types';
