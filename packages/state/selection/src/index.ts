export { provideAdkSelection, type AdkSelectionOptions } from './options';
export { AdkSelection } from './selection';
export type { AdkSelectionScope, AdkSelectionValue } from './value';
