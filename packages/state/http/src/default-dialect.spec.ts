import { TestBed } from '@angular/core/testing';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { drfDialect, httpSource, provideAdkHttp } from '@adk/state/http';
import { setupSource } from '../../../../tests/http-source';

beforeEach(() => void vi.stubGlobal('ADK_DEFAULT_DIALECT', false));
afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

it('throws in production for a source without a dialect', () => {
  vi.stubGlobal('ngDevMode', false);
  expect(() => setupSource()).toThrow(
    'httpSource: no dialect is given for /todos, and ADK_DEFAULT_DIALECT is false. Set the dialect option of the source, or of provideAdkHttp.',
  );
});

it.each([
  ['a URL without its query', () => '/orders?token=secret', 'is given for /orders, and'],
  ['no URL while that is not known', () => expect.unreachable(), 'is given, and'],
])('names %s', (_, url, text) => {
  vi.stubGlobal('ngDevMode', false);
  expect(() => TestBed.runInInjectionContext(() => httpSource({ url }))).toThrow(text);
});

it('uses the dialect of the app', () => {
  vi.stubGlobal('ngDevMode', false);
  const { source, request } = setupSource({}, [provideAdkHttp({ dialect: drfDialect() })]);
  void source.get({ page: 2, limit: 5 }).catch(() => undefined);
  expect(request().request.url).toBe('/todos?page=2&page_size=5');
});

it('keeps the default in development, and warns at the first read', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  const { source, request } = setupSource();
  expect(warn).not.toHaveBeenCalled();
  for (const page of [1, 2]) {
    void source.get({ page, limit: 5 }).catch(() => undefined);
    expect(request().request.url).toBe(`/todos?_page=${page}&_per_page=5`);
  }
  expect(warn.mock.calls).toEqual([[expect.stringContaining('A production build will throw')]]);
});
