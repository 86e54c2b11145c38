import { expect, it, onTestFinished } from 'vitest';
import { jsonServerV0Dialect } from '@adk/state/http';
import { browse } from './browse';
import { describeContract } from './contract';
import { describeDays } from './days';
import { awkward, parts } from './parts';
import { startJsonServerV0 } from './servers/start';
import { describeWrites } from './writes';

const backEnd = {
  start: startJsonServerV0,
  path: '/parts',
  dialect: jsonServerV0Dialect(),
};

describeContract('json-server 0.17', backEnd);
describeDays('json-server 0.17', backEnd);
describeWrites('json-server 0.17', backEnd);

const byName = jsonServerV0Dialect({ searchField: 'name' });

it('finds every word in that field, in any order, and nothing in another', async () => {
  const server = await startJsonServerV0();
  onTestFinished(() => server.stop());
  const { filter, shown } = await browse(`${server.origin}/parts`, byName, { adkSearch: 'ru' });
  expect(await shown()).toEqual([]);
  filter.setSearch('TAPE  blu');
  expect(await shown()).toEqual(['blue tape']);
  filter.setSearch('man c++');
  expect(await shown()).toEqual(['C++ manual']);
  for (const text of Object.keys(awkward)) {
    filter.setSearch(text);
    expect(await shown()).toEqual(
      parts.map(({ name }) => name).filter((name) => name.includes(text)),
    );
  }
});
