export { AdkCache } from './cache';
export { provideAdkCache, type AdkCacheOptions } from './options';
export { AdkCacheStore } from './store';
