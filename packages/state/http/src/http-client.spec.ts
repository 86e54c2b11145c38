import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { Component, effect, inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { expect, it, vi } from 'vitest';
import type { AdkSourceExtras } from '@adk/state';
import { injectAdkConnector } from '@adk/state/collection';
import { AdkHttpClient, httpSource, jsonServerV0Dialect, provideAdkHttp } from '@adk/state/http';

@Component({
  template: '',
  hostDirectives: [{ directive: AdkHttpClient, inputs: ['adkUrl', 'adkPage', 'adkLimit'] }],
})
class Host {
  http = inject(AdkHttpClient, { self: true });
  connector = injectAdkConnector();
}

function setup(inputs = {}) {
  TestBed.configureTestingModule({ providers: [provideHttpClient(), provideHttpClientTesting()] });
  const fixture = TestBed.createComponent(Host);
  const bind = (name: string, value: unknown) => fixture.componentRef.setInput(name, value);
  for (const [name, value] of Object.entries({ adkUrl: '/todos', ...inputs })) bind(name, value);
  fixture.detectChanges();
  return { ...fixture.componentInstance, bind, server: TestBed.inject(HttpTestingController) };
}

it('asks for ten rows of page 1 before get returns', async () => {
  const { http, server } = setup();
  const result = http.get();
  server
    .expectOne('/todos?_page=1&_per_page=10')
    .flush([{ id: 1 }], { headers: { 'X-Total-Count': '1' } });
  expect(await result).toStrictEqual({ items: [{ id: 1 }], total: 1 });
});

it('uses the bound page and limit only when it is given no query', () => {
  const { http, server } = setup({ adkPage: 2, adkLimit: '25' });
  http.get().catch(() => undefined);
  http.get({}).catch(() => undefined);
  expect(server.match(() => true).map(({ request }) => request.url)).toEqual([
    '/todos?_page=2&_per_page=25',
    '/todos',
  ]);
});

it('throws for a bad binding and keeps the last good one', () => {
  const { http, bind } = setup();
  expect(() => bind('adkUrl', '')).toThrow('AdkHttpClient: adkUrl is ""');
  expect(() => bind('adkPage', 0)).toThrow('AdkHttpClient: adkPage is 0');
  expect([http.key(), http.page()]).toEqual(['/todos', 1]);
});

it('does not make an effect that calls it depend on its inputs', () => {
  const { http, server, bind } = setup();
  TestBed.runInInjectionContext(() =>
    effect(() => void Promise.allSettled([http.get(), http.remove(1)])),
  );
  TestBed.tick();
  bind('adkUrl', '/other');
  bind('adkPage', 2);
  TestBed.tick();
  expect(server.match(() => true)).toHaveLength(2);
});

it('offers itself and its bound inputs to the other pieces', () => {
  const { http, connector } = setup({ adkLimit: 5 });
  expect(connector.hooks('source')[0]()).toBe(http);
  expect(connector.hooks('paging')[0]()).toEqual({ page: undefined, limit: 5 });
});

it.each(['set', 'add'])('gives way to a mock provided with %s', (form) => {
  const mock = { get: vi.fn() };
  const change = { providers: [{ provide: AdkHttpClient, useValue: mock }] };
  TestBed.configureTestingModule({ imports: [Host] });
  TestBed.overrideDirective(AdkHttpClient, { [form]: change });
  const fixture = TestBed.createComponent(Host);
  fixture.componentRef.setInput('adkUrl', '/todos');
  fixture.detectChanges();
  expect(fixture.componentInstance.connector.hooks('source')[0]()).toBe(mock);
});

it('reads rows by id, and ends those reads as it ends any other', async () => {
  const { http, server } = setup();
  const one = http.getOne(1);
  server.expectOne('/todos/1').flush({ id: 1 });
  expect(await one).toEqual({ id: 1 });

  const stop = new AbortController();
  const aborted = http.getMany([1, 2], { signal: stop.signal });
  stop.abort('no longer wanted');
  await expect(aborted).rejects.toBe('no longer wanted');

  const orphaned = http.getOne(3);
  TestBed.resetTestingModule();
  await expect(orphaned).rejects.toMatchObject({ name: 'AbortError' });
  expect(server.match(() => true).every((request) => request.cancelled)).toBe(true);
});

it('is not pinned once a read by id is replaced, and offers a bulk method that is replaced', () => {
  const { http } = setup();
  expect([!!http.adkPin(), http.adkOffers('removeMany')]).toEqual([true, false]);
  http.getOne = vi.fn();
  expect(http.adkPin()).toBeUndefined();
  http.removeMany = vi.fn();
  expect(http.adkOffers('removeMany')).toBe(true);
});

it('offers no bulk endpoint that would bypass a replaced method', () => {
  const dialect = { ...jsonServerV0Dialect(), updateMany: vi.fn(), removeMany: vi.fn() };
  TestBed.configureTestingModule({ providers: [provideAdkHttp({ dialect })] });
  const { http } = setup();
  http.remove = vi.fn();
  const source = TestBed.runInInjectionContext(() => httpSource({ url: '/todos' }));
  for (const each of [http, { ...source, remove: vi.fn() }] as AdkSourceExtras<unknown>[]) {
    expect([each.adkOffers?.('updateMany'), each.adkOffers?.('removeMany')]).toEqual([true, false]);
  }
});
