import { jsonServerV0Dialect } from '@adk/state/http';
import { itConforms } from './conformance';
import { startJsonServerV0 } from './servers/start';

// The rest of the contract is in `json-server-v0.spec.ts`, which `npm test` runs.
itConforms(
  'json-server 0.17',
  {
    start: startJsonServerV0,
    path: '/parts',
    dialect: jsonServerV0Dialect({ searchField: 'name' }),
  },
  [
    'stock: not between',
    'note: ne, notIn, not contains, not startsWith, not endsWith, empty',
    'weight: ne, notIn, not lt, not lte, not gt, not gte, not between, empty',
    'checked: ne, empty',
    'due: ne, notIn, not lt, not lte, not gt, not gte, not between, empty',
    'at: ne, in, notIn, not lt, not lte, not gt, not gte, not between, empty',
    'or',
  ],
  { searchFields: ['name'] },
);
