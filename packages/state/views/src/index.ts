export { AdkViewsError, type AdkViewsErrorKind } from './error';
export { provideAdkViews, type AdkViewsOptions } from './options';
export type { AdkStoredView, AdkViewStore } from './store';
export { AdkViews, type AdkSavedView } from './views';
