import { Location } from '@angular/common';
import { provideLocationMocks } from '@angular/common/testing';
import { ApplicationRef, PLATFORM_ID, signal, type Provider } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRouter, Router } from '@angular/router';
import { provideAdkSource } from '@adk/state';
import { createAdkCollection, provideAdkState } from '@adk/state/collection';
import { AdkList } from '@adk/state/list';
import { AdkLoader, provideAdkQuery } from '@adk/state/loader';
import { AdkPagination } from '@adk/state/pagination';
import { AdkUrlSync, provideAdkUrlSync } from '@adk/state/router';
import { AdkPersist } from '@adk/state/storage';
import { fakeSource } from '@adk/state/testing';
import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { drain, rowsOf } from '../../../../tests/collection';
import { encode, readState } from './codec';
import { TYPED_STATE, WRITTEN_STATE } from './version-1-state.fixture';

const stored = () => JSON.parse(localStorage.getItem('adk:k') ?? '{}').state;
const store = (state: object) =>
  localStorage.setItem('adk:k', JSON.stringify({ adk: 1, version: 1, state }));

async function settle() {
  for (let round = 0; round < 3; round++) {
    await TestBed.inject(ApplicationRef).whenStable();
    await drain();
  }
}

/** Opens `url` with a collection that is held outside any element, whose state `a` feeds its query. */
async function open(
  url: string,
  {
    parse = (value) => value,
    providers = [],
    ...rest
  }: { initial?: unknown; parse?: (value: unknown) => unknown; providers?: Provider[] } = {},
) {
  TestBed.configureTestingModule({
    providers: [provideRouter([{ path: '**', children: [] }]), provideLocationMocks()],
  });
  const [router, location] = [TestBed.inject(Router), TestBed.inject(Location)];
  router.setUpLocationChangeListener();
  await router.navigateByUrl(url);
  const value = signal('initial' in rest ? rest.initial : 'default');
  const source = fakeSource(rowsOf(30));
  const get = vi.spyOn(source, 'get');
  const collection = TestBed.runInInjectionContext(() =>
    createAdkCollection({
      pieces: [AdkList, AdkPagination, AdkLoader, AdkUrlSync, AdkPersist],
      bindings: { adkPersistKey: 'k' },
      providers: [
        provideAdkSource(() => source),
        provideAdkState(() => ({ name: 'a', value, parse })),
        provideAdkQuery(() => () => ({ params: { a: String(value()).slice(0, 20) } })),
        ...providers,
      ],
    }),
  );
  const pushes = vi.spyOn(location, 'go');
  await settle();
  return {
    router,
    location,
    value,
    pushes,
    pages: collection.piece(AdkPagination),
    sync: collection.piece(AdkUrlSync),
    persist: collection.piece(AdkPersist),
    requests: () => get.mock.calls.map(([{ page, params }]) => [page, params?.['a']]),
  };
}

afterEach(() => {
  TestBed.resetTestingModule();
  localStorage.clear();
});

describe('the format of a state', () => {
  it.each([...WRITTEN_STATE, ...TYPED_STATE])('opens %s', async (query, expected) => {
    expect((await open(`/?${query}`)).value()).toEqual(expected);
  });

  it.each(WRITTEN_STATE)('writes %s', async (query, given) => {
    const { value, router } = await open('/');
    value.set(given);
    await settle();
    expect(router.url).toBe(`/?${query}&adk=2`);
  });

  it('brings any JSON value back', () => {
    const unit = fc.constantFrom(...'"[]{}. \\01e-\ud83d', 'null', 'TRUE');
    fc.assert(
      fc.property(fc.oneof(fc.jsonValue(), fc.string({ unit, maxLength: 4 })), (value) => {
        const parameters = encode({ 'state.a': value }, { 'state.a': undefined });
        encodeURIComponent(parameters[0][1]);
        expect(JSON.stringify(readState(parameters, 'state.a'))).toBe(JSON.stringify([value]));
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});

describe('a state in a service-held collection', () => {
  it('comes from the link before the only request, on the linked page, and is not saved', async () => {
    store({ 'state.a': 'stored' });
    const { requests, router } = await open('/?page=2&state.a=linked');
    expect([requests(), router.url]).toEqual([[[2, 'linked']], '/?page=2&state.a=linked']);
    TestBed.resetTestingModule();
    expect(stored()).toEqual({ 'state.a': 'stored' });
  });

  it('comes from storage if the link lacks it', async () => {
    store({ 'state.a': 'stored' });
    const { requests, router, pushes } = await open('/?page=2');
    expect([requests(), router.url]).toEqual([[[2, 'stored']], '/?page=2&state.a=stored']);
    expect(pushes).not.toHaveBeenCalled();
  });

  it.each(['default', null, undefined])('follows Back to %s, and Forward', async (initial) => {
    const { value, pages, location, router, pushes } = await open('/?page=2', { initial });
    value.set('x');
    await settle();
    expect(router.url).toBe('/?state.a=x&adk=2');
    expect(pushes).toHaveBeenCalledOnce();
    location.back();
    await vi.waitFor(() => expect(router.url).toContain('page=2'));
    expect([value(), pages.page()]).toEqual([initial, 2]);
    location.forward();
    await vi.waitFor(() => expect([value(), pages.page()]).toEqual(['x', 1]));
  });

  it('leaves a default out of the URL, whatever the order of its members', async () => {
    const { value, router } = await open('/?state.a=1', { initial: { x: 1, y: 2 } });
    value.set({ y: 2, x: 1 });
    await settle();
    expect(router.url).toBe('/?adk=2');
  });

  it('stays when another tab changes it, and is cleared without a history entry', async () => {
    store({ 'state.a': 5 });
    const { router, pushes, persist, value } = await open('/');
    store({ 'state.a': 6 });
    window.dispatchEvent(new StorageEvent('storage', { key: 'adk:k' }));
    await settle();
    expect([router.url, value()]).toEqual(['/?state.a=5&adk=2', 5]);
    persist.clear();
    await settle();
    expect([router.url, stored(), pushes.mock.calls]).toEqual(['/?adk=2', undefined, []]);
  });

  it('takes a prefix, and leaves other parameters alone', async () => {
    const providers = [provideAdkUrlSync({ prefix: 'p' })];
    const { value, router } = await open('/?state.a=1&p.state.b=2&p.state.a=3', { providers });
    expect(value()).toBe(3);
    value.set(4);
    await settle();
    expect(router.url).toBe('/?state.a=1&p.state.b=2&p.state.a=4&p.adk=2');
  });

  it.each(['state', 'state.a'] as const)('stays out of the URL with omit: %s', async (part) => {
    const providers = [provideAdkUrlSync({ omit: [part] })];
    const { value, router } = await open('/?state.a=1', { providers });
    expect(value()).toBe('default');
    value.set(2);
    await settle();
    expect(router.url).toBe('/?state.a=1');
  });

  it.each([() => undefined, () => JSON.parse('{')])(
    'keeps its default if refused',
    async (parse) => {
      const { requests, router } = await open('/?page=2&state.a=1', { parse });
      expect([requests(), router.url]).toEqual([[[2, 'default']], '/?page=2']);
    },
  );

  it.each([
    ['10001 characters', 'x'.repeat(10_001)],
    ['50001 values', JSON.stringify(Array(50_001).fill(0))],
    ['500 deep', '['.repeat(5000) + ']'.repeat(5000)],
    ['not plain JSON', '[1e999]'],
  ])('is left out of a link, and reported: %s', async (problem, text) => {
    const { requests, sync } = await open(`/?page=2&state.a=${encodeURIComponent(text)}`);
    expect(requests()).toEqual([[2, 'default']]);
    expect(sync.error()?.message).toContain(problem);
  });

  it('reports a value that is not JSON, and still writes the other parts', async () => {
    const { value, pages, sync, router } = await open('/');
    value.set(1n);
    pages.limit.set(5);
    await settle();
    expect([router.url, sync.error()?.kind]).toEqual(['/?limit=5&adk=2', 'unsupported']);
  });

  it('comes from the link alone on a server', async () => {
    store({ limit: 5 });
    const providers = [{ provide: PLATFORM_ID, useValue: 'server' }];
    const { requests, pages } = await open('/?page=2&state.a=x', { providers });
    expect([requests(), pages.limit()]).toEqual([[[2, 'x']], 10]);
  });
});
