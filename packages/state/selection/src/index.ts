export {
  AdkSelection,
  provideAdkSelection,
  type AdkSelectionOptions,
  type AdkSelectionValue,
} from './selection';
