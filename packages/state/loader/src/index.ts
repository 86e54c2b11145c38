export { AdkLoader } from './loader';
export { provideAdkLoader, type AdkLoaderOptions } from './options';
