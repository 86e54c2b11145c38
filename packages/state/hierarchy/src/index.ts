export { AdkHierarchy } from './hierarchy';
export type { AdkLazyChildren } from './lazy-children';
