export { AdkSort, provideAdkSort, type AdkSortOptions } from './sort';
