export { collection } from './collection';
export { ngAdd } from './ng-add';
