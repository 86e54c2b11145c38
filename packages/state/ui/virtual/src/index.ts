export { AdkVirtualRows } from './virtual-rows';
