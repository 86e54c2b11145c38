export type { AdkFormConflict } from './conflict';
export { adkLeaveGuard, provideAdkRecordForm, type AdkRecordFormOptions } from './leaving';
export { AdkRecordForm } from './record-form';
