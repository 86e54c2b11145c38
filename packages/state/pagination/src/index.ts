export { AdkPagination } from './pagination';
export { provideAdkPagination, type AdkPaginationOptions } from './options';
export type { AdkRowRange } from './position';
