import { HttpHeaders } from '@angular/common/http';
import { describe, expect, it } from 'vitest';
import type { AdkQuery } from '@adk/state';
import { jsonApiDialect } from '@adk/state/http';
import { AWKWARD, PAGES, rows, serve, sort } from '../../../../../tests/specified-server';

const jsonApi =
  (linked = true) =>
  (params: URLSearchParams) => {
    const size = Math.min(8, Number(params.get('page[size]') ?? params.get('page[limit]') ?? 8));
    const start = Number(
      params.get('page[after]') ??
        params.get('page[offset]') ??
        (Number(params.get('page[number]') ?? 1) - 1) * size,
    );
    const data = rows
      .slice(start, start + size)
      .map(({ id, name }) => ({ type: 'rows', id: `${id}`, attributes: { name } }));
    const next =
      start + size < 23 ? { href: `http://api.test/rows?page[after]=${start + size}` } : undefined;
    const links = { first: 'http://api.test/rows', ...(next && { next }) };
    return {
      body: linked ? { data, links } : { data, meta: { total: 23, page: { count: 99, size } } },
    };
  };

describe('jsonApiDialect', () => {
  describe.each([
    ['page', true],
    ['page', false],
    ['offset', true],
    ['offset', false],
    ['cursor', true],
  ] as const)('capped paging by %s, with links: %s', (paging, linked) => {
    it('is walked to its end', async () => {
      expect(await serve(jsonApiDialect({ paging }), jsonApi(linked)).walk()).toEqual(PAGES);
    });
    it('ends on the last row when past the end', async () => {
      const seen = await serve(jsonApiDialect({ paging }), jsonApi(linked)).walk(9);
      expect(seen.flat().at(-1)).toBe(23);
    });
  });

  it('finds the total and the size where it is told to', async () => {
    const dialect = jsonApiDialect({ totalPath: 'meta.page.count', limitPath: 'meta.page.size' });
    expect(await serve(dialect, jsonApi(false)).source.get({ page: 3, limit: 10 })).toMatchObject({
      total: 99,
      limit: 8,
    });
  });

  it('learns a capped size from the link to the first page', async () => {
    const body = { data: [], links: { first: '/rows?page%5Blimit%5D=8' } };
    const { source } = serve(jsonApiDialect({ paging: 'offset' }), () => ({ body }));
    expect(await source.get({ page: 2, limit: 25 })).toMatchObject({ limit: 8 });
  });

  it('spells conditions and filters by testParams, and refuses what it cannot spell', async () => {
    const dialect = jsonApiDialect({
      searchParam: 'filter[name$contains]',
      testParams: (key, op, value) =>
        op === 'ne' ? undefined : { [`filter[${key}$${op}]`]: value },
    });
    const { sent } = serve(dialect, jsonApi());
    const where = { key: 'name', op: 'contains', value: AWKWARD } as const;
    expect(await sent({ where, filters: { id: { min: 2 }, at: { max: '2025-03-31' } } })).toEqual([
      ['filter[id$gte]', '2'],
      ['filter[at$lt]', '2025-04-01'],
      ['filter[name$contains]', AWKWARD],
    ]);
    await expect(sent({ where, search: 'a' })).rejects.toThrow('is taken');
    await expect(sent({ where: { ...where, op: 'ne' } })).rejects.toThrow('"not eq" on "name"');
  });

  describe('a written field with links', () => {
    const write = (body: object) => ({
      collection: '/rows',
      id: '4',
      method: 'PATCH',
      url: '',
      body,
    });
    const attributesOf = (body: object) =>
      (jsonApiDialect().write!(write(body)).body as { data: { attributes: object } }).data
        .attributes;
    const lookalike = { links: { self: '/a' } };

    it.each([
      { meta: { links: ['a'] } },
      { name: 'a', meta: { links: ['a'] } },
      { name: 'a', meta: { links: { home: '/a' } } },
      { name: 'a', meta: { ...lookalike, title: 'b' } },
      { meta: lookalike },
    ])('is sent in %j', (changes) => {
      expect(attributesOf(changes)).toEqual(changes);
    });

    it('fails the update if it was left out as a relationship, and is none', () => {
      const data = { type: 'rows', id: '4', attributes: { name: 'a', meta: null } };
      const reply = { body: { data }, status: 200, url: '', headers: new HttpHeaders() };
      const changes = { name: 'a', meta: lookalike };
      expect(attributesOf(changes)).toEqual({ name: 'a' });
      expect(() => jsonApiDialect().readWrite!(reply, write(changes))).toThrow('"meta"');
    });
  });

  it('flattens rows and their relationships without cycles', async () => {
    const [post, author, tag] = ['posts', 'people', 'tags'].map((type) => ({ type, id: '1' }));
    const comments = { links: { related: '/posts/1/comments' } };
    const relationships = {
      author: { data: author },
      tags: { data: [tag] },
      editor: { data: null },
      comments,
    };
    const body = {
      data: [{ ...post, attributes: { title: 'a' }, relationships }],
      included: [
        { ...author, attributes: { name: 'b' }, relationships: { posts: { data: [post] } } },
      ],
    };
    const { items } = await serve(jsonApiDialect(), () => ({ body })).source.get({});
    expect(items).toEqual([
      {
        id: '1',
        title: 'a',
        author: { ...author, name: 'b', posts: [post] },
        tags: [tag],
        editor: null,
        comments,
      },
    ]);
  });

  it('spells a whole query', async () => {
    const { sent, requests } = serve(jsonApiDialect({ searchParam: 'filter[q]' }), jsonApi());
    expect(
      Object.fromEntries(
        await sent({ page: 2, limit: 5, sort, search: AWKWARD, filters: { name: AWKWARD } }),
      ),
    ).toEqual({
      'page[number]': '2',
      'page[size]': '5',
      sort: '-done,name',
      'filter[q]': AWKWARD,
      'filter[name]': AWKWARD,
    });
    expect(requests[0].headers.get('Accept')).toBe('application/vnd.api+json');
  });

  it('joins a list, and refuses a value that the server would split', async () => {
    const { sent } = serve(
      jsonApiDialect({ filterParam: (key) => `filter[${key}]`, listSeparator: ',' }),
      jsonApi(),
    );
    expect(await sent({ filters: { id: [1, 2] } })).toEqual([['filter[id]', '1,2']]);
    await expect(sent({ filters: { name: 'a,b' } })).rejects.toThrow('separator');
  });

  it.each<[AdkQuery, string]>([
    [{ search: 'a' }, 'searchParam'],
    [{ filters: { a: [1, 2] } }, 'filterParam'],
    [{ filters: { a: { min: 1 } } }, 'filterParam'],
    [{ filters: { 'a][gt': 1 } }, 'a][gt'],
    [{ where: { key: 'a', op: 'eq', value: 1 } }, 'conditions'],
    [{ cursor: 'a' }, 'paging'],
    [{ sort: [{ key: '-a', direction: 'asc' }] }, 'sort key'],
  ])('refuses %j', async (query, word) => {
    await expect(serve(jsonApiDialect(), jsonApi()).source.get(query)).rejects.toMatchObject({
      kind: 'unsupported',
      message: expect.stringContaining(word),
    });
  });

  it.each([null, {}, { data: { id: '1' } }, { data: [{}] }])(
    'rejects the reply %j',
    async (body) => {
      await expect(serve(jsonApiDialect(), () => ({ body })).source.get({})).rejects.toMatchObject({
        kind: 'invalid-reply',
      });
    },
  );

  it('reads errors by their pointers', async () => {
    const errors = [
      { detail: 'Too short.', source: { pointer: '/data/attributes/address/a~1b' } },
      { title: 'Unknown.', source: { pointer: '/data/relationships/author/data' } },
      { status: '422', detail: 'The post is locked.', source: { pointer: '/data' } },
    ];
    await expect(
      serve(jsonApiDialect(), () => ({ status: 422, body: { errors } })).source.get({}),
    ).rejects.toMatchObject({
      message: 'The post is locked.',
      fieldErrors: { 'address.a/b': ['Too short.'], author: ['Unknown.'] },
    });
  });
});
