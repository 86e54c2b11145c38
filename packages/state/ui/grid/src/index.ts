export { AdkGrid } from './grid';
