import { expect, it, onTestFinished } from 'vitest';
import { jsonServerV0Dialect, jsonServerV1Dialect } from '@adk/state/http';
import { browse } from './browse';
import { itConforms } from './conformance';
import { describeContract } from './contract';
import { describeDays } from './days';
import { startJsonServerV0, startJsonServerV1 } from './servers/start';
import { describeWrites } from './writes';

const backEnd = {
  start: startJsonServerV1,
  path: '/parts',
  dialect: jsonServerV1Dialect({ searchFields: ['name'], booleanFields: ['sold'] }),
};

describeContract('json-server 1.x', backEnd);
describeDays('json-server 1.x', backEnd);
describeWrites('json-server 1.x', backEnd);

itConforms(
  'json-server 1.x',
  {
    ...backEnd,
    dialect: jsonServerV1Dialect({
      searchFields: ['name'],
      booleanFields: ['sold'],
      storesNulls: true,
    }),
  },
  ['name', 'shelf', 'note'].map((key) => `${key}: not contains, not startsWith, not endsWith`),
  // The server sorts `false` and `null` as one value.
  {
    searchFields: ['name'],
    searchMode: 'phrase',
    sortFields: ['name', 'shelf', 'stock', 'sold', 'note', 'weight', 'due', 'at'],
  },
);

const startBeta3 = () => startJsonServerV1(undefined, 'serve-beta3.js');

it.each([
  ['0.17', startJsonServerV0],
  ['1.0.0-beta.3', startBeta3],
])('says which dialect to use when %s ignores a query', async (_, start) => {
  const server = await start();
  onTestFinished(() => server.stop());
  const { source, shown } = await browse(`${server.origin}/parts`, backEnd.dialect, {});
  expect(await shown()).toHaveLength(10);
  for (const paging of [{}, { page: 1, limit: 10 }]) {
    for (const query of [
      { filters: { sold: true } },
      { search: 'tape' },
      { where: { key: 'stock', op: 'lt', value: 5 } as const },
    ]) {
      await expect(source.get({ ...query, ...paging })).rejects.toThrow('jsonServerV0Dialect');
    }
  }
});

it('reads rows by id from beta.3, which ignores the filter', async () => {
  const server = await startBeta3();
  onTestFinished(() => server.stop());
  const { source } = await browse(`${server.origin}/parts`, backEnd.dialect, {});
  const rows = await source.getMany([1, 30, 999]);
  expect(rows.map(({ id }) => id).sort()).toEqual(['1', '30']);
});

it('notices that beta.3 ignores the page of the dialect for 0.17', async () => {
  const server = await startBeta3();
  onTestFinished(() => server.stop());
  const { loader, pages } = await browse(`${server.origin}/parts`, jsonServerV0Dialect(), {});
  pages.next();
  await loader.load();
  expect(loader.error()?.message).toContain('the same rows again');
});
