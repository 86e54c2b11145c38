export { AdkLoader } from './loader';
export { provideAdkLoader, type AdkLoaderOptions } from './options';
export { provideAdkQuery, type AdkQueryPart } from './provide-query';
