export { AdkTreeForm } from './tree-form';
