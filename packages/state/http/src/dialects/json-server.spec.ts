import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { describe, expect, it } from 'vitest';
import type { AdkQuery } from '@adk/state';
import { httpSource, jsonServerV0Dialect, jsonServerV1Dialect } from '@adk/state/http';
import recorded from './json-server.recorded.json';

const v0 = jsonServerV0Dialect();
const v1 = jsonServerV1Dialect({ searchFields: ['title', 'note'], booleanFields: ['done'] });
const old = recorded['0.17.4'];
const beta = recorded['1.0.0-beta.15'];

function setup(dialect = v1, url = '/todos') {
  TestBed.configureTestingModule({ providers: [provideHttpClient(), provideHttpClientTesting()] });
  const server = TestBed.inject(HttpTestingController);
  const source = TestBed.runInInjectionContext(() => httpSource({ url, dialect }));
  const sent = (query: AdkQuery) => {
    source.get(query).catch(() => undefined);
    return new URL(server.expectOne(() => true).request.url, 'http://api.test').searchParams;
  };
  const replay = (
    query: AdkQuery,
    { url, body, headers }: { url: string; body: object; headers: Record<string, string> },
  ) => {
    const result = source.get(query);
    server.expectOne(url).flush(body, { headers });
    return result;
  };
  const where = (query: AdkQuery) => JSON.parse(sent(query).get('_where') ?? '');
  return { server, source, sent, replay, where };
}

describe('json-server 0.17', () => {
  it.each([
    [3, old['last partial page']],
    [4, old['page past the end']],
  ])('reads recorded page %i', async (page, exchange) => {
    expect(await setup(v0).replay({ page, limit: 10 }, exchange)).toStrictEqual({
      items: exchange.body,
      total: 23,
    });
  });

  it('spells a whole query', () => {
    const params = setup(v0).sent({
      page: 2,
      limit: 5,
      sort: [
        { key: 'done', direction: 'desc' },
        { key: 'title', direction: 'asc' },
      ],
      search: 'C++',
      filters: { _id: [1, 2], done: false, rank: { min: 0, max: 9 } },
      params: { _embed: 'tags' },
    });
    expect(decodeURIComponent(`${params}`)).toBe(
      '_embed=tags&_page=2&_limit=5&_sort=done,title&_order=desc,asc&q=C++&_id=1&_id=2&done=false&rank_gte=0&rank_lte=9',
    );
  });

  it.each(['q', '_page', '_', '', 'callback', 'title_like', 'id_ne', 'q[0]', '__proto__'])(
    'refuses the filter key "%s"',
    async (key) => {
      await expect(setup(v0).source.get({ filters: { [key]: 'x' } })).rejects.toMatchObject({
        kind: 'unsupported',
      });
    },
  );

  it('refuses more values than the server would read', async () => {
    const id = Array.from({ length: 1001 }, (_, index) => index);
    await expect(setup(v0).source.get({ filters: { id } })).rejects.toMatchObject({
      kind: 'unsupported',
    });
  });
});

describe('json-server 1.x', () => {
  it('reads a recorded envelope', async () => {
    const exchange = beta['last partial page'];
    expect(await setup().replay({ page: 3, limit: 10 }, exchange)).toStrictEqual({
      items: exchange.body.data,
      total: 23,
      hasMore: false,
    });
  });

  it('names the page that was repeated past the end', async () => {
    expect(await setup().replay({ page: 4, limit: 10 }, beta['page past the end'])).toMatchObject({
      page: 3,
    });
  });

  it('reports the real page size when 0.17 answers', async () => {
    expect(
      await setup().replay({ page: 1, limit: 5 }, old['other version size parameter']),
    ).toMatchObject({ total: 23, limit: 10 });
  });

  it.each([
    { page: 2, limit: 5, rows: 7, total: 17 },
    { page: 1, limit: 25, rows: 10, total: 200 },
  ])(
    'sees pages of 10 in $rows rows of $total, asked for by $limit',
    async ({ page, limit, rows, total }) => {
      const exchange = {
        url: `/todos?_page=${page}&_per_page=${limit}`,
        body: Array(rows).fill({}),
        headers: { 'x-total-count': `${total}` },
      };
      expect((await setup().replay({ page, limit }, exchange)).limit).toBe(10);
    },
  );

  it('turns the order of boolean fields around', () => {
    const sort = [
      { key: 'done', direction: 'asc' },
      { key: 'rank', direction: 'desc' },
      { key: 'title', direction: 'asc' },
    ] as const;
    expect(setup().sent({ sort }).get('_sort')).toBe('-done,-rank,title');
  });

  it('asks for an id in both spellings', () => {
    expect(setup().where({ filters: { id: [3, '007'] } })).toEqual({ id: { in: [3, '3', '007'] } });
  });

  it('requires the filters and the search together', () => {
    expect(setup().where({ filters: { rank: { min: 0 } }, search: 'a"?' })).toEqual({
      rank: { gte: 0, ne: null },
      or: [{ or: [{ title: { contains: 'a"?' } }, { note: { contains: 'a"?' } }] }],
    });
  });

  it('requires the parent of a nested field', () => {
    expect(setup().where({ filters: { 'owner.name': 'x' } })).toEqual({
      owner: { ne: null },
      or: [{ owner: { name: { in: ['x'] } } }],
    });
  });

  it('keeps the filters of the URL in force beside _where', () => {
    expect(setup(v1, '/todos?open=true&tag=a&_embed=x').where({ filters: { tag: 'b' } })).toEqual({
      open: { in: [true] },
      or: [{ tag: { in: ['b'] } }],
    });
  });

  it.each<AdkQuery>([
    { search: 'milk' },
    { filters: { or: 1 } },
    { filters: { 'title.contains': 'x' } },
    { filters: { a: 1 }, params: { 'rank:gt': 1 } },
  ])('refuses %j', async (query) => {
    await expect(setup(jsonServerV1Dialect()).source.get(query)).rejects.toMatchObject({
      kind: 'unsupported',
    });
  });
});

describe.each([
  ['0.17', v0],
  ['1.x', v1],
])('json-server %s', (_, dialect) => {
  it('leaves out what is empty', () => {
    expect(
      `${setup(dialect).sent({ sort: [], search: '', filters: { a: '', b: [], c: {}, d: { min: '' } } })}`,
    ).toBe('');
  });

  it('counts an unpaged collection', async () => {
    expect(
      await setup(dialect).replay({}, { url: '/todos', body: [{ id: 1 }], headers: {} }),
    ).toStrictEqual({ items: [{ id: 1 }], total: 1 });
  });

  it.each<AdkQuery>([
    { cursor: 'abc' },
    { sort: [{ key: 'a,b', direction: 'asc' }] },
    { sort: [{ key: '-a', direction: 'asc' }] },
    { filters: { a: NaN } },
    { filters: { a: new Date(0) as never } },
    { filters: { a: new Set([1]) as never } },
    { filters: { a: { above: 1 } as never } },
    { page: 1, params: { _page: 2 } },
  ])('sends nothing for %j', async (query) => {
    const { source, server } = setup(dialect);
    await expect(source.get(query)).rejects.toMatchObject({ kind: 'unsupported' });
    server.verify();
  });
});
