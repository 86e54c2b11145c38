import { provideHttpClient, withInterceptors, type HttpInterceptorFn } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import {
  createEnvironmentInjector,
  EnvironmentInjector,
  runInInjectionContext,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { EMPTY } from 'rxjs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import {
  httpSource,
  odataDialect,
  postgrestDialect,
  provideAdkHttp,
  springDialect,
  type AdkDialect,
} from '@adk/state/http';
import { setupSource } from '../../../../tests/http-source';

const PAGE = { page: 1, limit: 10 };

function setup({
  url = '/todos',
  dialect,
  interceptors = [],
}: {
  url?: string | (() => string);
  dialect?: AdkDialect;
  interceptors?: HttpInterceptorFn[];
} = {}) {
  TestBed.configureTestingModule({
    providers: [provideHttpClient(withInterceptors(interceptors)), provideHttpClientTesting()],
  });
  const server = TestBed.inject(HttpTestingController);
  const host = createEnvironmentInjector(
    [provideAdkHttp({ dialect })],
    TestBed.inject(EnvironmentInjector),
  );
  const source = runInInjectionContext(host, () => httpSource<Record<string, unknown>>({ url }));
  return { source, server, host, request: () => server.expectOne(() => true) };
}

describe('reads', () => {
  it('keeps the query of the URL, wins a clash and drops the fragment', () => {
    const { source, request } = setup({ url: '/todos?a=x+y&a=why?&%5Fpage=9#top' });
    void source.get({ limit: 5 });
    expect(request().request.url).toBe('/todos?a=x+y&a=why%3F&_page=1&_per_page=5');
  });

  it('delivers any text unchanged', () => {
    const { source, request } = setup();
    const text = fc.oneof(fc.string(), fc.string({ unit: 'grapheme' }));
    fc.assert(
      fc.property(text, text, (name, value) => {
        void source.get({ params: { [name]: value } });
        const sent = request();
        sent.flush([]);
        expect([...new URL(sent.request.url, 'http://api.test').searchParams]).toEqual([
          [name, value],
        ]);
      }),
      { seed: 1 },
    );
  });

  it('replaces half an emoji', () => {
    const { source, request } = setup();
    void source.get({ params: { q: '\ud83c' } });
    expect(request().request.url).toBe('/todos?q=%EF%BF%BD');
  });

  it('asks the transfer cache to keep the total', () => {
    const { source, request } = setup();
    void source.get(PAGE);
    expect(request().request.transferCache).toEqual({ includeHeaders: ['X-Total-Count'] });
  });

  it('speaks the provided dialect and reports a larger page than was asked for', async () => {
    const { source, request } = setup({
      dialect: {
        request: ({ page }) => ({ params: { p: page }, headers: { Prefer: 'count' } }),
        read: ({ body }) => ({ items: body as unknown[], total: 9 }),
      },
    });
    const result = source.get({ page: 1, limit: 1 });
    const sent = request();
    sent.flush([{}, {}]);
    expect([sent.request.url, sent.request.headers.get('Prefer')]).toEqual(['/todos?p=1', 'count']);
    expect(await result).toEqual({ items: [{}, {}], total: 9, limit: 2 });
  });

  it('takes an unreadable total as unknown, and warns once', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
    const { source, request } = setup();
    for (const total of [undefined, '', 'many', '-1', '1.5', '9'.repeat(30)]) {
      const result = source.get(PAGE);
      request().flush([], { headers: total === undefined ? {} : { 'X-Total-Count': total } });
      expect(await result).toStrictEqual({ items: [], total: null });
    }
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('CORS'));
  });

  it('throws at once for a bad page, limit or URL', () => {
    const { source } = setup({ url: vi.fn(() => '/todos').mockReturnValueOnce(' ') });
    expect(() => source.get(PAGE)).toThrow('httpSource: url is " "');
    expect(() => source.get({ page: 0 })).toThrow('httpSource: page is 0');
    expect(() => source.get({ limit: 1.5 })).toThrow('httpSource: limit is 1.5');
  });

  it('rejects when an interceptor swallows the request', async () => {
    await expect(setup({ interceptors: [() => EMPTY] }).source.get(PAGE)).rejects.toMatchObject({
      kind: 'unknown',
    });
  });
});

describe('cancelling', () => {
  it('unsubscribes and rejects with the reason of the signal', async () => {
    const { source, request } = setup();
    const controller = new AbortController();
    const result = source.get(PAGE, controller);
    controller.abort('superseded');
    expect(request().cancelled).toBe(true);
    await expect(result).rejects.toBe('superseded');
  });

  it('sends nothing for a signal that has already aborted', async () => {
    const { source, server } = setup();
    await expect(source.get(PAGE, { signal: AbortSignal.abort('late') })).rejects.toBe('late');
    server.verify();
  });

  it('ends reads with the host, and lets writes finish', async () => {
    const { source, server, host } = setup();
    const [read, write] = [source.get(PAGE), source.remove(1)];
    host.destroy();
    expect(server.expectOne({ method: 'GET' }).cancelled).toBe(true);
    server.expectOne({ method: 'DELETE' }).flush({});
    await expect(read).rejects.toMatchObject({ name: 'AbortError' });
    await expect(write).resolves.toBeUndefined();
  });
});

describe('writes', () => {
  it.each([
    ['/todos', 0, '/todos/0'],
    ['/todos/?key=1#top', 7, '/todos/7/?key=1'],
    ['/todos', '../a?b#c', '/todos/..%2Fa%3Fb%23c'],
    ['/todos', '%2e%2e', '/todos/%252e%252e'],
  ])('addresses a row of %s with the id %s', (url, id, expected) => {
    const { source, request } = setup({ url });
    void source.remove(id);
    expect(request().request.url).toBe(expected);
  });

  it.each(['', '.', '..', NaN, undefined as never])('throws for the id "%s"', (id) => {
    const { source, server } = setup();
    expect(() => source.remove(id)).toThrow('httpSource: id is');
    expect(() => source.update(id, {})).toThrow('httpSource: id is');
    server.verify();
  });

  it.each([
    [{ id: 1, title: 'a' }, true],
    [{ _id: '1', title: 'a' }, true],
    [{ updated: 1 }, false],
    [{ owner: { id: 2, title: 'a' } }, false],
    [{}, false],
    [null, false],
  ])('takes the reply %j to an update as a row: %s', async (body, isRow) => {
    const { source, request } = setup();
    const result = source.update(1, { title: 'a' });
    request().flush(body);
    expect(await result).toEqual(isRow ? body : undefined);
  });

  it('rejects a create that returns no row', async () => {
    const { source, request } = setup();
    const result = source.create({});
    request().flush(null);
    await expect(result).rejects.toMatchObject({ kind: 'invalid-reply' });
  });
});

describe('a day in a range', () => {
  afterEach(() => void vi.unstubAllEnvs());
  function sent(options: Parameters<typeof setupSource>[0], min: string, max: string) {
    const { source, request } = setupSource(options);
    void source.get({ filters: { at: { min, max } } }).catch(() => undefined);
    return [...new URL(request().request.url, 'http://api.test').searchParams.values()].join(' ');
  }

  it.each([
    [postgrestDialect(), '2024-02-29', '("at".gte."2024-02-01","at".lt."2024-03-01")'],
    [postgrestDialect(), '9999-12-31', '("at".gte."2024-02-01","at".lte."9999-12-31")'],
    [
      odataDialect({ unquotedFields: ['at'] }),
      '2024-12-31',
      'true at ge 2024-02-01 and at lt 2025-01-01',
    ],
  ])('ends where the next begins: %#', (dialect, max, expected) => {
    expect(sent({ dialect }, '2024-02-01', max)).toBe(expected);
  });

  it("is the user's own in a field of timestamps", () => {
    vi.stubEnv('TZ', 'Europe/Berlin');
    const dialect = springDialect({ filterParam: (key, test) => `${key}.${test}` });
    expect(sent({ dialect, fields: { at: 'timestamp' } }, '2025-03-30', '2025-03-30')).toBe(
      '2025-03-29T23:00:00.000Z 2025-03-30T21:59:59.999999Z',
    );
  });
});
