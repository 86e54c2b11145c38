// @vitest-environment node
import { withHttpTransferCacheOptions } from '@angular/platform-browser';
import { provideRouter } from '@angular/router';
import { describe, expect, it } from 'vitest';
import { AdkCache, provideAdkCache } from '@adk/state/cache';
import { linkHeaderDialect, postgrestDialect, provideAdkHttp, withBackoff } from '@adk/state/http';
import { AdkLive, AdkNewRows } from '@adk/state/live';
import { provideAdkLoader } from '@adk/state/loader';
import { AdkLocalView, provideAdkLocalView } from '@adk/state/local';
import { AdkUrlSync } from '@adk/state/router';
import { AdkPersist } from '@adk/state/storage';
import { serveRows } from './api';
import { LoadsOnInit } from './page';
import { hydrate, render, textsOf, type App } from './render';

const names = (from: number, to: number, name = 'row') =>
  Array.from({ length: to - from + 1 }, (_, index) => `${name} ${from + index}`);

const everything = {
  pieces: [AdkCache, AdkUrlSync, { directive: AdkPersist, inputs: ['adkPersistKey'] }],
  providers: () => [
    provideRouter([{ path: '**', children: [] }]),
    provideAdkCache({ prefetchNext: false }),
  ],
};

/** Renders and hydrates. `requests` holds the browser's alone. */
async function setup(options: Partial<App> = {}) {
  const api = await serveRows();
  const app = { origin: api.origin, ...options };
  const html = await render(app);
  const sent = api.requests.splice(0);
  return { html, sent, requests: api.requests, ...(await hydrate(html, app)) };
}

describe('hydration', () => {
  const http = (options) => ({ providers: () => [provideAdkHttp(options)] });
  const local = (pageSize: number, ...pieces) => ({
    pieces: [AdkLocalView, ...pieces],
    providers: () => [provideAdkLocalView({ pageSize })],
  });

  it.each<[string, Partial<App>]>([
    ['X-Total-Count', {}],
    ['Content-Range', http({ dialect: postgrestDialect() })],
    ['Link', http({ dialect: linkHeaderDialect({ paging: 'cursor' }) })],
    ['parsed rows and retries', http({ parse: (row) => ({ ...row }), retry: withBackoff() })],
    ['a URL relative to the base', { url: 'rows' }],
    ['a load() that joins the automatic one', { pieces: [LoadsOnInit] }],
    [
      'a load() alone',
      { pieces: [LoadsOnInit], providers: () => [provideAdkLoader({ autoLoad: false })] },
    ],
    ['a local view', local(100)],
    ['a local view that reads three pages', local(10)],
    ['a cached local view', local(10, AdkCache)],
    ['the live pieces', { pieces: [AdkLive, AdkNewRows] }],
    ['the cache, the URL and storage', everything],
  ])('keeps the nodes and the total, and sends nothing, with %s', async (_, app) => {
    const { html, requests, changes, keptRows, texts, click } = await setup(app);
    expect(textsOf(html, 'li, p')).toEqual([...names(1, 10), 'Page 1, 25 rows']);
    expect(texts('li, p')).toEqual(textsOf(html, 'li, p'));
    expect({ requests, changes, keptRows }).toEqual({ requests: [], changes: [], keptRows: 10 });
    await click('button');
    expect(texts('li')).toEqual(names(11, 20));
  });

  it('renders and keeps the page of a deep link', async () => {
    const path = '/?page=2&limit=5&sort=-id';
    const { html, sent, requests, changes } = await setup({ ...everything, path });
    expect(sent).toEqual(['/rows?_page=2&_limit=5&_sort=id&_order=desc']);
    expect(textsOf(html, 'li, p')).toEqual([...names(16, 20).reverse(), 'Page 2, 25 rows']);
    expect({ requests, changes }).toEqual({ requests: [], changes: [] });
  });

  it('sends a later refresh and page turn to the server', async () => {
    const { requests, click } = await setup();
    await click('#refresh');
    await click('button');
    expect(requests).toEqual(['/rows?_page=1&_limit=10', '/rows?_page=2&_limit=10']);
  });

  it('leaves an authorised reply out of the page, and asks for it once', async () => {
    const { html, requests, texts } = await setup({ user: 'admin' });
    expect(textsOf(html, 'script').join()).not.toContain('admin');
    expect(requests).toHaveLength(1);
    expect(texts('li')).toEqual(names(1, 10, 'admin'));
  });

  it('hands over an authorised reply if the app opts in', async () => {
    const hydration = () => [
      withHttpTransferCacheOptions({ includeRequestsWithAuthHeaders: true }),
    ];
    const { requests, changes } = await setup({ user: 'admin', hydration });
    expect({ requests, changes }).toEqual({ requests: [], changes: [] });
  });

  it('renders a failed load, which the browser tries again', async () => {
    const api = await serveRows();
    api.status = 503;
    const html = await render(api);
    expect(textsOf(html, 'li, p')).toEqual(['Failed']);
    api.status = 200;
    const { texts } = await hydrate(html, api);
    expect(texts('li, p')).toEqual([...names(1, 10), 'Page 1, 25 rows']);
    expect(api.requests).toHaveLength(2);
  });
});

describe('a server', () => {
  it('shares nothing between requests, together or in turn', async () => {
    const { origin, requests } = await serveRows();
    const providers = () => [...everything.providers(), provideAdkCache({ staleTime: Infinity })];
    const rowsFor = async (user: string) =>
      textsOf(await render({ ...everything, providers, origin, user }), 'li');
    const pages = [...(await Promise.all([rowsFor('a'), rowsFor('b')])), await rowsFor('c')];
    expect(pages).toEqual(['a', 'b', 'c'].map((user) => names(1, 10, user)));
    expect(requests).toHaveLength(3);
  });
});
