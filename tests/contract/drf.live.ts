import { expect, it, onTestFinished } from 'vitest';
import { AdkError } from '@adk/state';
import { drfDialect, type AdkDialect } from '@adk/state/http';
import { browse } from './browse';
import { itConforms } from './conformance';
import { describeContract } from './contract';
import { describeDays } from './days';
import { startDrf } from './servers/start';

for (const paging of ['page', 'offset', 'cursor'] as const) {
  describeContract(`Django REST framework by ${paging}`, {
    start: startDrf,
    path: `/${paging}/parts/`,
    dialect: drfDialect({ paging }),
    size: (limit) => Math.min(limit, 15),
    ...(paging === 'cursor' && { uncounted: true }),
  });
}

describeContract('Django REST framework with a stock paginator, which ignores the size', {
  start: startDrf,
  path: '/stock/parts/',
  dialect: drfDialect(),
  size: () => 10,
});

describeDays('Django REST framework', {
  start: startDrf,
  path: '/page/parts/',
  dialect: drfDialect(),
  django: true,
});

const each = (keys: string[], lookups: string[]) =>
  Object.fromEntries(keys.map((key) => [key, lookups]));
const lookups = {
  ...each(
    ['name', 'shelf', 'note'],
    ['exact', 'in', 'icontains', 'istartswith', 'iendswith', 'regex'],
  ),
  ...each(
    ['stock', 'weight', 'due', 'at'],
    ['exact', 'in', 'lt', 'lte', 'gt', 'gte', 'range', 'isnull'],
  ),
  ...each(['sold', 'checked'], ['exact', 'isnull']),
};

/** Leaves out the one search that the server reads otherwise, which the last test pins. */
const withoutCommaSearch = (dialect: AdkDialect): AdkDialect => ({
  ...dialect,
  request(query, ...rest) {
    if (query.search?.includes(',')) throw new AdkError('unsupported', 'A comma parts words.');
    return dialect.request(query, ...rest);
  },
});

itConforms(
  'Django REST framework with every lookup and exclusion',
  {
    start: startDrf,
    path: '/rich/parts/',
    dialect: withoutCommaSearch(drfDialect({ paging: 'offset', lookups, exclusions: lookups })),
  },
  ['at: in', 'or'],
  { searchFields: ['name'], asciiCaseOnly: true },
);

itConforms(
  'Django REST framework with a few lookups',
  {
    start: startDrf,
    path: '/plain/parts/',
    dialect: drfDialect({
      paging: 'offset',
      lookups: each(['name', 'stock', 'sold', 'due'], ['exact', 'in', 'gte', 'lte']),
    }),
  },
  [
    'name: ne, notIn, contains, not contains, startsWith, not startsWith, endsWith, not endsWith, empty, notEmpty',
    'shelf: eq, ne, in, notIn, contains, not contains, startsWith, not startsWith, endsWith, not endsWith, empty, notEmpty, filter by value, filter by list',
    'stock: ne, notIn, lt, not lte, gt, not gte, not between',
    'due: ne, notIn, lt, not lt, not lte, gt, not gt, not gte, not between, empty, notEmpty',
  ],
  {
    fields: { name: 'text', shelf: 'text', stock: 'number', sold: 'boolean', due: 'date?' },
    queries: 40,
  },
);

it('takes a comma in a search for a space, and cuts a fraction off for a field of integers', async () => {
  const server = await startDrf();
  onTestFinished(() => server.stop());
  const { source } = await browse(
    `${server.origin}/rich/parts/`,
    drfDialect({ paging: 'offset', lookups }),
    {},
  );
  expect((await source.get({ search: 'tape,blue' })).items).toMatchObject([{ name: 'blue tape' }]);
  const { items } = await source.get({ where: { key: 'stock', op: 'eq', value: 2.5 } });
  expect(items).toMatchObject([{ stock: 2 }]);
});
