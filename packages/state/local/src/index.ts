export { AdkLocalView } from './local-view';
export {
  provideAdkLocalView,
  type AdkComparators,
  type AdkLocalViewOptions,
  type AdkPredicates,
} from './options';
