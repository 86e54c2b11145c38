import { Location } from '@angular/common';
import { provideLocationMocks } from '@angular/common/testing';
import {
  Component,
  Directive,
  inject,
  InjectionToken,
  type Provider,
  type Type,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRouter, Router } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { afterEach, describe, expect, it, vi } from 'vitest';
import {
  AdkError,
  provideAdkSource,
  type AdkCondition,
  type AdkQuery,
  type AdkSource,
} from '@adk/state';
import {
  adkConnectorOf,
  injectAdkCollection,
  provideAdkHook,
  type AdkKeys,
} from '@adk/state/collection';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkLocalView } from '@adk/state/local';
import { AdkPagination } from '@adk/state/pagination';
import { AdkUrlSync, provideAdkUrlSync } from '@adk/state/router';
import { AdkSort } from '@adk/state/sort';
import { AdkPersist, provideAdkPersist, provideAdkPersistKey } from '@adk/state/storage';
import { fakeSource } from '@adk/state/testing';
import { AdkViews } from '@adk/state/views';
import { AdkWhere, provideAdkWhere } from '@adk/state/where';
import { drain, range } from '../../../../tests/collection';
import { CONDITIONS, TYPED_CONDITIONS } from '../../../../tests/released/formats.fixture';

const ROWS = range(1, 60).map((id) => ({
  id,
  status: id % 2 ? 'open' : 'done',
  region: ['EU', 'US', 'Asia'][id % 3],
}));
const [QUERY, STORED] = CONDITIONS[0];
const TREE = CONDITIONS[0][2] as AdkCondition;
const DONE: AdkCondition = { key: 'status', op: 'eq', value: 'done' };
const entry = (where: string) => `{"adk":1,"version":1,"state":{"where":${where}}}`;

interface Options {
  providers?: Provider[];
  keys?: AdkKeys;
  local?: boolean;
  refuses?: (query: AdkQuery) => boolean;
}

const SETUP = new InjectionToken<{ get: AdkSource<unknown>['get']; keys: AdkKeys }>('setup');

@Directive({
  hostDirectives: [
    AdkList,
    AdkLoader,
    AdkPagination,
    AdkSort,
    AdkViews,
    AdkUrlSync,
    AdkPersist,
    AdkWhere,
  ],
  providers: [
    provideAdkSource(() => ({ get: inject(SETUP).get, supports: { where: true } })),
    provideAdkPersistKey('rows'),
    provideAdkHook('keys', () => inject(SETUP).keys),
  ],
})
class Rows {}

@Component({ selector: 'test-remote', template: '', hostDirectives: [Rows] })
class Remote {
  collection = injectAdkCollection();
}

@Component({ selector: 'test-local', template: '', hostDirectives: [Rows, AdkLocalView] })
class Local {
  collection = injectAdkCollection();
}

const refusals = ({ collection }) =>
  adkConnectorOf(collection.piece(AdkWhere))!
    .hooks('refusedWhere')
    .flatMap((hook) => hook()?.from ?? []);

/** Opens `url` in a new application. */
async function visit(url: string, { providers = [], keys = {}, local, refuses }: Options = {}) {
  TestBed.resetTestingModule();
  const fake = fakeSource(ROWS);
  const get = vi.fn((query: AdkQuery) =>
    refuses?.(query) ? Promise.reject(new AdkError('unsupported', 'No.')) : fake.get(query),
  );

  const component: Type<Remote> = local ? Local : Remote;
  TestBed.configureTestingModule({
    providers: [
      provideRouter([{ path: '', component }]),
      provideLocationMocks(),
      providers,
      { provide: SETUP, useValue: { get, keys } },
    ],
  });
  const harness = await RouterTestingHarness.create();
  harness.fixture.autoDetectChanges();
  const { collection } = await harness.navigateByUrl(url, component);
  const settle = async () => {
    await harness.fixture.whenStable();
    await drain();
    await harness.fixture.whenStable();
  };
  await settle();
  const where: AdkWhere = collection.piece(AdkWhere);
  const location = TestBed.inject(Location);
  const router = TestBed.inject(Router);
  router.setUpLocationChangeListener();
  return {
    collection,
    get,
    settle,
    where: where.where,
    pages: collection.piece(AdkPagination),
    linkError: () => collection.piece(AdkUrlSync).error()?.message,
    storageError: () => collection.piece(AdkPersist).error()?.message,
    loadError: () => collection.piece(AdkLoader).error()?.message,
    ids: () => collection.piece(AdkList).ids(),
    url: () => location.path(),
    async set(condition: AdkCondition | null) {
      where.set(condition);
      await settle();
    },
    async follow(link: string) {
      await router.navigateByUrl(link);
      await settle();
    },
    async go(steps: number) {
      const before = router.url;
      location.historyGo(steps);
      await vi.waitFor(() => expect(router.url).not.toBe(before));
      await settle();
    },
  };
}

function stored() {
  window.dispatchEvent(new Event('pagehide'));
  return localStorage.getItem('adk:rows');
}

afterEach(() => {
  TestBed.resetTestingModule();
  localStorage.clear();
});

describe('a condition in links and storage', () => {
  it.each(CONDITIONS)('writes and opens %s', async (query, text, where) => {
    const first = await visit('/');
    await first.set(where as AdkCondition);
    expect([first.url(), stored()]).toEqual([`/?${query}&adk=2`, entry(text)]);
    expect((await visit('/')).where()).toEqual(where);
    localStorage.clear();
    expect((await visit(`/?${query}`)).where()).toEqual(where);
  });

  it.each(TYPED_CONDITIONS)('reads the typed %s', async (query, where) => {
    expect((await visit(`/?${query}`)).where()).toEqual(where);
  });

  it('gives the same rows from either, with one request', async () => {
    const ids = ROWS.filter((row) => row.status === 'open' && row.region !== 'Asia').map(
      ({ id }) => id,
    );
    const linked = await visit(`/?page=2&${QUERY}`);
    expect([linked.ids(), linked.get.mock.calls.length]).toEqual([ids.slice(10), 1]);
    localStorage.setItem('adk:rows', entry(STORED));
    const restored = await visit('/');
    expect([restored.ids(), restored.get.mock.calls.length]).toEqual([ids.slice(0, 10), 1]);
  });

  it('keeps random trees whole through a real URL', async () => {
    let seed = 14;
    const below = (count: number) => (seed = (seed * 48271) % 2147483647) % count;
    const oneOf = <T>(items: readonly T[]) => items[below(items.length)];
    const bits = [
      ...',():"\\ .%+&#=;\'\n\u00a0\u2028é😀\ud83d',
      'and',
      'not(',
      'true',
      '7',
      '1e3',
      '0.50',
      '-',
    ];
    const text = () =>
      range(1, below(4))
        .map(() => oneOf(bits))
        .join('');
    const value = () => oneOf([text(), text(), text(), true, false, 0, -1.5, 1e21, 1e-7]);
    const tree = (depth: number): unknown => {
      const key = text() || 'or';
      const members = () => range(1, below(5)).map(() => tree(depth - 1));
      return [
        () => ({ key, op: oneOf(['eq', 'ne', 'lt', 'gte']), value: value() }),
        () => ({ key, op: oneOf(['contains', 'startsWith', 'endsWith']), value: text() }),
        () => ({ key, op: oneOf(['in', 'notIn']), value: range(1, below(4)).map(value) }),
        () => ({ key, op: 'between', value: [value(), value()] }),
        () => ({ key, op: oneOf(['empty', 'notEmpty']) }),
        () => ({ not: tree(depth - 1) }),
        () => ({ and: members() }),
        () => ({ or: members() }),
      ][below(depth ? 8 : 5)]();
    };
    for (let round = 0; round < 8; round++) {
      const where = { or: range(1, 80).map(() => tree(3)) } as AdkCondition;
      const first = await visit('/');
      await first.set(where);
      const { search } = new URL(first.url(), 'https://example.com');
      expect((await visit('/')).where()).toEqual(where);
      localStorage.clear();
      expect((await visit(`/${search}`)).where()).toEqual(where);
    }
  });

  it('returns to page 1 on a change, and follows Back and Forward', async () => {
    const { set, go, where, pages, url } = await visit(`/?page=2&${QUERY}`);
    await set(DONE);
    expect(url()).toBe('/?where=status:eq:done&adk=2');
    await set(null);
    await go(-2);
    expect([where(), pages.page()]).toEqual([TREE, 2]);
    await go(1);
    expect([where(), pages.page()]).toEqual([DONE, 1]);
    await go(1);
    expect(where()).toBeNull();
  });

  it('remembers that a default was cleared', async () => {
    const options = { providers: [provideAdkWhere({ where: DONE })] };
    const first = await visit('/', options);
    await first.set(null);
    expect([first.url(), stored()]).toEqual(['/?where=&adk=2', entry('null')]);
    expect((await visit('/', options)).where()).toBeNull();
    localStorage.clear();
    expect((await visit('/?where=', options)).where()).toBeNull();
  });

  it('stays out where `omit` and `include` say so', async () => {
    const providers = [
      provideAdkUrlSync({ omit: ['where'] }),
      provideAdkPersist({ include: ['sort'] }),
    ];
    const { where, set, url } = await visit(`/?${QUERY}`, { providers });
    expect(where()).toBeNull();
    await set(DONE);
    expect([url(), stored()]).toEqual([`/?${QUERY}`, null]);
  });

  it('reaches the address from a saved view, in one request and one history entry', async () => {
    localStorage.setItem('adk-view:"rows":A', `{"adk":1,"state":{"where":${STORED},"limit":5}}`);
    const { collection, get, settle, url, go } = await visit('/?page=3&sort=-id');
    collection.piece(AdkViews).key.set('rows');
    collection.piece(AdkViews).open('A');
    await settle();
    expect([url(), get.mock.calls.length]).toEqual([`/?limit=5&${QUERY}&adk=2`, 2]);
    await go(-1);
    expect(url()).toBe('/?page=3&sort=-id');
  });
});

describe('a refused link', () => {
  it.each([
    ['nested more than 20 deep', 'not('.repeat(20) + 'a:empty' + ')'.repeat(20)],
    ['nested more than 20 deep', 'or('.repeat(100_000)],
    ['more than 500 conditions', `or(${range(1, 501).map(() => 'id:empty')})`],
    ['ends too early', 'and(status:eq:open,or(region:eq:EU'],
    ['from character 15', 'status:eq:open,region:eq:EU'],
    ['is "like"', 'status:like:open'],
    ['A condition is an array', 'not(id:empty,id:empty)'],
    ['filtered by "gone"', 'or(status:eq:open,gone:empty)'],
  ])('says "%s", asks for no rows and keeps its address', async (message, text) => {
    const page = await visit(`/?where=${text}`, { keys: { filter: ['status', 'region', 'id'] } });
    expect(page.linkError()).toContain(message);
    expect(page.loadError()).toBe(page.linkError());
    expect([page.get.mock.calls, page.url(), stored()]).toEqual([[], `/?where=${text}`, null]);
  });

  it('stays refused until the condition changes, and is never stored', async () => {
    const page = await visit('/');
    await page.follow('/?where=or(');
    page.collection.piece(AdkSort).toggle('id');
    await page.settle();
    expect([page.url(), page.get.mock.calls.length]).toEqual(['/?sort=id&where=or(&adk=2', 1]);
    expect(page.linkError()).toContain('ends too early');
    expect(stored()).not.toContain('where');
    await page.set(null);
    expect([page.linkError(), page.loadError(), page.ids().length]).toEqual([
      undefined,
      undefined,
      10,
    ]);
    await page.go(-1);
    expect(page.loadError()).toContain('ends too early');
  });

  it('shows no rows in a local view', async () => {
    const { collection, set, linkError } = await visit('/?where=or(', { local: true });
    expect(refusals({ collection })).toEqual(['link']);
    expect([collection.total(), linkError()]).toEqual([
      0,
      expect.stringContaining('cannot be used'),
    ]);
    await set(null);
    expect(collection.total()).toBe(60);
  });

  it('is foretold, and spares the listed fields and those of the default', async () => {
    const providers = [provideAdkWhere({ where: DONE })];
    const page = await visit(`/?${QUERY}`, { providers, keys: { filter: [], where: ['region'] } });
    expect([page.where(), page.linkError()]).toEqual([TREE, undefined]);
    await page.set({ key: 'id', op: 'empty' });
    expect(page.linkError()).toContain('will not open');
  });
});

describe('a stored condition that cannot be used', () => {
  const refuses = ({ where }: AdkQuery) => JSON.stringify(where ?? '').includes('region');

  it.each<[string, string, Options]>([
    ['nested more than 20', '{"not":'.repeat(20) + JSON.stringify(DONE) + '}'.repeat(20), {}],
    ['A condition is', '{"and":[1]}', {}],
    ['filtered by "region"', STORED, { keys: { filter: ['status'] } }],
    ['The source refuses', STORED, { refuses }],
  ])('is set aside whole with "%s", and kept', async (message, text, options) => {
    localStorage.setItem('adk:rows', entry(text));
    const page = await visit('/', options);
    expect([page.where(), page.loadError(), stored()]).toEqual([null, undefined, entry(text)]);
    expect(page.storageError()).toContain(message);
    expect(page.url()).not.toContain('where');
    expect(refusals(page)).toEqual(['storage']);
    await page.set(DONE);
    expect(refusals(page)).toEqual([]);
    expect([stored(), page.storageError()]).toEqual([entry(JSON.stringify(DONE)), undefined]);
  });

  it('stays in force if the link names it too', async () => {
    localStorage.setItem('adk:rows', entry(STORED));
    const page = await visit(`/?${QUERY}`, { refuses });
    expect([page.where(), page.loadError()]).toEqual([TREE, 'No.']);
  });

  it('is not blamed for a refused sort', async () => {
    localStorage.setItem('adk:rows', entry(`${STORED},"sort":[{"key":"gone","direction":"asc"}]`));
    const page = await visit('/', { refuses: ({ sort }) => !!sort });
    expect([page.where(), page.loadError(), page.ids().length]).toEqual([TREE, undefined, 10]);
  });
});
