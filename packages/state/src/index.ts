export type { AdkCondition, AdkFields, AdkFieldType, AdkOperator } from './conditions';
export type {
  AdkFilterValue,
  AdkManyResult,
  AdkManyTarget,
  AdkQuery,
  AdkRange,
  AdkReadOptions,
  AdkResult,
  AdkSortKey,
  AdkSource,
  AdkSourceExtras,
  AdkValue,
  AdkWriteOptions,
  ID,
  Identifiable,
  Page,
} from './contracts';
export { AdkError, type AdkErrorKind } from './error';
export { ADK_SOURCE, provideAdkSource } from './providers';
export type { AdkFilterOf, AdkPath, AdkPieceType, AdkValueAt } from './row-types';
export type { AdkSchema } from './schema';
