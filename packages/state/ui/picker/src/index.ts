export { provideAdkPickerLabels, type AdkPickerLabels } from './labels';
export { AdkReferencePicker } from './reference-picker';
