import { Location } from '@angular/common';
import { provideLocationMocks } from '@angular/common/testing';
import {
  ApplicationRef,
  Component,
  Directive,
  ErrorHandler,
  inject,
  input,
  PLATFORM_ID,
  type Provider,
  type Type,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { By } from '@angular/platform-browser';
import {
  BaseRouteReuseStrategy,
  NavigationStart,
  provideRouter,
  Router,
  RouteReuseStrategy,
  withComponentInputBinding,
  type ActivatedRouteSnapshot,
  type DetachedRouteHandle,
} from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { ADK_SOURCE, provideAdkSource, type AdkSortKey } from '@adk/state';
import { AdkFilter, provideAdkFilter } from '@adk/state/filter';
import { injectAdkConnector } from '@adk/state/collection';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkLocalView } from '@adk/state/local';
import { AdkPagination } from '@adk/state/pagination';
import { AdkUrlSync, provideAdkUrlSync } from '@adk/state/router';
import { AdkSort, provideAdkSort } from '@adk/state/sort';
import { fakeSource } from '@adk/state/testing';
import { describe, expect, it, vi } from 'vitest';
import { drain, rowsOf } from '../../../../tests/collection';
import { TYPED, WRITTEN } from './version-1.fixture';

@Directive({
  selector: '[adk-rows]',
  hostDirectives: [
    AdkList,
    AdkLoader,
    { directive: AdkUrlSync, inputs: ['adkUrlPrefix'] },
    {
      directive: AdkPagination,
      inputs: ['adkPage', 'adkLimit'],
      outputs: ['adkPageChange', 'adkLimitChange'],
    },
    { directive: AdkSort, inputs: ['adkSort'], outputs: ['adkSortChange'] },
    { directive: AdkFilter, inputs: ['adkSearch'], outputs: ['adkSearchChange'] },
  ],
  providers: [
    provideAdkSource(() => {
      const owner = inject(Owner, { self: true, optional: true });
      return {
        get: inject(ADK_SOURCE, { skipSelf: true }).get,
        key: () => owner?.adkOwner() ?? '',
      };
    }),
  ],
})
class Rows {
  pages = inject(AdkPagination);
  sort = inject(AdkSort);
  filter = inject(AdkFilter);
  loader = inject(AdkLoader);
}

@Directive({ selector: '[adkOwner]' })
class Owner {
  adkOwner = input('');
}

@Directive({ selector: '[adk-stored]' })
class Stored {
  constructor() {
    const { pages, filter } = inject(Rows);
    injectAdkConnector().connect({
      onStart(stage) {
        if (stage !== 'storage') return;
        pages.limit.set(20);
        filter.setSearch('stored');
      },
    });
  }
}

@Component({ template: '' })
class Home {}

@Component({ imports: [Rows], template: '<p adk-rows></p>' })
class One {}

@Component({ imports: [Rows], template: '<p adk-rows></p><p adk-rows adkUrlPrefix="b"></p>' })
class Two {}

@Component({ imports: [Rows], template: '<p adk-rows></p><p adk-rows></p>' })
class Clash {}

@Component({ imports: [Rows, Stored], template: '<p adk-rows adk-stored></p>' })
class Remembering {}

@Component({ imports: [Rows, Owner], template: '<p adk-rows [adkOwner]="id()"></p>' })
class Owned {
  id = input('');
}

@Component({
  imports: [Rows],
  template: `{{ page }} {{ limit }} {{ search }} {{ sort.length }}
    <p
      adk-rows
      [(adkPage)]="page"
      [(adkLimit)]="limit"
      [(adkSearch)]="search"
      [(adkSort)]="sort"
    ></p>`,
})
class Bound {
  page = 1;
  limit = 10;
  search = '';
  sort: AdkSortKey[] = [];
}

@Component({ imports: [Rows, AdkLocalView], template: '<p adk-rows adk-local-view></p>' })
class Local {}

class KeepList extends BaseRouteReuseStrategy {
  handle: DetachedRouteHandle | null = null;
  override shouldDetach = (route: ActivatedRouteSnapshot) => route.component === One;
  override shouldAttach = (route: ActivatedRouteSnapshot) => !!this.retrieve(route);
  override retrieve = (route: ActivatedRouteSnapshot) =>
    route.component === One ? this.handle : null;
  override store = (_: unknown, handle: DetachedRouteHandle | null) => void (this.handle = handle);
}

async function setup(url: string, component: Type<unknown> = One, providers: Provider[] = []) {
  const source = fakeSource(rowsOf(95), { maxLimit: 50 });
  const guard = vi.fn((): boolean | Promise<boolean> => true);
  const guarded = { canActivate: [() => guard()], runGuardsAndResolvers: 'always' as const };
  const routes = [
    { path: 'home', component: Home, ...guarded },
    { path: 'list', component, ...guarded },
    { path: 'list/:id', component },
  ];
  TestBed.configureTestingModule({
    providers: [
      provideRouter(routes, withComponentInputBinding()),
      provideLocationMocks(),
      provideAdkSource(() => source),
      provideAdkFilter({ debounce: 0 }),
      providers,
    ],
  });
  const router = TestBed.inject(Router);
  const location = TestBed.inject(Location);
  router.setUpLocationChangeListener();
  const harness = await RouterTestingHarness.create('/home');
  const stable = () => TestBed.inject(ApplicationRef).whenStable();
  const starts: string[] = [];
  router.events.subscribe((event) => event instanceof NavigationStart && starts.push(event.url));
  await harness.navigateByUrl(url);
  await stable();
  starts.shift();
  const lists = harness.fixture.debugElement
    .queryAll(By.directive(Rows))
    .map((element) => element.injector.get(Rows));
  const path = async () => (await stable(), location.path(true));
  const travel = async (steps: number) => {
    const count = starts.length;
    location.historyGo(steps);
    await vi.waitUntil(() => starts.length > count, { interval: 1 });
    return path();
  };
  /** Holds the next navigation in its guard. */
  const hold = () => {
    let release!: (allowed: boolean) => void;
    guard.mockReturnValueOnce(new Promise((resolve) => (release = resolve)));
    return release;
  };
  return { ...lists[0], lists, source, router, harness, guard, starts, path, travel, hold };
}

const tick = async () => (TestBed.tick(), drain());
const DEFAULTS = { page: 1, limit: 10, sort: [], search: '', filters: {} };
const stateOf = ({ pages, sort, filter }: Rows) => ({
  page: pages.page(),
  limit: pages.limit(),
  sort: sort.keys(),
  search: filter.search(),
  filters: filter.filters(),
});

describe('version 1', () => {
  const endless = provideAdkSource(() => ({
    get: async ({ limit = 0 }) => ({ items: rowsOf(limit), total: 1000 }),
  }));

  it.each(WRITTEN)('opens %s and leaves it as it is', async (query, state) => {
    const app = await setup(`/list?${query}`, One, [endless]);
    expect(stateOf(app)).toEqual({ ...DEFAULTS, ...state });
    expect(app.starts).toEqual([]);
  });

  it.each(TYPED)('opens the hand-edited %s without adding an entry', async (query, state) => {
    const app = await setup(`/list?${query}`, One, [endless]);
    expect(stateOf(app)).toEqual({ ...DEFAULTS, ...state });
    expect(await app.travel(-1)).toBe('/home');
  });
});

describe('at the start', () => {
  it('makes one request for a deep link', async () => {
    const { source } = await setup('/list?page=2&limit=25&sort=-id&search=row');
    expect(source.requests.map(({ query }) => query)).toEqual([
      { page: 2, limit: 25, sort: [{ key: 'id', direction: 'desc' }], search: 'row' },
    ]);
  });

  it('lays the URL over stored state, which is no default later on', async () => {
    const app = await setup('/list?search=row', Remembering);
    expect(await app.path()).toBe('/list?limit=20&search=row');
    await app.router.navigateByUrl('/list');
    expect(stateOf(app)).toEqual(DEFAULTS);
    expect(await app.travel(-2)).toBe('/home');
  });

  it('updates plain fields that are bound both ways', async () => {
    const app = await setup('/list?page=2&limit=25&sort=id&search=row', Bound);
    expect(app.harness.routeNativeElement?.textContent?.trim()).toBe('2 25 row 1');
    expect([app.source.requests.length, app.starts]).toEqual([1, []]);
  });

  it('drops keys that are not allowed, and caps the size', async () => {
    const options = provideAdkUrlSync({ sortKeys: ['name'], filterKeys: ['id'], maxLimit: 30 });
    const app = await setup('/list?limit=31&sort=x,-NAME&filter.x=1&filter.id=1', One, [options]);
    app.filter.set('name', 'row 1');
    expect(await app.path()).toBe('/list?limit=30&sort=-name&filter.id=1');
  });

  it('restores on a server, and does not navigate', async () => {
    const app = await setup('/list?page=02', One, [{ provide: PLATFORM_ID, useValue: 'server' }]);
    expect([app.pages.page(), app.starts]).toEqual([2, []]);
  });

  it('names a bad option', () => {
    expect(() => provideAdkUrlSync({ maxLimit: 0 })).toThrow('maxLimit is 0');
    expect(() => provideAdkUrlSync({ prefix: 'filter' })).toThrow('prefix is "filter"');
    expect(() => provideAdkUrlSync({ omit: ['size' as 'page'] })).toThrow('"size"');
  });

  it('reports two lists with one prefix', async () => {
    const handleError = vi.fn();
    await setup('/list', Clash, [{ provide: ErrorHandler, useValue: { handleError } }]);
    expect(handleError).toHaveBeenCalledOnce();
    expect(handleError.mock.calls[0][0].message).toContain('adkUrlPrefix');
  });
});

describe('writing', () => {
  it('makes one navigation for two lists, and keeps the rest of the URL', async () => {
    const app = await setup('/list?x=1#top', Two);
    app.filter.set('id', 1);
    app.sort.toggle('id');
    app.lists[1].pages.next();
    await app.path();
    expect(app.starts).toEqual(['/list?x=1&sort=id&filter.id=1&b.page=2#top']);
    expect(app.source.requests).toHaveLength(4);
  });

  it('writes and reads a cleared default', async () => {
    const defaults = [
      provideAdkSort({ keys: [{ key: 'id', direction: 'desc' }] }),
      provideAdkFilter({ filters: { id: 1 } }),
    ];
    const app = await setup('/list', One, defaults);
    app.sort.clear();
    app.filter.clear();
    const url = await app.path();
    expect(url).toBe('/list?sort=&filter.id=');
    TestBed.resetTestingModule();
    expect(stateOf(await setup(url, One, defaults))).toEqual(DEFAULTS);
  });

  it('gives a typed search one entry', async () => {
    const app = await setup('/list?page=2');
    for (const text of ['r', 'ro', 'row']) {
      app.filter.setSearch(text);
      expect(await app.path()).toBe(`/list?search=${text}`);
    }
    expect(await app.travel(-1)).toBe('/list?page=2');
    expect(stateOf(app)).toEqual({ ...DEFAULTS, page: 2 });
  });

  it.each([
    ['page=99', 'page=10'],
    ['limit=80', 'limit=50'],
  ])('replaces the entry when the reply corrects %s', async (asked, served) => {
    const app = await setup(`/list?${asked}`);
    expect(await app.path()).toBe(`/list?${served}`);
    expect(await app.travel(-1)).toBe('/home');
  });

  it.each([
    [[], '/list?page=2'],
    [['page'] as const, '/list'],
  ])('adds no entry for loadMore, omitting %j', async (omit, url) => {
    const app = await setup('/list', One, [provideAdkUrlSync({ omit })]);
    await app.loader.loadMore();
    expect(await app.path()).toBe(url);
    expect(await app.travel(-1)).toBe('/home');
  });
});

describe('other navigations', () => {
  it('follows Back and Forward with one request each, and adds no entry', async () => {
    const app = await setup('/list');
    app.sort.toggle('id');
    app.pages.goTo(2);
    await app.path();
    expect([await app.travel(-1), stateOf(app)]).toEqual(['/list', DEFAULTS]);
    expect([await app.travel(1), app.pages.page()]).toEqual(['/list?page=2&sort=id', 2]);
    expect(app.source.requests).toHaveLength(4);
    await app.travel(-1);
    expect(await app.travel(-1)).toBe('/home');
  });

  it('keeps what is typed while its own navigation is under way', async () => {
    const app = await setup('/list');
    const release = app.hold();
    app.filter.setSearch('r');
    await tick();
    app.filter.setSearch('ro');
    await tick();
    release(true);
    expect([await app.path(), app.filter.search()]).toEqual(['/list?search=ro', 'ro']);
    expect(await app.travel(-1)).toBe('/list');
  });

  it.each([
    ['/list?sort=id', true, '/list?sort=id&search=row'],
    ['/home', true, '/home'],
    ['/home', false, '/list?search=row'],
  ])('waits for a navigation to %s, allowed: %s', async (url, allowed, end) => {
    const app = await setup('/list');
    const release = app.hold();
    const navigation = app.router.navigateByUrl(url);
    app.filter.setSearch('row');
    await tick();
    release(allowed);
    expect([await navigation, await app.path()]).toEqual([allowed, end]);
  });

  it('writes again when its navigation was superseded', async () => {
    const app = await setup('/list');
    app.hold();
    app.pages.next();
    await tick();
    await app.router.navigateByUrl('/list?x=1');
    expect(await app.path()).toBe('/list?x=1&page=2');
  });

  it('does not insist when a guard refuses', async () => {
    const app = await setup('/list');
    app.guard.mockReturnValue(false);
    app.pages.next();
    expect([await app.path(), app.pages.page(), app.starts.length]).toEqual(['/list', 2, 1]);
  });

  it('keeps the page of a link that also changes the endpoint', async () => {
    const app = await setup('/list/a', Owned);
    await app.router.navigateByUrl('/list/b?page=3');
    expect([await app.path(), app.pages.page()]).toEqual(['/list/b?page=3', 3]);
    expect(await app.travel(-1)).toBe('/list/a');
  });

  it('corrects the page of a local view in place', async () => {
    const app = await setup('/list?page=99', Local);
    expect(await app.path()).toBe('/list?page=10');
    expect(await app.travel(-1)).toBe('/home');
  });

  it('rests while its route is detached', async () => {
    const app = await setup('/list?page=3', One, [
      { provide: RouteReuseStrategy, useClass: KeepList },
    ]);
    await app.router.navigateByUrl('/home');
    expect([await app.path(), app.pages.page()]).toEqual(['/home', 3]);
    expect(await app.travel(-1)).toBe('/list?page=3');
    expect(app.source.requests).toHaveLength(1);
  });

  it('reads a deep link before the first navigation, and leaves that alone', async () => {
    const source = fakeSource(rowsOf(95));
    TestBed.configureTestingModule({
      providers: [
        provideRouter([{ path: 'home', component: Home }]),
        provideLocationMocks(),
        provideAdkSource(() => source),
      ],
    });
    const location = TestBed.inject(Location);
    location.go('/home?page=03');
    const shell = TestBed.createComponent(One);
    await shell.whenStable();
    expect(location.path()).toBe('/home?page=03');
    TestBed.inject(Router).initialNavigation();
    await shell.whenStable();
    expect(location.path()).toBe('/home?page=3');
    expect(source.requests.map(({ query }) => query?.page)).toEqual([3]);
  });

  it('follows the URL from outside the outlet', async () => {
    const app = await setup('/list?page=3', Home);
    const sidebar = TestBed.createComponent(One);
    await app.path();
    const { pages } = sidebar.debugElement.children[0].injector.get(Rows);
    expect(pages.page()).toBe(3);
    await app.router.navigateByUrl('/home');
    expect([await app.path(), pages.page()]).toEqual(['/home', 1]);
    pages.next();
    expect(await app.path()).toBe('/home?page=2');
  });
});
