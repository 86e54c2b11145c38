import { Location } from '@angular/common';
import { provideLocationMocks } from '@angular/common/testing';
import { ApplicationRef, Component, Directive, inject, input } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { By } from '@angular/platform-browser';
import { provideRouter, Router, withComponentInputBinding } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { ADK_SOURCE, provideAdkSource } from '@adk/state';
import { AdkCache, provideAdkCache } from '@adk/state/cache';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkLocalView } from '@adk/state/local';
import { AdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { AdkUrlSync } from '@adk/state/router';
import { AdkSort } from '@adk/state/sort';
import { AdkPersist } from '@adk/state/storage';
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

  it('follows another tab without adding a history entry', async () => {
    const { router, pushes, sort } = await open('/a?page=2');
    store('a', { sort: DESC, search: 'row' });
    window.dispatchEvent(new StorageEvent('storage', { key: 'adk:a' }));
    await settle();
    expect([router.url, pushes.mock.calls.length]).toEqual(['/a?sort=-id&search=row', 0]);
    sort.toggle('name');
    await settle();
    expect(pushes).toHaveBeenCalledOnce();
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
