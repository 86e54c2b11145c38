import { expect, it, onTestFinished } from 'vitest';
import { browse } from './browse';
import { fields, itConforms } from './conformance';
import { describeContract, type BackEnd } from './contract';
import { describeDays } from './days';
import { parts } from './parts';
import { fortuneJsonApi } from './servers/fortune/settings';
import { start } from './servers/start';
import { describeWrites } from './writes';

const title = "Fortune's JSON:API";
const fortune: BackEnd = {
  start: (rows) => start(process.execPath, 'fortune/serve.js', rows),
  path: '/parts',
  dialect: fortuneJsonApi(fields),
  topShelf: 'filter[shelf]=top',
  noIdFilter: true,
};

describeContract(title, fortune);
describeWrites(title, fortune);
describeDays(title, fortune);

const texts = 'ne, notIn, not contains, startsWith, not startsWith, endsWith, not endsWith';
const optional = 'ne, notIn, not lt, not lte, not gt, not gte, not between';
const unsupported = [
  `name: ${texts}`,
  `shelf: ${texts}`,
  'stock: ne, notIn, not between',
  `note: ${texts}`,
  `weight: ${optional}`,
  `due: ${optional}`,
  // A list of moments is sent. One with a day in it needs "or", so the seed decides on `in`.
  expect.stringMatching(`^at: ${optional.replace('ne, ', 'ne, (in, )?')}$`),
  'or',
];
itConforms(title, fortune, unsupported, { searchFields: ['name'], searchMode: 'phrase' });

it(`${title} stores an attribute that has links`, { timeout: 60_000 }, async () => {
  const server = await fortune.start(parts.map((part) => ({ ...part, meta: {} })));
  onTestFinished(() => server.stop());
  const { source } = await browse(server.origin + fortune.path, fortune.dialect, {});
  const changes = { stock: 70, meta: { links: ['a'] } };
  await source.update('4', changes);
  expect((await source.get({})).items[3]).toMatchObject(changes);
});
