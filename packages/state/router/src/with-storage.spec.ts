import { Location } from '@angular/common';
import { provideLocationMocks } from '@angular/common/testing';
import {
  ApplicationRef,
  Component,
  Directive,
  inject,
  input,
  type Provider,
  type Type,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { By } from '@angular/platform-browser';
import { provideRouter, Router, withComponentInputBinding } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { ADK_SOURCE, provideAdkSource } from '@adk/state';
import { AdkCache, provideAdkCache } from '@adk/state/cache';
import { provideAdkKeys } from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkLocalView } from '@adk/state/local';
import { AdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { AdkUrlSync, provideAdkUrlSync } from '@adk/state/router';
import { AdkSort, provideAdkSort } from '@adk/state/sort';
import { AdkPersist, provideAdkPersistKey } from '@adk/state/storage';
import { fakeSource } from '@adk/state/testing';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { drain, rowsOf, type Row } from '../../../../tests/collection';

@Directive({
  selector: '[adk-rows]',
  hostDirectives: [
    AdkList,
    AdkLoader,
    AdkPagination,
    AdkSort,
    AdkFilter,
    AdkMutations,
    AdkCache,
    AdkUrlSync,
    { directive: AdkPersist, inputs: ['adkPersistKey'] },
  ],
  providers: [
    provideAdkSource(() => ({ ...inject(ADK_SOURCE, { skipSelf: true }), key: () => '/rows' })),
  ],
})
class Rows {}

@Component({ imports: [Rows], template: '<p adk-rows [adkPersistKey]="name()"></p>' })
class Remote {
  name = input('');
}

@Component({ hostDirectives: [Rows, AdkLocalView], template: '' })
class Local {
  name = input('');

  constructor() {
    inject(AdkPersist).setKey(this.name);
  }
}

interface Item {
  id: number;
  name: string;
  kind: string;
  done: boolean;
  price: number;
  due: string;
}

const ITEMS: Item[] = rowsOf(30).map(({ id, name }) => ({
  id,
  name,
  kind: ['7', 'true', 'a,b'][id % 3],
  done: id % 2 === 0,
  price: id / 2,
  due: `2025-03-${String(id).padStart(2, '0')}`,
}));

@Directive({
  hostDirectives: [AdkList, AdkLoader, AdkPagination, AdkSort, AdkFilter, AdkUrlSync, AdkPersist],
  providers: [
    provideAdkSource(() => inject(ADK_SOURCE, { skipSelf: true })),
    provideAdkPersistKey('items'),
    provideAdkKeys<Item>({ sort: ['name', 'price'], filter: ['kind', 'done', 'price', 'due'] }),
  ],
})
class Items {}

@Component({ hostDirectives: [Items], template: '' })
class PagedItems {}

@Component({ hostDirectives: [Items, AdkLocalView], template: '' })
class LocalItems {}

@Component({
  imports: [Rows],
  template: `<p adk-rows></p>`,
})
class Keyless {}

@Component({
  imports: [AdkSort, AdkUrlSync, AdkPersist],
  template: `<p adk-sort adk-url-sync adk-persist adkPersistKey="a"></p>
    <p adk-sort adk-url-sync adk-persist adkPersistKey="b" adkUrlPrefix="b"></p>`,
})
class Two {}

const DESC = [{ key: 'id', direction: 'desc' }];
const stored = (key: string) => JSON.parse(localStorage.getItem(`adk:${key}`) ?? '{}').state;
const store = (key: string, state: object) =>
  localStorage.setItem(`adk:${key}`, JSON.stringify({ adk: 1, version: 1, state }));

async function settle() {
  for (let round = 0; round < 3; round++) {
    await TestBed.inject(ApplicationRef).whenStable();
    await drain();
  }
}

afterEach(() => {
  TestBed.resetTestingModule();
  localStorage.clear();
});

describe.each([
  ['a paging source and a bound key', Remote],
  ['a local view and a key function', Local],
])('AdkUrlSync and AdkPersist, with %s', (_, component) => {
  async function open(url: string) {
    TestBed.resetTestingModule();
    const source = fakeSource(rowsOf(30));
    TestBed.configureTestingModule({
      providers: [
        provideRouter([{ path: ':name', component }], withComponentInputBinding()),
        provideLocationMocks(),
        provideAdkSource(() => source),
        provideAdkCache({ prefetchNext: false }),
      ],
    });
    const router = TestBed.inject(Router);
    router.setUpLocationChangeListener();
    const { fixture } = await RouterTestingHarness.create(url);
    fixture.autoDetectChanges();
    await settle();
    const { injector } = fixture.debugElement.query(By.directive(Rows));
    const rows = injector.get(AdkLocalView, null)?.rows ?? injector.get(AdkList).items;
    const location = TestBed.inject(Location);
    return {
      source,
      router,
      location,
      pushes: vi.spyOn(location, 'go'),
      sort: injector.get(AdkSort),
      writes: injector.get<AdkMutations<Row>>(AdkMutations),
      ids: () => (rows() as Row[]).map(({ id }) => id),
    };
  }

  it('lays a link over stored state, asks once and saves nothing', async () => {
    store('a', { limit: 5, sort: DESC });
    const { source, router, ids } = await open('/a?limit=2&page=2');
    expect([ids(), source.requests.length]).toEqual([[28, 27], 1]);
    expect(router.url).toBe('/a?page=2&limit=2&sort=-id');
    TestBed.resetTestingModule();
    expect(stored('a')).toEqual({ limit: 5, sort: DESC });
  });

  it('stays as it is when another tab chooses, and leaves that choice for the next visit', async () => {
    const { router, pushes, sort, source, ids } = await open('/a?page=2');
    const before = ids();
    const theirs = { limit: 5, sort: DESC, search: 'row', filters: { id: [1, 2] } };
    store('a', theirs);
    window.dispatchEvent(new StorageEvent('storage', { key: 'adk:a' }));
    await settle();
    expect([router.url, pushes.mock.calls.length]).toEqual(['/a?page=2', 0]);
    expect([ids(), source.requests.length]).toEqual([before, 1]);
    window.dispatchEvent(new Event('pagehide'));
    expect(stored('a')).toEqual(theirs);
    sort.toggle('name');
    await settle();
    expect(pushes).toHaveBeenCalledOnce();
    expect((await open('/a')).ids()).toEqual([1, 2]);
    expect(stored('a')).toEqual({ ...theirs, sort: [{ key: 'name', direction: 'asc' }] });
  });

  it('adds nothing stored to a complete link when the key follows the path', async () => {
    store('b', { limit: 5, sort: DESC });
    const { router, ids } = await open('/a');
    await router.navigateByUrl('/b?page=2&limit=2&adk=2');
    await settle();
    expect([router.url, ids()]).toEqual(['/b?page=2&limit=2&adk=2', [3, 4]]);
    TestBed.resetTestingModule();
    expect(stored('b')).toEqual({ limit: 5, sort: DESC });
  });

  it('shows after a reload what Back showed', async () => {
    const { location, sort } = await open('/a');
    sort.toggle('name');
    await settle();
    window.dispatchEvent(new Event('pagehide'));
    location.back();
    await vi.waitFor(() => expect(sort.keys()).toEqual([]));
    expect((await open('/a')).sort.keys()).toEqual([]);
  });

  it('steps back from an emptied last page without adding an entry', async () => {
    const { router, pushes, writes, ids } = await open('/a?page=30&limit=1');
    await writes.remove(30);
    await settle();
    expect([ids(), router.url, pushes.mock.calls]).toEqual([[29], '/a?page=29&limit=1', []]);
  });

  it('lets a link win, and spares both entries, when the key follows the path', async () => {
    store('a', { search: 'row' });
    store('b', { limit: 5, sort: DESC });
    const { router, pushes, ids } = await open('/a');
    await router.navigateByUrl('/b?page=2&limit=2');
    await settle();
    expect.soft([router.url, ids()]).toEqual(['/b?page=2&limit=2&sort=-id', [28, 27]]);
    expect.soft(pushes).toHaveBeenCalledOnce();
    TestBed.resetTestingModule();
    expect([stored('a'), stored('b')]).toEqual([{ search: 'row' }, { limit: 5, sort: DESC }]);
  });
});

describe.each([
  ['a paging source', PagedItems],
  ['a local view', LocalItems],
])('a remembered list over %s', (_, component) => {
  async function open(url: string, providers: Provider[] = []) {
    TestBed.resetTestingModule();
    const source = fakeSource(ITEMS);
    TestBed.configureTestingModule({
      providers: [
        provideRouter([{ path: '', component }]),
        provideLocationMocks(),
        provideAdkSource(() => source),
        providers,
      ],
    });
    const router = TestBed.inject(Router);
    router.setUpLocationChangeListener();
    const harness = await RouterTestingHarness.create(url);
    harness.fixture.autoDetectChanges();
    await settle();
    const { injector } = harness.routeDebugElement!;
    const rows = injector.get(AdkLocalView, null)?.rows ?? injector.get(AdkList).items;
    return {
      source,
      router,
      location: TestBed.inject(Location),
      pages: injector.get(AdkPagination),
      sort: injector.get(AdkSort),
      filter: injector.get(AdkFilter),
      ids: () => (rows() as Item[]).map(({ id }) => id),
    };
  }
  const GONE = { key: 'gone', direction: 'asc' };
  const BY_PRICE = { key: 'price', direction: 'desc' };

  const MINE = { limit: 3, sort: [{ key: 'name', direction: 'desc' }], filters: { done: true } };
  type List = Awaited<ReturnType<typeof open>>;

  it.each<[string, object, (list: List) => void]>([
    [
      'page=2&search=row&adk=2',
      {},
      ({ filter, pages }) => (filter.setSearch('row'), pages.goTo(2)),
    ],
    ['limit=5&sort=-price&adk=2', { limit: 5, sort: [BY_PRICE] }, () => undefined],
    ['adk=2', { sort: [BY_PRICE] }, ({ sort }) => sort.clear()],
  ])('shows everyone the same rows for ?%s, and saves nothing', async (query, senders, act) => {
    store('items', senders);
    const sender = await open('/');
    act(sender);
    await settle();
    const [url, ids] = [sender.router.url, sender.ids()];
    expect(url).toBe(`/?${query}`);
    TestBed.resetTestingModule();

    store('items', MINE);
    const reader = await open(url);
    expect([reader.router.url, reader.ids(), reader.source.requests.length]).toEqual([url, ids, 1]);
    const inApp = await open('/');
    const own = inApp.ids();
    await inApp.router.navigateByUrl(url);
    await settle();
    expect(inApp.ids()).toEqual(ids);
    window.dispatchEvent(new Event('pagehide'));
    expect(stored('items')).toEqual(MINE);
    inApp.location.back();
    await vi.waitFor(() => expect(inApp.ids()).toEqual(own));
    inApp.location.forward();
    await vi.waitFor(() => expect(inApp.ids()).toEqual(ids));
    TestBed.resetTestingModule();
    expect(stored('items')).toEqual(MINE);
  });

  it("saves only what the user changes after opening someone's link", async () => {
    store('items', MINE);
    (await open('/?limit=5&adk=2')).sort.set([{ key: 'price', direction: 'desc' }]);
    TestBed.resetTestingModule();
    expect(stored('items')).toEqual({ ...MINE, sort: [BY_PRICE] });
  });

  it('drops unlisted keys from storage and from a link', async () => {
    store('items', { sort: [GONE, BY_PRICE], filters: { gone: 1, done: true } });
    const visit = await open('/');
    const link = await open('/?sort=gone,-price&filter.gone=1&filter.done=true');
    for (const { sort, filter } of [visit, link]) {
      expect([sort.keys(), filter.filters()]).toEqual([[BY_PRICE], { done: true }]);
    }
    expect(link.ids().slice(0, 2)).toEqual([30, 28]);
  });

  it('stores a listed filter that filterKeys keeps out of links', async () => {
    store('items', { filters: { done: true } });
    const { filter, router } = await open('/', [provideAdkUrlSync({ filterKeys: ['kind'] })]);
    expect([filter.filters(), router.url]).toEqual([{ done: true }, '/']);
  });

  it('falls back to the default sort, whose keys need no listing', async () => {
    const providers = [provideAdkSort({ keys: [{ key: 'id', direction: 'desc' }] })];
    store('items', { sort: [GONE] });
    expect((await open('/', providers)).sort.keys()).toEqual(DESC);
    store('items', { sort: [BY_PRICE, ...DESC] });
    expect((await open('/', providers)).sort.keys()).toEqual([BY_PRICE, ...DESC]);
    expect((await open('/?sort=id', providers)).sort.direction('id')).toBe('asc');
  });

  it.each([
    { kind: '7' },
    { kind: 'true' },
    { kind: ['a,b'] },
    { kind: ['7', 'true'] },
    { done: false },
    { done: [true] },
    { price: { min: 0, max: 2.5 } },
    { price: { min: -1 } },
    { due: { min: '2025-03-05', max: '2025-03-09' } },
    { due: { max: '2025-03-09T10:00:00+01:00' } },
  ])('brings %j back from a reload, from storage and from a link', async (filters) => {
    const first = await open('/');
    first.filter.setAll(filters);
    await settle();
    const [url, ids] = [first.router.url, first.ids()];
    expect(ids).not.toEqual([]);
    const expectSame = ({ filter, ids: shown }: typeof first) =>
      expect([filter.filters(), shown()]).toStrictEqual([filters, ids]);
    expectSame(await open(url));
    expectSame(await open('/'));
    localStorage.clear();
    expectSame(await open(url));
  });
});

describe('a complete link', () => {
  async function open(url: string, component: Type<unknown>) {
    TestBed.configureTestingModule({
      providers: [
        provideRouter([{ path: '', component }]),
        provideLocationMocks(),
        provideAdkSource(() => fakeSource(rowsOf(30))),
      ],
    });
    const { fixture } = await RouterTestingHarness.create(url);
    fixture.autoDetectChanges();
    await settle();
    return fixture.debugElement.query(By.css('p')).injector;
  }

  it('covers a second list that has not changed', async () => {
    (await open('/', Two)).get(AdkSort).toggle('id');
    await settle();
    expect(TestBed.inject(Router).url).toBe('/?sort=id&adk=2&b.adk=2');
  });

  it('wins over a storage key that comes late', async () => {
    store('a', { limit: 5, sort: DESC });
    (await open('/?page=2&adk=2', Keyless)).get(AdkPersist).setKey('a');
    await settle();
    expect(TestBed.inject(Router).url).toBe('/?page=2&adk=2');
  });
});
