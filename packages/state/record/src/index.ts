export { AdkRecord, type AdkRecordStatus } from './record';
export { adkReferences, type AdkReferences, type AdkReferencesOptions } from './references';
