// @vitest-environment node
import { Directive, inject, signal } from '@angular/core';
import { provideRouter } from '@angular/router';
import { provideAdkState } from '@adk/state/collection';
import { provideAdkQuery } from '@adk/state/loader';
import { AdkUrlSync } from '@adk/state/router';
import { AdkPersist } from '@adk/state/storage';
import { expect, it } from 'vitest';
import { serveRows } from '../../../../tests/ssr/api';
import { hydrate, render, textsOf } from '../../../../tests/ssr/render';

@Directive({
  providers: [
    provideAdkState(() => ({ name: 'archived', value: inject(Archive).shown, parse: Boolean })),
    provideAdkQuery(() => {
      const { shown } = inject(Archive);
      return () => ({ params: { archived: shown() } });
    }),
  ],
})
class Archive {
  shown = signal(false);
}

it('renders a linked state and page with one request, and hydrates with none', async () => {
  const api = await serveRows();
  const app = {
    origin: api.origin,
    path: '/?page=2&state.archived=true',
    pieces: [Archive, AdkUrlSync, AdkPersist],
    providers: () => [provideRouter([{ path: '**', children: [] }])],
  };
  const html = await render(app);
  const { texts } = await hydrate(html, app);
  expect(texts('li')).toEqual(textsOf(html, 'li'));
  expect(api.requests).toHaveLength(1);
  expect(JSON.stringify(api.requests)).toMatch(/archived=true/);
  expect(JSON.stringify(api.requests)).toMatch(/_page=2/);
});
