export { AdkSort, provideAdkSort, type AdkSortOptions, type AdkTypedSort } from './sort';
