export { changeFilters } from './change-filters';
export { injectChanges, type Changes } from './changes';
export { advice, isObject, mistake, show, toAdkError, wholeNumber } from './checks';
export { defineDefaults, provideDefaults, type Defaults } from './defaults';
export { injectElement, listen, setAttribute } from './element';
export { checkExactIds, isUnsafeInteger } from './exact-ids';
export { fieldReader } from './field-reader';
export { cleanFilter } from './filter-value';
export { cleanFilters, sameJson, type Filters } from './filters';
export { isId, isTempId, keyOf, newTempId } from './ids';
export { live } from './live';
export { localViews, shownIds } from './local-views';
export { boundModel, type Model } from './model';
export { KeyedNotifier, Notifier } from './notifiers';
export { PageReader, type Place } from './page-reader';
export { patched } from './patched';
export { readAll } from './read-all';
export { readerOf, requireSource } from './reading';
export { checkResult, hasMore } from './results';
export { rowFeeds, type RowFeed, type RowWatcher } from './row-feed';
export { ROW_LABEL } from './row-label';
export { exceededLimit } from './saved-limits';
export { say } from './say';
export { optionalBoolean, optionalWholeNumber, writable } from './settings';
export { injectCurrent, injectIsCurrent, injectLater, injectRequired } from './siblings';
export {
  EXTEND_QUERY,
  injectWiring,
  Wiring,
  type LoadOptions,
  type Reader,
  type Sent,
  type Served,
  type View,
} from './wiring';
export { Workload } from './workload';
