export { AdkWhere, provideAdkWhere, type AdkTypedWhere, type AdkWhereOptions } from './where';
