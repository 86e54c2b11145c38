// @vitest-environment node
import { provideHttpClient, withFetch, withInterceptors } from '@angular/common/http';
import { Directive } from '@angular/core';
import { provideRouter } from '@angular/router';
import { switchMap, timer } from 'rxjs';
import { expect, it } from 'vitest';
import { provideAdkSource, type AdkSource } from '@adk/state';
import { httpSource } from '@adk/state/http';
import { AdkUrlSync } from '@adk/state/router';
import { serveRows } from './api';
import { hydrate, render, textsOf, type App } from './render';

function sourced(factory: () => AdkSource<unknown>): Partial<App> {
  @Directive({ providers: [provideAdkSource(factory)] })
  class Sourced {}
  return { pieces: [Sourced] };
}

it.each<[string, (origin: string) => Partial<App>, number]>([
  [
    'a link past the last page',
    () => ({
      path: '/?page=9',
      pieces: [AdkUrlSync],
      providers: () => [provideRouter([{ path: '**', children: [] }])],
    }),
    0,
  ],
  [
    'an interceptor that waits',
    () => ({
      providers: () => [
        provideHttpClient(
          withFetch(),
          withInterceptors([(request, next) => timer(0).pipe(switchMap(() => next(request)))]),
        ),
      ],
    }),
    0,
  ],
  [
    'a source that awaits httpSource',
    () =>
      sourced(() => {
        const source = httpSource({ url: '/rows' });
        return { get: async (query, options) => await source.get(query, options) };
      }),
    0,
  ],
  [
    'a source without HttpClient',
    (origin) =>
      sourced(() => ({
        async get() {
          const reply = await fetch(`${origin}/rows?_limit=10`);
          return { items: await reply.json(), total: 25 };
        },
      })),
    1,
  ],
])('creates the same rows anew with %s', async (_, options, requests) => {
  const api = await serveRows();
  const app = { origin: api.origin, ...options(api.origin) };
  const html = await render(app);
  api.requests.length = 0;
  const { texts, keptRows } = await hydrate(html, app);
  expect(texts('li').length).toBeGreaterThan(1);
  expect(texts('li, p')).toEqual(textsOf(html, 'li, p'));
  expect([keptRows, api.requests.length]).toEqual([0, requests]);
});
