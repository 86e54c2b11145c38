export { AdkList, provideAdkList, type AdkListOptions } from './list';
