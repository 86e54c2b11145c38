export { injectChanges, type Changes } from './changes';
export { isObject, mistake, show, toAdkError, wholeNumber } from './checks';
export { defineDefaults, type Defaults } from './defaults';
export { isId, keyOf } from './ids';
export { KeyedNotifier, Notifier } from './notifiers';
export { checkResult, hasMore } from './results';
export { optionalBoolean, optionalWholeNumber, writable } from './settings';
export { injectCurrent, injectLater, injectRequired } from './siblings';
export { injectWiring, Wiring, type Endpoint, type Served } from './wiring';
