export { adkReferences, type AdkReferences, type AdkReferencesOptions } from './references';
