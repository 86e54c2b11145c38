export { AdkFieldError } from './field-error';
export { AdkFormNotice, type AdkFormField } from './form-notice';
export { provideAdkFormLabels, type AdkFormLabels } from './labels';
