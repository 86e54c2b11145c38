export type { AdkAggregate, AdkAggregates } from './aggregates';
export { AdkGroups } from './groups';
