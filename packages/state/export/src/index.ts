export type { AdkExportColumn } from './cells';
export { AdkExport, type AdkExportOptions, type AdkExportProgress } from './export';
