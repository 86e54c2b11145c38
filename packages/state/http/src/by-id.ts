export { readMany } from './read-many';
export { readOne } from './read-one';
