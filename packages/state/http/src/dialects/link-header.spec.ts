import { describe, expect, it } from 'vitest';
import type { AdkQuery } from '@adk/state';
import { linkHeaderDialect, type AdkLinkHeaderOptions } from '@adk/state/http';
import { setupSource } from '../../../../../tests/http-source';

const setup = (options?: AdkLinkHeaderOptions) =>
  setupSource({ url: 'https://api.test/v1/todos', dialect: linkHeaderDialect(options) });

describe('the Link header dialect', () => {
  it.each([
    ['</a>; rel="prev", </b?s=x,y;z>; rel="next"', 'https://api.test/b?s=x,y;z'],
    ['<b> ; REL = NEXT , <c>; rel=last', 'https://api.test/v1/b'],
    ['<?p=2>; rel="last next"', 'https://api.test/v1/todos?p=2'],
    ['</a>; title="\\", </x>; rel=next"; rel=prev, </b>; rel=next', 'https://api.test/b'],
    ['</a>; rel=prev; rel=next', null],
    ['</a>; rel=next; anchor="/other"', null],
    ['</a>; rel="next-archive"', null],
  ])('reads %s', async (Link, nextCursor) => {
    const { source, request } = setup();
    const result = source.get({ page: 3, limit: 1 });
    const sent = request();
    sent.flush([1], { headers: { Link } });
    expect(sent.request.url).toBe('https://api.test/v1/todos?page=3&per_page=1');
    expect(await result).toStrictEqual({
      items: [1],
      total: null,
      page: 3,
      nextCursor,
      hasMore: !!nextCursor,
    });
  });

  it('only follows links in cursor mode', async () => {
    const { source, request } = setup({ paging: 'cursor' });
    const result = source.get({ page: 3, limit: 5 });
    const first = request();
    first.flush([1], { headers: { Link: '</x?after=1>; rel=next' } });
    const { page, nextCursor } = await result;
    source.get({ page: 2, limit: 5, cursor: nextCursor! }).catch(() => undefined);
    expect([first.request.url, page, request().request.url]).toEqual([
      'https://api.test/v1/todos?per_page=5',
      undefined,
      'https://api.test/x?after=1',
    ]);
  });

  it('reads a wrapped list and reports a capped size', async () => {
    const { source, request } = setup({ itemsKey: 'items' });
    const result = source.get({ limit: 5 });
    request().flush({ items: [1, 2], total_count: 9 }, { headers: { Link: '</x>; rel=next' } });
    expect(await result).toMatchObject({ items: [1, 2], total: 9, limit: 2 });
  });

  it('does not take a hidden header for the end', async () => {
    const { source, request } = setup();
    const result = source.get({ limit: 1 });
    request().flush([1], { headers: { 'X-Total-Count': '9' } });
    expect(await result).toStrictEqual({ items: [1], total: 9 });
  });

  it('spells a query as it is told', () => {
    const { source, request } = setup({
      searchParam: 'q',
      sort: ([{ key }]) => ({ sort: key }),
      filter: (key, value) => ({ [key]: value as string }),
    });
    source
      .get({
        search: 'a&b',
        sort: [{ key: 'a', direction: 'asc' }],
        filters: { b: false, c: '' },
      })
      .catch(() => undefined);
    expect(request().request.url).toBe('https://api.test/v1/todos?sort=a&q=a%26b&b=false');
  });

  it.each<AdkQuery>([
    { search: 'a' },
    { sort: [{ key: 'a', direction: 'asc' }] },
    { filters: { a: [1, 2] } },
    { filters: { page: 1 } },
  ])('refuses %j', async (query) => {
    const { source } = setup({
      filter: (key, value) => (typeof value === 'object' ? undefined : { [key]: value }),
    });
    await expect(source.get(query)).rejects.toMatchObject({ kind: 'unsupported' });
  });

  it('reads an error', async () => {
    const { source, request } = setup();
    const result = source.create({});
    request().flush(
      { message: 'Invalid', errors: [{ field: 'title', code: 'missing_field' }] },
      { status: 422, statusText: 'No' },
    );
    await expect(result).rejects.toMatchObject({
      message: 'Invalid',
      fieldErrors: { title: ['missing_field'] },
    });
  });
});
