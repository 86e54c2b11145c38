export { AdkColumns } from './columns';
export type { AdkColumnChange, AdkColumnState } from './state';
