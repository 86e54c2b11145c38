export { AdkFilter, type AdkFilterInput, type AdkTypedFilter } from './filter';
export { provideAdkFilter, type AdkFilterOptions } from './options';
