export { AdkArrayTable } from './array-table';
export type { AdkCellEdit, AdkColumn, AdkColumnOption } from './column';
export { AdkDetailTemplate } from './detail';
export { ADK_TABLE } from './imports';
export { provideAdkTableLabels, type AdkTableLabels } from './labels';
export { AdkReadonlyTable } from './readonly-table';
export { injectAdkValidator } from './rules';
export { AdkTable } from './table';
export {
  AdkCellTemplate,
  AdkEmptyTemplate,
  AdkErrorTemplate,
  AdkFooterTemplate,
  AdkHeaderTemplate,
  AdkLoadingTemplate,
  AdkRowTemplate,
  type AdkRowContext,
  type AdkTableErrorContext,
} from './templates';
export { adkColumns, type AdkTypedColumn } from './typed-columns';
