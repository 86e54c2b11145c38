export { AdkExportMenu } from './export-menu';
export { provideAdkExportLabels, type AdkExportLabels } from './labels';
