import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { describe, expect, it } from 'vitest';
import type { AdkQuery } from '@adk/state';
import { drfDialect, httpSource, type AdkDrfOptions } from '@adk/state/http';
import recorded from './drf.recorded.json';

function setup(options: AdkDrfOptions = {}) {
  TestBed.configureTestingModule({ providers: [provideHttpClient(), provideHttpClientTesting()] });
  const server = TestBed.inject(HttpTestingController);
  const dialect = drfDialect(options);
  const source = TestBed.runInInjectionContext(() => httpSource({ url: '/todos/', dialect }));
  const sent = (query: AdkQuery) => {
    source.get(query).catch(() => undefined);
    return decodeURIComponent(server.expectOne(() => true).request.url);
  };
  const answer = (
    query: AdkQuery,
    { status = 200, body }: { status?: number; body: object | string },
  ) => {
    const result = source.get(query);
    server.expectOne(() => true).flush(body, { status, statusText: `${status}` });
    return result;
  };
  return { server, source, sent, answer };
}

describe('a request', () => {
  it.each([
    [{}, { page: 3, limit: 5 }, '?page=3&page_size=5'],
    [{}, {}, ''],
    [{ paging: 'offset' }, { page: 3, limit: 5 }, '?offset=10&limit=5'],
    [{ paging: 'cursor' }, { page: 1, limit: 5 }, '?page_size=5'],
    [{ paging: 'cursor' }, { page: 2, limit: 5, cursor: 'cD01' }, '?cursor=cD01&page_size=5'],
    [
      { pageParam: 'p', limitParam: 'n', sortParam: 'o', searchParam: 'q' },
      {
        page: 2,
        limit: 5,
        search: 'x',
        sort: [{ key: 'id', direction: 'asc' }],
        filters: { page: 7 },
      },
      '?p=2&n=5&o=id&q=x&page=7',
    ],
  ] as const)('with %j spells %j', (options, query, search) => {
    expect(setup(options).sent(query)).toBe(`/todos/${search}`);
  });

  it('spells sort keys and filters as lookups', () => {
    const url = setup().sent({
      sort: [
        { key: 'done', direction: 'desc' },
        { key: 'owner.name', direction: 'asc' },
      ],
      filters: {
        done: false,
        'owner.id': [1, 2],
        title: ['a,b'],
        size: { min: 0, max: 9 },
        tag: '',
      },
    });
    expect(url).toBe(
      '/todos/?ordering=-done,owner__name&done=false&owner__id__in=1,2&title=a,b&size__gte=0&size__lte=9',
    );
  });

  it.each<[AdkDrfOptions, AdkQuery]>([
    [{}, { filters: { title: ['a,b', 'c'] } }],
    [{}, { filters: { page: 2 } }],
    [{}, { filters: { page_size: 2 } }],
    [{}, { filters: { ordering: 'id' } }],
    [{}, { filters: { search: 'a' } }],
    [{}, { filters: { format: 'pdf' } }],
    [{}, { filters: { '': 1 } }],
    [{}, { filters: { id: { min: 1 }, id__gte: 2 } }],
    [{}, { sort: [{ key: 'a,b', direction: 'asc' }] }],
    [{}, { sort: [{ key: ' -a', direction: 'asc' }] }],
    [{}, { cursor: 'cD01' }],
    [{ paging: 'offset' }, { filters: { limit: 2 } }],
    [{ paging: 'offset' }, { page: 2 }],
    [{ paging: 'cursor' }, { filters: { cursor: 'a' } }],
  ])('with %j refuses %j', async (options, query) => {
    const { source, server } = setup(options);
    await expect(source.get(query)).rejects.toMatchObject({ kind: 'unsupported' });
    server.verify();
  });

  it('names the kinds of paging when given another', () => {
    expect(() => drfDialect({ paging: 'pages' as never })).toThrow(
      'drfDialect: paging is "pages". Use "page", "offset" or "cursor".',
    );
  });
});

describe('a reply', () => {
  it.each([
    ['page', { page: 2, limit: 10 }, recorded.page['middle page'], true, 10],
    ['page', { page: 2, limit: 20 }, recorded.page['page 2 with size above max'], false, 15],
    ['page', { limit: 5 }, recorded.page['stock paginator, size 5'], true, 10],
    ['offset', { limit: 1000 }, recorded.offset['page size above max'], true, 15],
    ['offset', { page: 4, limit: 10 }, recorded.offset['page past the end'], false, 10],
  ] as const)('by %s to %j tells the real size', async (paging, query, reply, hasMore, limit) => {
    expect(await setup({ paging }).answer(query, reply)).toStrictEqual({
      items: reply.body.results,
      total: 23,
      hasMore,
      limit,
    });
  });

  it('gives the cursor of the next link, which goes back to the own URL', async () => {
    const { answer, sent } = setup({ paging: 'cursor' });
    const reply = recorded.cursor['middle page'];
    const result = await answer({ limit: 10 }, reply);
    expect(result).toStrictEqual({
      items: reply.body.results,
      total: null,
      hasMore: true,
      limit: 10,
      nextCursor: 'cD0yMA==',
    });
    expect(sent({ cursor: result.nextCursor! })).toBe('/todos/?cursor=cD0yMA==');
  });

  it('gives no cursor at the end', async () => {
    expect(
      await setup({ paging: 'cursor' }).answer({}, recorded.cursor['page past the end']),
    ).toStrictEqual({ items: [], total: null, hasMore: false, nextCursor: null });
  });

  it('is the only page when it is an array', async () => {
    expect(await setup().answer({ page: 2, limit: 1 }, { body: [{ id: 1 }, { id: 2 }] })).toEqual({
      items: [{ id: 1 }, { id: 2 }],
      total: 2,
      hasMore: false,
      page: 1,
      limit: 2,
    });
  });

  it.each([
    ['page', recorded.offset['page size above max']],
    ['offset', recorded.cursor['middle page']],
    ['cursor', recorded.page['middle page']],
  ] as const)('is invalid when the server does not page by %s', async (paging, reply) => {
    await expect(setup({ paging }).answer({ limit: 10 }, reply)).rejects.toMatchObject({
      kind: 'invalid-reply',
      message: expect.stringContaining(`does not page by "${paging}"`),
    });
  });
});

describe('a refusal', () => {
  it.each([
    ['past-end', 'page', 4, recorded.page['page past the end']],
    ['past-end', 'page', 4, { status: 404, body: { detail: 'Ungültige Seite.' } }],
    ['http', 'page', 1, recorded.page['page past the end']],
    ['http', 'page', 4, recorded.page['unknown route']],
    ['http', 'cursor', 4, recorded.cursor['invalid cursor']],
  ] as const)('is %s when paging by %s at page %i (%#)', async (kind, paging, page, reply) => {
    await expect(setup({ paging }).answer({ page, limit: 10 }, reply)).rejects.toMatchObject({
      kind,
      status: 404,
    });
  });

  it.each([
    [recorded.page['invalid filter value'], { id: ['Enter a number.'] }],
    [
      { status: 400, body: { detail: ['Too long.'], title: 'Taken.' } },
      { detail: ['Too long.'], title: ['Taken.'] },
    ],
    [
      {
        status: 400,
        body: { lines: [{}, { qty: ['A.', 'B.'] }], to: { non_field_errors: ['C.'] } },
      },
      { 'lines.1.qty': ['A.', 'B.'], to: ['C.'] },
    ],
    [recorded.page.throttled, {}],
  ])('has the field errors in %j', async (reply, fieldErrors) => {
    const error = await setup()
      .answer({}, reply)
      .catch((error) => error);
    expect(error.fieldErrors).toEqual(fieldErrors);
  });

  it.each([
    [recorded.page.throttled, recorded.page.throttled.body.detail],
    [{ status: 400, body: { non_field_errors: ['A.', 'B.'] } }, 'A. B.'],
    [{ status: 400, body: ['A.'] }, 'A.'],
    [{ status: 400, body: '<h1>Bad Request</h1>' }, 'The request failed with status 400.'],
    [{ status: 500, body: { detail: 'Traceback' } }, 'The request failed with status 500.'],
  ])('has the message for users in %j', async (reply, message) => {
    await expect(setup().answer({}, reply)).rejects.toMatchObject({ message });
  });
});
