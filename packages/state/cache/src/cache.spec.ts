import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { inject, PLATFORM_ID } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { focusManager, onlineManager, QueryClient } from '@tanstack/query-core';
import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { AdkError, provideAdkSource } from '@adk/state';
import { AdkCache, AdkCacheStore, provideAdkCache, type AdkCacheOptions } from '@adk/state/cache';
import { httpSource } from '@adk/state/http';
import { AdkMutations } from '@adk/state/mutations';
import { fakeSource, type AdkFakeSourceOptions } from '@adk/state/testing';
import { drain, mountCollection, rowsOf, type Row } from '../../../../tests/collection';

const directives = [AdkCache, AdkMutations];

async function settle() {
  for (let round = 0; round < 3; round++) {
    TestBed.tick();
    await drain();
  }
}

function setup(options: AdkCacheOptions = {}, fake: AdkFakeSourceOptions<Row> = {}) {
  TestBed.configureTestingModule({
    providers: [provideAdkCache({ prefetchNext: false, ...options })],
  });
  const server = fakeSource(rowsOf(9), fake);
  const mount = async (key = '/rows', inputs = {}) => {
    const mounted = mountCollection(
      { ...server, key: () => key },
      { directives, inputs: { adkLimit: 3, ...inputs } },
    );
    await settle();
    return {
      ...mounted,
      cache: mounted.inject(AdkCache),
      writes: mounted.inject<AdkMutations<Row>>(AdkMutations),
      turn: (page: number) => (mounted.pages.goTo(page), settle()),
    };
  };
  const reads = () => server.requests.filter(({ kind }) => kind === 'get');
  const release = () => (server.releaseAll(), settle());
  return { server, mount, reads, release };
}

afterEach(() => {
  focusManager.setFocused(undefined);
  onlineManager.setOnline(true);
});

it('serves a fresh page from the cache, but sends a refresh', async () => {
  const { mount, reads } = setup({ staleTime: Infinity });
  const { turn, list, loader } = await mount();
  await turn(2);
  await turn(1);
  expect([list.ids(), reads().length]).toEqual([[1, 2, 3], 2]);
  await loader.load();
  expect(reads()).toHaveLength(3);
});

it('shows a stale page at once, then revalidates it and keeps unchanged rows', async () => {
  const { mount, server, release } = setup();
  const { turn, list, loader } = await mount();
  const first = list.get(1);
  await turn(2);
  await server.update(2, { name: 'new' });
  server.hold();
  await turn(1);
  expect([list.items(), loader.status()]).toEqual([rowsOf(3), 'reloading']);
  await release();
  expect(list.get(2)?.name).toBe('new');
  expect(list.get(1)).toBe(first);
});

it('shares a request, and aborts it when its last reader leaves', async () => {
  const { mount, reads } = setup({}, { hold: true });
  const [a, b] = [await mount(), await mount()];
  a.destroy();
  await settle();
  expect(reads().map(({ aborted }) => aborted)).toEqual([false]);
  b.destroy();
  await settle();
  expect(reads().map(({ aborted }) => aborted)).toEqual([true]);
});

it('asks again for the others when an HTTP source dies with its host', async () => {
  TestBed.configureTestingModule({ providers: [provideHttpClient(), provideHttpClientTesting()] });
  const providers = [provideAdkSource(() => httpSource({ url: '/rows' }))];
  const [a, b] = [1, 2].map(() => mountCollection(fakeSource([]), { directives, providers }));
  const network = TestBed.inject(HttpTestingController);
  await settle();
  network.expectOne(() => true);
  a.destroy();
  await settle();
  network.expectOne(() => true).flush(rowsOf(2), { headers: { 'X-Total-Count': '2' } });
  await settle();
  expect(b.list.items()).toEqual(rowsOf(2));
});

it('passes a failure on unchanged, with no retry and no pause offline', async () => {
  const client = new QueryClient({ defaultOptions: { queries: { retry: 3 } } });
  const { mount, server, reads } = setup({ client: () => client });
  const error = new AdkError('network', 'No reply.');
  onlineManager.setOnline(false);
  server.failNext(error);
  expect((await mount()).loader.error()).toBe(error);
  expect(reads()).toHaveLength(1);
});

it('prefetches with the cursor, or the real page size', async () => {
  for (const fake of [{ paging: 'cursor' }, { maxLimit: 2 }] as const) {
    TestBed.resetTestingModule();
    const { mount, reads } = setup({ prefetchNext: true, staleTime: Infinity }, fake);
    const { turn, list } = await mount();
    await turn(2);
    expect(list.ids()).toEqual('paging' in fake ? [4, 5, 6] : [3, 4]);
    expect(reads().map(({ query }) => query?.page)).toEqual([1, 2, 3]);
  }
});

it('prefetches on request, and keeps quiet about a failure', async () => {
  const { mount, server, reads } = setup({ staleTime: Infinity });
  const { cache, turn, list, loader } = await mount();
  server.failNext();
  await cache.prefetch({ page: 3 });
  expect(loader.status()).toBe('resolved');
  await cache.prefetch({ page: 3 });
  await turn(3);
  expect([list.ids(), reads().length]).toEqual([[7, 8, 9], 3]);
});

it('neither shows nor joins what was asked for before a write', async () => {
  const { mount, server } = setup();
  const a = await mount();
  server.hold();
  await mount();
  void a.writes.update(1, { name: 'new' });
  void a.writes.update(2, { name: 'slow' });
  server.pending[1].release();
  await settle();
  const late = await mount();
  expect(late.list.items()).toEqual([]);
  server.pending.at(-1)?.release();
  await settle();
  expect(late.list.get(1)?.name).toBe('new');
});

it('refreshes the other lists of a resource after a write that outlives its host', async () => {
  const { mount, server, release, reads } = setup({ staleTime: Infinity });
  const [a, b] = [await mount(), await mount('/rows?mine')];
  await mount('/rows', { adkCacheKey: '/other' });
  server.hold();
  void a.writes.update(1, { name: 'new' });
  a.destroy();
  server.hold(false);
  await release();
  expect([b.list.get(1)?.name, reads().length]).toEqual(['new', 4]);
});

it('keeps answers apart by adkCacheKey, and invalidates them together', async () => {
  const { mount, reads } = setup({ staleTime: Infinity });
  const { cache } = await mount();
  await mount('/rows', { adkCacheKey: '/rows?parsed' });
  expect(reads()).toHaveLength(2);
  cache.invalidate();
  await settle();
  expect(reads()).toHaveLength(4);
});

it("follows invalidation through the app's client, also after a failure", async () => {
  const client = new QueryClient();
  TestBed.configureTestingModule({ providers: [{ provide: QueryClient, useValue: client }] });
  const { mount, server } = setup({ client: () => inject(QueryClient) });
  server.failNext();
  const { list } = await mount();
  await client.invalidateQueries({ queryKey: ['adk', '/rows'] });
  await settle();
  expect(list.ids()).toEqual([1, 2, 3]);
});

it("clears its own answers and requests, and leaves the app's", async () => {
  const client = new QueryClient();
  client.setQueryData(['theme'], 'dark');
  const { mount, server, reads, release } = setup({ client: () => client }, { ignoreAbort: true });
  const { turn, list, loader } = await mount();
  server.hold();
  await turn(2);
  TestBed.inject(AdkCacheStore).clear();
  await release();
  expect(reads().map(({ aborted }) => aborted)).toEqual([false, true]);
  expect([list.ids(), loader.status()]).toEqual([[1, 2, 3], 'error']);
  expect(client.getQueriesData({})).toEqual([[['theme'], 'dark']]);
});

it.each([
  [{}, 1],
  [{ refetchOnFocus: true }, 2],
  [{ refetchOnFocus: true, refetchOnReconnect: true }, 3],
  [{ refetchOnFocus: true, refetchOnReconnect: true, staleTime: Infinity }, 1],
])('with %o, has read %d times after focus and reconnect', async (options, count) => {
  const { mount, reads } = setup(options);
  await mount();
  focusManager.setFocused(true);
  await settle();
  onlineManager.setOnline(false);
  onlineManager.setOnline(true);
  await settle();
  expect(reads()).toHaveLength(count);
});

it('on a server shares nothing between apps, and starts no prefetch, timer or listener', async () => {
  const timers = vi.spyOn(globalThis, 'setTimeout');
  for (let app = 0; app < 2; app++) {
    TestBed.resetTestingModule();
    TestBed.configureTestingModule({ providers: [{ provide: PLATFORM_ID, useValue: 'server' }] });
    const options = { staleTime: 4321, gcTime: 4321, prefetchNext: true, refetchOnFocus: true };
    const { mount, reads } = setup(options);
    await mount();
    expect([reads().length, focusManager.hasListeners()]).toEqual([1, false]);
  }
  expect(timers.mock.calls.filter(([, delay = 0]) => delay > 1000)).toEqual([]);
});

it('names the remedy for a missing key and a bad time', () => {
  expect(() => provideAdkCache({ staleTime: -1 })).toThrow('provideAdkCache: staleTime is -1');
  const keyless = { get: fakeSource([]).get };
  expect(() => mountCollection(keyless, { directives })).toThrow('Bind adkCacheKey');
});

it('works beside a fake source as it is', async () => {
  const { list } = mountCollection(fakeSource(rowsOf(2)), { directives });
  await settle();
  expect(list.ids()).toEqual([1, 2]);
});

it('leaves two lists of one resource in agreement at rest', async () => {
  const step = fc.tuple(fc.nat(6), fc.nat(11));
  const schedule = fc.array(step, { maxLength: 20, size: 'max' });
  const property = fc.asyncProperty(schedule, async (steps) => {
    TestBed.resetTestingModule();
    const { mount, server, release } = setup({ staleTime: Infinity, prefetchNext: true });
    const lists = [await mount(), await mount()];
    server.hold();
    for (const [index, [action, n]] of steps.entries()) {
      const { list, writes, pages } = lists[n % 2];
      const id = list.ids()[n % 3];
      if (action === 0) void writes.create({ name: `new ${index}` });
      if (action === 1 && id) void writes.update(id, { name: `edit ${index}` });
      if (action === 2 && id) void writes.remove(id);
      if (action === 3) pages.goTo(1 + (n % 3));
      if (action > 3) server.pending[n % server.pending.length]?.release();
      await settle();
    }
    server.hold(false);
    await release();
    for (const { fixture } of lists) await fixture.whenStable();
    for (const { list, pages } of lists) {
      const { items, total } = await server.get({ page: pages.page(), limit: 3 });
      expect([list.items(), pages.total()]).toEqual([items, total]);
    }
  });
  await fc.assert(property, { seed: 4, numRuns: 100 });
});
