import { provideHttpClient, withFetch, withInterceptors } from '@angular/common/http';
import {
  destroyPlatform,
  ErrorHandler,
  provideZonelessChangeDetection,
  type EnvironmentProviders,
  type Provider,
} from '@angular/core';
import { bootstrapApplication, provideClientHydration } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { createRequire } from 'node:module';
import { expect, onTestFinished, vi } from 'vitest';
import { jsonServerV0Dialect, provideAdkHttp } from '@adk/state/http';
import { definePage, type Piece } from './page';

const { JSDOM } = createRequire(import.meta.url)('jsdom');

export interface App {
  origin: string;
  path?: string;
  url?: string;
  user?: string;
  pieces?: Piece[];
  providers?: () => (Provider | EnvironmentProviders)[];
  hydration?: () => Parameters<typeof provideClientHydration>;
}

function prepare({ url = '/rows', user, pieces = [], providers, hydration }: App) {
  // Angular announces its development mode at each start.
  vi.spyOn(console, 'log').mockImplementation(() => undefined);
  const errors: unknown[] = [];
  const setHeaders: Record<string, string> = user ? { Authorization: user } : {};
  return {
    errors,
    root: definePage(url, pieces),
    providers: [
      provideZonelessChangeDetection(),
      provideClientHydration(...(hydration?.() ?? [])),
      provideHttpClient(
        withFetch(),
        withInterceptors([(request, next) => next(request.clone({ setHeaders }))]),
      ),
      provideAdkHttp({ dialect: jsonServerV0Dialect() }),
      { provide: ErrorHandler, useValue: { handleError: (error) => errors.push(error) } },
      ...(providers?.() ?? []),
    ],
  };
}

/** The app's HTML, rendered where there is no window, document or storage. */
export async function render(app: App) {
  for (const name of ['window', 'document', 'location']) expect(globalThis[name]).toBeUndefined();
  vi.stubGlobal('ngServerMode', true);
  const { root, providers, errors } = prepare(app);
  const html = await renderApplication(
    (context) =>
      bootstrapApplication(root, { providers: [providers, provideServerRendering()] }, context),
    {
      document: '<html><head><base href="/"></head><body><app-root></app-root></body></html>',
      url: app.origin + (app.path ?? '/'),
      allowedHosts: ['127.0.0.1'],
    },
  );
  expect(errors).toEqual([]);
  return html;
}

export function textsOf(html: string, css: string): string[] {
  return [...JSDOM.fragment(html).querySelectorAll(css)].map((node) => node.textContent);
}

/** Opens `html` in a new window and hydrates it. `changes` lists the elements that came or went. */
export async function hydrate(html: string, app: App) {
  const { window } = new JSDOM(html, { url: app.origin + (app.path ?? '/') });
  const document: Document = window.document;
  const globals = { window, document, ngServerMode: false };
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
  for (const name of ['Node', 'Element', 'HTMLElement']) vi.stubGlobal(name, window[name]);
  // As a browser does, and Node does not.
  const send = fetch;
  vi.stubGlobal('fetch', (url, init) => send(new URL(url, app.origin), init));
  const warn = vi.spyOn(console, 'warn');
  onTestFinished(() => {
    destroyPlatform();
    vi.unstubAllGlobals();
  });

  const changes: string[] = [];
  new window.MutationObserver((records: MutationRecord[]) => {
    const nodes = records.flatMap((record) => [...record.addedNodes, ...record.removedNodes]);
    changes.push(...nodes.filter((node) => node.nodeType === 1).map((node) => node.nodeName));
  }).observe(document.querySelector('app-root'), { childList: true, subtree: true });

  const find = (css: string) => [...document.querySelectorAll<HTMLElement>(css)];
  const serverRows = find('li');
  const { root, providers, errors } = prepare(app);
  const ref = await bootstrapApplication(root, { providers });
  await ref.whenStable();
  await ref.whenStable();
  expect(errors).toEqual([]);
  expect(warn.mock.calls).toEqual([]);
  return {
    changes,
    keptRows: find('li').filter((row, index) => row === serverRows[index]).length,
    texts: (css: string) => find(css).map((node) => node.textContent),
    async click(css: string) {
      find(css)[0].click();
      await ref.whenStable();
    },
  };
}
