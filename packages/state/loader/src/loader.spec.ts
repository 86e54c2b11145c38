import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { Directive, inject, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { describe, expect, it } from 'vitest';
import { AdkError, provideAdkSource } from '@adk/state';
import { AdkHttpClient, httpSource } from '@adk/state/http';
import { AdkList } from '@adk/state/list';
import { AdkLoader, provideAdkLoader } from '@adk/state/loader';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSelection } from '@adk/state/selection';
import { fakeSource, mountDirective } from '@adk/state/testing';
import { drain, mountCollection, range, rowsOf } from '../../../../tests/collection';

async function setup({ inputs = {}, ignoreAbort = false } = {}) {
  const source = fakeSource(rowsOf(100), { ignoreAbort });
  const collection = mountCollection(source, { inputs, directives: [AdkSelection] });
  await collection.fixture.whenStable();
  return { ...collection, source, asked: () => source.requests.map((r) => r.query?.page) };
}

describe('loading', () => {
  it('fills the list and the total with one request, which whenStable waits for', async () => {
    const source = fakeSource(rowsOf(23), { hold: true });
    const { fixture, list, pages, loader } = mountCollection(source);
    await drain();
    expect([loader.status(), fixture.isStable()]).toEqual(['loading', false]);

    source.releaseAll();
    await fixture.whenStable();
    expect([loader.status(), list.ids(), pages.total()]).toEqual(['resolved', range(1, 10), 23]);
    expect(source.requests.map((r) => r.query)).toEqual([{ page: 1, limit: 10 }]);
  });

  it('stays on page 4 when its rows arrive, after one request', async () => {
    const { fixture, pages, list, asked } = await setup();
    pages.goTo(4);
    await fixture.whenStable();
    expect([pages.page(), list.ids(), asked()]).toEqual([4, range(31, 40), [1, 4]]);
  });

  it('sends before load returns, and joins the same request', async () => {
    const { fixture, pages, loader, list, asked } = await setup();
    pages.next();
    const loads = [loader.load(), loader.load()];
    expect(asked()).toEqual([1, 2]);
    await loads[0];
    expect(list.ids()).toEqual(range(11, 20));
    await fixture.whenStable();
    expect(asked()).toEqual([1, 2]);
  });

  it('reports a refresh as reloading', async () => {
    const { loader } = await setup();
    void loader.load();
    expect([loader.status(), loader.loading()]).toEqual(['reloading', true]);
  });

  it('keeps the first visible row in view at a new size, in one request', async () => {
    const { fixture, pages, list, asked } = await setup({ inputs: { adkPage: 4 } });
    pages.limit.set(25);
    await fixture.whenStable();
    expect([list.ids(), asked()]).toEqual([range(26, 50), [4, 2]]);
  });

  it.each([
    { inputs: { adkAutoLoad: 'false' } },
    { providers: [provideAdkLoader({ autoLoad: false })] },
  ])('waits to be asked when the automatic load is off', async (options) => {
    const source = fakeSource(rowsOf(23));
    const { fixture, loader, pages, list } = mountCollection(source, options);
    await fixture.whenStable();
    expect([loader.status(), source.requests.length]).toEqual(['idle', 0]);
    await loader.load();
    pages.next();
    await fixture.whenStable();
    expect([list.ids(), source.requests.length]).toEqual([range(1, 10), 1]);
  });

  it('keeps a selection through paging and refetching', async () => {
    const { fixture, pages, loader, list, inject } = await setup();
    const selection = inject(AdkSelection);
    selection.selectMany(list.ids());
    await loader.load();
    expect(selection.coverage(list.ids())).toBe('all');
    pages.next();
    await fixture.whenStable();
    expect([selection.count(), selection.coverage(list.ids())]).toEqual([10, 'none']);
  });

  it("starts from page 1 when the source's key changes", async () => {
    const key = signal('a');
    const source = fakeSource(rowsOf(50));
    const { fixture, pages } = mountCollection(
      { get: source.get, key },
      { inputs: { adkPage: 3 } },
    );
    await fixture.whenStable();
    key.set('b');
    await fixture.whenStable();
    expect([pages.page(), source.requests.map((r) => r.query?.page)]).toEqual([1, [3, 1]]);
  });
});

describe('races', () => {
  it.each(['release', 'fail'] as const)('ignores an older request that ends by %s', async (end) => {
    const { fixture, source, pages, loader, list } = await setup({ ignoreAbort: true });
    source.hold();
    pages.goTo(2);
    const older = loader.load();
    pages.goTo(3);
    void loader.load();
    const [, a, b] = source.requests;
    expect([a.aborted, b.aborted]).toEqual([true, false]);
    expect([list.ids(), loader.loading()]).toEqual([range(1, 10), true]);

    b.release();
    await older;
    a[end]();
    await drain();
    await fixture.whenStable();
    expect([list.ids(), loader.status(), loader.error()]).toEqual([
      range(21, 30),
      'resolved',
      null,
    ]);
  });

  it('drops a reply that lands between a change and the automatic load', async () => {
    const { source, pages, loader, list } = await setup();
    source.hold();
    pages.goTo(2);
    void loader.load();
    pages.goTo(3);
    source.pending[0].release();
    await drain();
    expect([list.ids(), pages.page(), loader.loading()]).toEqual([range(1, 10), 3, true]);
  });

  it('aborts its read and releases its callers when the host is destroyed', async () => {
    const { source, loader, destroy } = await setup();
    source.hold();
    const loading = loader.load();
    destroy();
    await loading;
    await loader.load();
    expect(source.requests.map((r) => r.aborted)).toEqual([false, true]);
  });
});

describe('failures', () => {
  it('keeps the rows after an error, does not retry by itself, and recovers on load', async () => {
    const { fixture, source, pages, loader, list, asked } = await setup();
    const failure = new AdkError('http', 'The server failed.', { status: 500 });
    source.failNext(failure);
    pages.next();
    await fixture.whenStable();
    expect([loader.status(), loader.error(), list.ids()]).toEqual(['error', failure, range(1, 10)]);
    list.set([{ id: 9, name: 'by hand' }]);
    expect([list.ids(), asked()]).toEqual([[9], [1, 2]]);

    await loader.load();
    expect([loader.error(), list.ids()]).toEqual([null, range(11, 20)]);
  });

  it('wraps what a source throws, without showing its text', async () => {
    const cause = new Error('secret');
    const { loader } = mountCollection({
      get: () => {
        throw cause;
      },
    });
    await loader.load();
    expect(loader.error()).toMatchObject({ kind: 'unknown', cause });
    expect(loader.error()?.message).not.toContain('secret');
  });

  it.each([
    [null, 'gave null'],
    [[{ id: 1 }], 'gave an array'],
    [{ items: [], total: '3' }, 'as its total'],
    [{ items: [{ id: 1 }, { name: 'x' }], total: 2 }, 'without an id'],
    [{ items: [null], total: 1 }, 'without an id'],
  ])('names what is wrong with %j and changes nothing', async (reply, cause) => {
    const { loader, list, pages } = mountCollection({ get: async () => reply as never });
    await loader.load();
    expect(loader.error()).toMatchObject({ kind: 'invalid-reply' });
    expect(loader.error()?.message).toContain(cause);
    expect([list.count(), pages.total()]).toEqual([0, 0]);
  });

  it('names a missing list or source', () => {
    expect(() => mountDirective(AdkLoader)).toThrow('AdkLoader: there is no AdkList');
    expect(() => mountDirective(AdkLoader, { directives: [AdkList] })).toThrow('has no source');
  });
});

describe('with the HTTP piece', () => {
  function serve() {
    TestBed.configureTestingModule({
      providers: [provideHttpClient(), provideHttpClientTesting()],
    });
    return TestBed.inject(HttpTestingController);
  }

  @Directive({
    hostDirectives: [
      AdkLoader,
      AdkList,
      AdkPagination,
      { directive: AdkHttpClient, inputs: ['adkUrl', 'adkPage', 'adkLimit'] },
    ],
  })
  class Paged {
    pages = inject(AdkPagination, { self: true });
  }

  it('takes the page and size exposed from it, in any order of listing', () => {
    const http = serve();
    const { directive, setInputs } = mountDirective(Paged, {
      inputs: { adkUrl: '/a', adkPage: 2, adkLimit: '5' },
    });
    const first = http.expectOne('/a?_page=2&_per_page=5');
    expect([directive.pages.page(), directive.pages.limit()]).toEqual([2, 5]);

    setInputs({ adkUrl: '/b' });
    http.expectOne('/b?_page=1&_per_page=5');
    expect(first.cancelled).toBe(true);
  });

  it('asks for the whole collection when nothing pages it', async () => {
    const http = serve();
    const { fixture, inject } = mountDirective(AdkHttpClient, {
      inputs: { adkUrl: '/a' },
      directives: [AdkList, AdkLoader],
    });
    http.expectOne('/a').flush(rowsOf(23));
    await fixture.whenStable();
    expect(inject(AdkList).count()).toBe(23);
  });

  it('lets a source read the domain directive that provides it', () => {
    @Directive({
      hostDirectives: [AdkList, AdkPagination, AdkLoader],
      providers: [provideAdkSource(() => httpSource({ url: inject(Orders).url }))],
    })
    class Orders {
      url = '/orders';
      loader = inject(AdkLoader, { self: true });
    }
    const http = serve();
    mountDirective(Orders);
    expect(http.match(() => true).map((r) => r.request.urlWithParams)).toEqual([
      '/orders?_page=1&_per_page=10',
    ]);
  });
});
