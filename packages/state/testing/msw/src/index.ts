export { collectionHandlers, type AdkCollectionOptions } from './collection-handlers';
