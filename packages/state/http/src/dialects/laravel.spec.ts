import { describe, expect, it } from 'vitest';
import type { AdkQuery } from '@adk/state';
import { laravelDialect } from '@adk/state/http';
import { range } from '../../../../../tests/collection';
import { AWKWARD, PAGES, rows, serve, sort } from '../../../../../tests/specified-server';

const laravel =
  (kind = 'length-aware', resource = false) =>
  (params: URLSearchParams) => {
    const byCursor = kind.includes('cursor');
    const page = Number(
      byCursor ? atob(params.get('cursor') ?? btoa('1')) : (params.get('page') ?? 1),
    );
    const data = rows.slice((page - 1) * 8, page * 8);
    const cursor = page < 3 ? btoa(`${page + 1}`) : null;
    const next =
      cursor && `http://api.test/rows?${byCursor ? `cursor=${cursor}` : `page=${page + 1}`}`;
    const meta = {
      per_page: resource ? '8' : 8,
      ...(!byCursor && { current_page: page }),
      ...(kind === 'cursor' && { next_cursor: cursor }),
      ...(kind === 'length-aware' && { total: 23, last_page: 3, links: [] }),
    };
    return {
      body: resource ? { data, meta, links: { next } } : { data, ...meta, next_page_url: next },
    };
  };

describe('laravelDialect', () => {
  describe.each(['length-aware', 'simple', 'cursor', 'link-only cursor'])(
    'a %s paginator',
    (kind) => {
      it.each([false, true])('is walked to its end, as a resource: %s', async (resource) => {
        expect(await serve(laravelDialect(), laravel(kind, resource)).walk()).toEqual(PAGES);
      });
      it('gives way to the last page when past the end', async () => {
        expect(await serve(laravelDialect(), laravel(kind)).walk(9)).toEqual([PAGES[2]]);
      });
    },
  );

  it('keeps the filters beside a cursor, and reports no page', async () => {
    const { source, requests } = serve(
      laravelDialect({ filterParam: (key) => key }),
      laravel('cursor'),
    );
    const result = await source.get({ page: 2, limit: 10, cursor: btoa('2'), filters: { a: 1 } });
    expect(result).toStrictEqual({
      items: rows.slice(8, 16),
      total: null,
      limit: 8,
      nextCursor: btoa('3'),
      hasMore: true,
    });
    expect([...requests[0].params]).toEqual([
      ['cursor', btoa('2')],
      ['a', '1'],
    ]);
    expect(requests[0].headers.get('Accept')).toBe('application/json');
  });

  it.each([
    { body: rows },
    { body: { data: rows } },
    { body: { data: rows, meta: { version: 2 }, links: { self: '/rows' } } },
    { body: { parts: rows, status: 'ok' } },
  ])('shows unpaginated rows as one page', async (reply) => {
    expect(await serve(laravelDialect(), () => reply).walk()).toEqual([range(1, 23)]);
  });

  it.each([
    { data: rows, meta: { total: 99 } },
    { data: rows, links: { next: '?page=2' } },
    { parts: rows, tags: [] },
    { errors: ['No.'] },
  ])('does not take what may be a part, or no rows, for the whole: %#', async (body) => {
    const { source } = serve(laravelDialect(), () => ({ body }));
    await expect(source.get({})).rejects.toMatchObject({ kind: 'invalid-reply' });
  });

  it('tells the rows from another list, given wrap', async () => {
    const { source } = serve(laravelDialect({ wrap: 'parts' }), () => ({
      body: { tags: [], parts: rows },
    }));
    expect((await source.get({})).items).toEqual(rows);
  });

  it('does not take a related row for the written one', async () => {
    const { source } = serve(laravelDialect(), () => ({ body: { owner: { id: 2, name: 'x' } } }));
    expect(await source.update(7, { name: 'a' })).toBeUndefined();
  });

  it('reads a written row under a custom wrapper', async () => {
    const part = { id: 1, name: 'awl' };
    const { source } = serve(laravelDialect(), () => ({ body: { part, by: { id: 2 } } }));
    expect(await source.update(1, { name: 'awl' } as never)).toEqual(part);
  });

  it('sends booleans as 1 and 0, and lists with brackets', async () => {
    const dialect = laravelDialect({
      filterParam: (key) => key,
      testParams: (key, op, value) => ({ [`${key}[${op}]`]: value }),
    });
    const { sent } = serve(dialect, laravel());
    const params = await sent({
      filters: { completed: true },
      where: { key: 'sold', op: 'in', value: [false, true] },
    });
    expect(params.map((pair) => pair.join('='))).toEqual([
      'completed=1',
      'sold[in][]=0',
      'sold[in][]=1',
    ]);
    for (const value of ['', 'a ']) {
      await expect(sent({ where: { key: 'a', op: 'eq', value } })).rejects.toThrow(
        'blank or padded',
      );
    }
  });

  it('spells a whole query', async () => {
    const dialect = laravelDialect({
      limitParam: 'per_page',
      sortParam: 'sort',
      searchParam: 'q',
      filterParam: (key) => `filter[${key}]`,
    });
    const params = await serve(dialect, laravel()).sent({
      page: 2,
      limit: 5,
      sort,
      search: AWKWARD,
      filters: { 'a.b': [1, 2] },
    });
    expect(params.map((pair) => pair.join('='))).toEqual([
      'page=2',
      'per_page=5',
      'sort=-done,name',
      `q=${AWKWARD}`,
      'filter[a.b][]=1',
      'filter[a.b][]=2',
    ]);
  });

  it('sends one key with a direction parameter, and refuses two', async () => {
    const { sent } = serve(laravelDialect({ sortParam: 'by', directionParam: 'dir' }), laravel());
    expect(await sent({ sort: [sort[0]] })).toEqual([
      ['by', 'done'],
      ['dir', 'desc'],
    ]);
    await expect(sent({ sort })).rejects.toThrow('second sort key');
  });

  it.each<[AdkQuery, string]>([
    [{ sort }, 'sortParam'],
    [{ search: 'a' }, 'searchParam'],
    [{ filters: { 'per.page': 1 } }, 'per.page'],
    [{ filters: { page: [1, 2] } }, 'page'],
    [{ filters: { 'a[b]': 1 } }, 'a[b]'],
  ])('refuses %j', async (query, word) => {
    const { source } = serve(laravelDialect({ filterParam: (key) => key }), laravel());
    await expect(source.get(query)).rejects.toMatchObject({
      kind: 'unsupported',
      message: expect.stringContaining(word),
    });
  });

  it('reads validation errors', async () => {
    const body = { message: 'The name is required.', errors: { 'a.0.b': ['Required.'] } };
    await expect(
      serve(laravelDialect(), () => ({ status: 422, body })).source.get({}),
    ).rejects.toMatchObject({ message: body.message, fieldErrors: body.errors });
  });

  it('keeps the class in a 404 out of the message', async () => {
    const body = { message: 'No query results for model [App\\Models\\Row].' };
    await expect(
      serve(laravelDialect(), () => ({ status: 404, body })).source.get({}),
    ).rejects.toMatchObject({ status: 404, message: expect.not.stringContaining('Models') });
  });
});
