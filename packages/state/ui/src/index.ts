export type { AdkFilterOption } from './field-filter/choice-field';
export { AdkFieldFilter } from './field-filter/field-filter';
export type { AdkFilterField } from './filter-builder/fields';
export { AdkFilterBuilder } from './filter-builder/filter-builder';
export { ADK_UI } from './imports';
export { provideAdkUiLabels, type AdkUiLabels } from './labels';
export { AdkPaginator } from './paginator/paginator';
export { AdkQuickAdd } from './quick-add/quick-add';
export { AdkSavedViews } from './saved-views/saved-views';
export { AdkBulkRemove, AdkBulkUpdate } from './selection-bar/bulk-buttons';
export { AdkSelectionBar, type AdkBulkConfirm } from './selection-bar/selection-bar';
export { AdkUndoKeys } from './undo-notice/undo-keys';
export { AdkUndoNotice } from './undo-notice/undo-notice';
export {
  AdkWriteNotice,
  provideAdkWriteNotice,
  type AdkWriteNoticeOptions,
} from './write-notice/write-notice';
