export { adkBind, type AdkBindingsOf, type AdkBound } from './bind';
export {
  adkValue,
  type AdkAttachment,
  type AdkAttributes,
  type AdkBindings,
  type AdkClasses,
  type AdkModel,
} from './bindings';
export type { AdkContent } from './content';
export { AdkOutlet, type AdkOutletChoice, type AdkOutletErrorContext } from './outlet';
export {
  lookUp as adkLookUp,
  provideAdkComponents,
  type AdkLazyComponent,
  type AdkRegistry,
} from './registry';
export { AdkTreeControls } from './tree/controls';
export { AdkTreeError } from './tree/error';
export type { AdkTreeControl, AdkTreeJson, AdkTreeNode } from './tree/format';
export { AdkTree } from './tree/tree';
export type { AdkTreeHandlers } from './tree/values';
