export { provideAdkWindow, type AdkWindowOptions } from './options';
export { AdkWindow } from './window';
