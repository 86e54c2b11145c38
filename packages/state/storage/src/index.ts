export { AdkStorageError, type AdkStorageErrorKind } from './error';
export {
  provideAdkPersist,
  type AdkPersistKey,
  type AdkPersistOptions,
  type AdkPersistPart,
  type AdkStorage,
} from './options';
export { AdkPersist } from './persist';
export {
  persistedSignal,
  type AdkPersistedSignal,
  type AdkPersistedSignalOptions,
} from './persisted-signal';
