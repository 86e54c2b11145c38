export { AdkColumnControls } from './column-controls';
export { AdkColumnMenu } from './column-menu';
export { provideAdkColumnLabels, type AdkColumnLabels } from './labels';
