export { AllPages, readForList, type ReadLimits } from './all-pages';
export { isGone, readByIds, readEach } from './by-id';
export { changeFilters } from './change-filters';
export { boundModel, injectChanges } from './changes';
export { checkCall } from './check-call';
export { advice, attempt, isObject, mistake, show, toAdkError, wholeNumber } from './checks';
export type { CountedSource } from './counted-source';
export { conflictWith, overwrittenFields } from './conflicts';
export {
  customStates,
  isStatePart,
  listsPart,
  sameValue,
  type CustomState,
  type StatePart,
} from './custom-state';
export { dayAfter, isDay, startOfDay } from './days';
export { defineDefaults, provideDefaults, type Defaults } from './defaults';
export { injectElement, listen, setAttribute } from './element';
export { checkExactIds, isUnsafeInteger } from './exact-ids';
export { withFieldErrors } from './field-errors';
export { fieldReader } from './field-reader';
export { cleanFilter } from './filter-value';
export { cleanFilters, sameJson, type Filters } from './filters';
export { guarded } from './guard';
export { findId, idFieldOf, isId, isTempId, keyOf, newTempId } from './ids';
export { LatestRequest } from './latest-request';
export { isPlain, mapLeaves } from './leaves';
export { formatLocaleNumber, numberFormatFor, parseLocaleNumber } from './locale-number';
export { warnIfNeverFilled } from './missing-loader';
export { withMockDefaults, type MockDefaults } from './mock-defaults';
export { KeyedNotifier, Notifier } from './notifiers';
export { isOutage } from './outage';
export { keepsMethodsOf, mayWriteMany, OPTIONAL_METHODS } from './overrides';
export { PageReader, type IdReader, type Place } from './page-reader';
export { looksLike } from './looks-like';
export { patched, pick } from './patched';
export { mapDateFields, withPlainDays } from './plain-days';
export { notPlainJson } from './plain-json';
export { capture, Press } from './press';
export { rangeTest, toTime } from './range-test';
export { requiredPiece, type PieceNames } from './required-piece';
export { resourcePath } from './resource-path';
export { checkResult, hasMore } from './results';
export { rowName, shortened } from './row-name';
export { exceededLimit } from './saved-limits';
export { checkLabels, say } from './say';
export { checkSchema, isPartOfRow, parseRow } from './schema';
export { optionalBoolean, optionalWholeNumber, writable } from './settings';
export { injectCurrent, injectIsCurrent, injectLater, injectRequired } from './siblings';
export { createWatcher, Dependencies, live, type Watcher } from './signal-graph';
export { checkedSortKeys } from './sort-keys';
export { compareValues, isEmpty } from './value-order';
export { runWalk, runWalkNow, type Paging, type Walk } from './walk';
export { Workload } from './workload';
export {
  checkedCondition,
  isCondition,
  MAX_WHERE_CONDITIONS,
  MAX_WHERE_DEPTH,
} from './where/check';
export { conditionTest } from './where/evaluate';
export { fieldOf, testsOf, type FieldTest } from './where/tree';
export { Expansion } from './expansion';
export { RowJournal, type RowEdit } from './row-journal';
export { countBelow } from './count-below';
export { inSteps } from './in-steps';
export { Upkeep, type Structure } from './upkeep';
export { textOrder } from './text-order';
