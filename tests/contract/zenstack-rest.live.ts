import { expect, it, onTestFinished } from 'vitest';
import { jsonApiDialect } from '@adk/state/http';
import { browse } from './browse';
import { fields, itConforms } from './conformance';
import { describeContract, type BackEnd } from './contract';
import { describeDays } from './days';
import { start } from './servers/start';
import { zenStackRest } from './servers/zenstack/settings';
import { describeWrites } from './writes';

const title = "ZenStack's JSON:API";
const rest: BackEnd = {
  start: (rows) => start(process.execPath, 'zenstack/serve.js', rows),
  path: '/rest/parts',
  dialect: zenStackRest(fields, ['id', 'stock']),
  topShelf: 'filter[shelf]=top',
};

describeContract(`${title}, with a cap on the page size`, {
  ...rest,
  path: '/capped/parts',
  size: (limit) => Math.min(limit, 15),
});
describeWrites(title, rest);
describeDays(title, rest);

const texts = 'ne, notIn, not contains, not startsWith, not endsWith';
const optional = 'ne, notIn, not lt, not lte, not gt, not gte, not between, empty';
const unsupported = [
  `name: ${texts}`,
  `shelf: ${texts}`,
  'stock: ne, notIn, not between',
  `note: ${texts}, empty`,
  `weight: ${optional}`,
  'checked: ne, empty, notEmpty',
  `due: ${optional}`,
  // A list of moments is sent. One with a day in it needs "or", so the seed decides on `in`.
  expect.stringMatching(`^at: ${optional.replace('ne, ', 'ne, (in, )?')}$`),
  'or',
];
itConforms(title, rest, unsupported, {
  searchFields: ['name'],
  searchMode: 'phrase',
  asciiCaseOnly: true,
  // The server stores a null boolean as false.
  writes: { checked: true },
});

it(`${title} pages by offset, so the defaults fail at page 2`, { timeout: 60_000 }, async () => {
  const server = await rest.start();
  onTestFinished(() => server.stop());
  const url = `${server.origin}/capped/parts`;
  const { loader, pages, shown } = await browse(url, jsonApiDialect(), { adkLimit: 15 });
  expect(await shown()).toHaveLength(15);
  pages.next();
  await shown().catch(() => undefined);
  expect(loader.error()).toMatchObject({ kind: 'invalid-reply' });
});
