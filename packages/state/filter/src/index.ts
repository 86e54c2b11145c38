export { AdkFilter, type AdkFilterInput } from './filter';
export { provideAdkFilter, type AdkFilterOptions } from './options';
