export { AdkStorageError, type AdkStorageErrorKind } from './error';
export {
  provideAdkPersist,
  type AdkPersistKey,
  type AdkPersistOptions,
  type AdkPersistPart,
  type AdkStorage,
} from './options';
export { AdkPersist, provideAdkPersistKey } from './persist';
export {
  persistedSignal,
  type AdkPersistedSignal,
  type AdkPersistedSignalOptions,
} from './persisted-signal';
