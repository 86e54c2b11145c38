import { PlatformLocation } from '@angular/common';
import { describe, expect, it } from 'vitest';
import { nextLink, type AdkDialect } from '@adk/state/http';
import { setupSource } from '../../../../tests/http-source';

const dialect: AdkDialect = {
  request: ({ cursor }) => ({ link: cursor ? nextLink(cursor) : undefined }),
  read: ({ body }) => ({ items: body as unknown[], total: 23 }),
};

describe('a next link', () => {
  const setup = (url: string, href = 'https://app.test/shop/cart') =>
    setupSource({ url, dialect, allowedOrigins: ['https://cdn.test/'] }, [
      { provide: PlatformLocation, useValue: { href, getBaseHrefFromDOM: () => '/shop/' } },
    ]);

  it.each([
    ['https://api.test/todos?a=1', 'https://api.test/x?c=a,b;%2B', 'https://api.test/x?c=a,b;%2B'],
    ['https://api.test/v1/todos', 'more?c=1', 'https://api.test/v1/more?c=1'],
    ['https://api.test/todos', 'https://cdn.test/x', 'https://cdn.test/x'],
    ['/todos', 'https://app.test/todos?c=1', 'https://app.test/todos?c=1'],
    ['api/todos?a=1', '?c=1', 'api/todos?c=1'],
    ['api/todos', 'more', '/shop/api/more'],
    ['/todos', '/.//other.test/x', 'https://app.test//other.test/x'],
  ])('of %s to %s is followed', (url, cursor, expected) => {
    const { source, request } = setup(url);
    source.get({ cursor, params: { b: 1 } }).catch(() => undefined);
    expect(request().request.url).toBe(expected);
  });

  it('stays relative on a page without an address', () => {
    const { source, request } = setup('/todos', 'about:blank');
    source.get({ cursor: '/todos?c=1' }).catch(() => undefined);
    expect(request().request.url).toBe('/todos?c=1');
  });

  it.each([
    'https://other.test/',
    '//other.test',
    '\\\\other.test',
    '/\\other.test',
    '/\t/other.test',
    ' //other.test',
    'http://app.test/',
    'https://app.test:8443/',
    'https://app.test@other.test/',
    'https://user@app.test/',
    'https://:word@app.test/',
    'https://cdn.test.other.test/',
    'blob:https://app.test/1',
    'data:,[]',
  ])('to %j is refused', async (cursor) => {
    const { source, server } = setup('/todos');
    await expect(source.get({ cursor })).rejects.toMatchObject({ kind: 'unsupported' });
    server.verify();
  });
});

describe('a short page', () => {
  it.each([
    [1, 15, true],
    [2, 3, undefined],
    [2, 8, undefined],
    [1, 0, undefined],
  ])('%i with %i of 23 rows, asked for by 20, has more: %s', async (page, rows, hasMore) => {
    const { source, request } = setupSource({ dialect });
    const result = source.get({ page, limit: 20 });
    request().flush(Array(rows).fill({}));
    expect((await result).hasMore).toBe(hasMore);
  });

  it('adds nothing to the default dialect', async () => {
    const { source, request } = setupSource();
    const result = source.get({ page: 1, limit: 10 });
    request().flush([1], { headers: { 'X-Total-Count': '23' } });
    expect(await result).toStrictEqual({ items: [1], total: 23 });
  });
});
