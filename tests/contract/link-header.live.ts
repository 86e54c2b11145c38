import type { AdkValue } from '@adk/state';
import { linkHeaderDialect, type AdkLinkHeaderOptions } from '@adk/state/http';
import { itConforms } from './conformance';
import { describeContract } from './contract';
import { startJsonServerV0 } from './servers/start';
import { describeWrites } from './writes';

/** json-server 0.17 as a team would describe it. */
const options: AdkLinkHeaderOptions = {
  pageParam: '_page',
  limitParam: '_limit',
  searchParam: 'q',
  sort: (keys) => ({
    _sort: keys.map(({ key }) => key).join(),
    _order: keys.map(({ direction }) => direction).join(),
  }),
  filter(key, value) {
    if (typeof value !== 'object' || Array.isArray(value)) return { [key]: value as AdkValue };
    const { min, max } = value as { min?: AdkValue; max?: AdkValue };
    return { [`${key}_gte`]: min, [`${key}_lte`]: max };
  },
  where(test) {
    if (!('key' in test)) return undefined;
    const { key, op, value } = test;
    if (op === 'eq' || op === 'in') return { [key]: value };
    if (op === 'gte' || op === 'lte') return { [`${key}_${op}`]: value };
    if (op !== 'contains') return undefined;
    return { [`${key}_like`]: `${value}`.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&') };
  },
};
const backEnd = { start: startJsonServerV0, path: '/parts', dialect: linkHeaderDialect(options) };

describeContract('the Link header of json-server 0.17', backEnd);
describeWrites('the Link header of json-server 0.17', backEnd);
itConforms(
  'the Link header of json-server 0.17',
  backEnd,
  [
    'name: ne, notIn, not contains, startsWith, not startsWith, endsWith, not endsWith, empty, notEmpty',
    'stock: ne, notIn, lt, not lt, not lte, gt, not gt, not gte, not between',
    'weight: ne, notIn, lt, not lt, not lte, gt, not gt, not gte, not between, empty, notEmpty',
    'or',
  ],
  {
    fields: { name: 'text', stock: 'number', weight: 'number?' },
  },
);
