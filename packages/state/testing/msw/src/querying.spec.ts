import {
  HttpHeaders,
  HttpResponse,
  provideHttpClient,
  withFetch,
  withInterceptors,
} from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import type { AdkQuery } from '@adk/state';
import { httpSource, jsonServerV0Dialect, jsonServerV1Dialect } from '@adk/state/http';
import { collectionHandlers, type AdkCollectionOptions } from '@adk/state/testing/msw';
import { checkConformance } from '@adk/state/testing';
import { getResponse } from 'msw';
import { setupServer } from 'msw/node';
import { from } from 'rxjs';
import { describe, expect, it, onTestFinished } from 'vitest';

const BASE = 'http://localhost/todos';
const AWKWARD = [
  'C++',
  'R&D=x',
  'why?',
  '100%',
  'a, b',
  "O'Brien",
  '.*',
  '"[\\',
  '买牛奶',
  '🎉',
  '2026',
];
const ROWS = [
  { id: 1, title: 'milk', done: true, size: 10, by: { name: 'Bo' } },
  { id: 2, title: 'Zip', done: false, size: null },
  { id: 3, title: 'Buy Milk', done: false, size: 0, by: { name: 'Al' } },
  { id: 10, title: '2026', done: true, size: 9, by: { name: 'Bo' } },
];
const idsOf = (rows: { id: unknown }[]) => rows.map(({ id }) => Number(id));

describe.each([
  ['json-server-v0', jsonServerV0Dialect()],
  ['json-server-v1', jsonServerV1Dialect({ searchFields: ['title'], booleanFields: ['done'] })],
] as const)('%s through httpSource', (name, dialect) => {
  function setup(rows: { id: number }[]) {
    const server = setupServer(...collectionHandlers(BASE, rows, { dialect: name }));
    server.listen({ onUnhandledRequest: 'error' });
    onTestFinished(() => server.close());
    TestBed.configureTestingModule({ providers: [provideHttpClient(withFetch())] });
    const source = TestBed.runInInjectionContext(() =>
      httpSource<{ id: unknown }>({ url: BASE, dialect }),
    );
    return async (query: AdkQuery) => {
      const { items, total } = await source.get({ page: 1, limit: 10, ...query });
      return { ids: idsOf(items), total };
    };
  }

  it.each(AWKWARD)('searches and filters for %s as plain text', async (text) => {
    const get = setup(AWKWARD.map((title, index) => ({ id: index + 1, title })));
    const found = { ids: [AWKWARD.indexOf(text) + 1], total: 1 };
    expect(await get({ search: text })).toEqual(found);
    expect(await get({ filters: { title: [text, 'other'] } })).toEqual(found);
  });

  it.each<[AdkQuery, number[]]>([
    [{ search: 'MILK', filters: { done: false } }, [3]],
    [{ filters: { id: [1, '10'] } }, [1, 10]],
    [{ filters: { size: { min: 0, max: 9 } } }, [3, 10]],
    [{ filters: { 'by.name': 'Bo' } }, [1, 10]],
    [
      {
        sort: [
          { key: 'done', direction: 'desc' },
          { key: 'size', direction: 'asc' },
        ],
      },
      [10, 1, 3, 2],
    ],
  ])('answers %j', async (query, ids) => {
    expect(await setup(ROWS)(query)).toEqual({ ids, total: ids.length });
  });

  it('pages and counts what matches', async () => {
    expect(await setup(ROWS)({ search: 'milk', page: 2, limit: 1 })).toEqual({
      ids: [3],
      total: 2,
    });
  });
});

async function send(dialect: AdkCollectionOptions['dialect'], query: string) {
  return (await getResponse(
    collectionHandlers(BASE, ROWS, { dialect }),
    new Request(`${BASE}?${query}`),
  ))!;
}

it.each([
  ['_sort=title', [10, 3, 2, 1]],
  ['_sort=-title&unknown=1', [1, 2, 3, 10]],
  ['_sort=size&_order=DESC', [2, 1, 10, 3]],
  ['q=al', [3]],
  ['title_like=^m', [1]],
  ['id_ne=1&id_ne=2', [3, 10]],
  ['title=', []],
])('json-server 0.17 answers %s', async (query, ids) => {
  expect(idsOf(await (await send('json-server-v0', query)).json())).toEqual(ids);
});

it('json-server 0.17 fails on a broken pattern', async () => {
  expect((await send('json-server-v0', 'title_like=C%2B%2B')).status).toBe(500);
});

it.each([
  ['_sort=title', [10, 3, 1, 2]],
  ['_sort=done,-id', [10, 1, 3, 2]],
  ['_sort=id', [1, 10, 2, 3]],
  ['done=true&size_gt=9', [1]],
  ['title:contains=MILK', [1, 3]],
  ['title:in=Zip,milk', [1, 2]],
  ['by.name=Al', [2, 3]],
  ['title=2026', []],
  ['q=milk', []],
  ['done=true&_where={"id":{"eq":"2"}}', [2]],
  ['done=true&_where={', [1, 10]],
  ['title:contains=zip?&_page=1', [2]],
])('json-server 1 answers %s', async (query, ids) => {
  expect(idsOf(await (await send('json-server-v1', query)).json())).toEqual(ids);
});

it.each([
  ['json-server-v0', jsonServerV0Dialect()],
  ['json-server-v1', jsonServerV1Dialect({ storesNulls: true })],
] as const)(
  'answers the conditions for %s as the local view does',
  async (name, dialect) => {
    const fields = { title: 'text', size: 'number?' } as const;
    const rows = AWKWARD.map((title, id) => ({ id, title, size: id % 3 ? id : null }));
    const handlers = collectionHandlers(BASE, rows, { dialect: name });
    async function answer(url: string) {
      const reply = (await getResponse(handlers, new Request(url)))!;
      const headers = new HttpHeaders(Object.fromEntries(reply.headers));
      return new HttpResponse({ body: await reply.json(), headers });
    }
    TestBed.configureTestingModule({
      providers: [provideHttpClient(withInterceptors([({ url }) => from(answer(url))]))],
    });
    const source = () => httpSource({ url: BASE, dialect, fields });
    const { answered } = await checkConformance(source, { fields, queries: 30 });
    expect(answered).toBeGreaterThan(100);
  },
  30_000,
);
