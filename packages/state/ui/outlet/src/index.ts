export {
  adkValue,
  type AdkAttachment,
  type AdkAttributes,
  type AdkBindings,
  type AdkClasses,
  type AdkModel,
} from './bindings';
export { provideAdkComponents, type AdkLazyComponent, type AdkRegistry } from './registry';
