export { AdkSelection, provideAdkSelection, type AdkSelectionOptions } from './selection';
export type { AdkSelectionScope, AdkSelectionValue } from './value';
