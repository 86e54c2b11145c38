import { Directive, inject, PLATFORM_ID, signal, type Provider } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { AdkError, provideAdkSource, type AdkQuery } from '@adk/state';
import { AdkFilter } from '@adk/state/filter';
import { injectAdkConnector, provideAdkKeys } from '@adk/state/collection';
import { newTempId } from '@adk/state/internal';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import {
  AdkPersist,
  persistedSignal,
  provideAdkPersist,
  type AdkPersistOptions,
} from '@adk/state/storage';
import { fakeSource, mountDirective, type AdkMountOptions } from '@adk/state/testing';
import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { ROWS, SETTINGS, SIGNAL } from '../fixtures/format-1';

@Directive({
  selector: '[adk-saved]',
  hostDirectives: [
    { directive: AdkPersist, inputs: ['adkPersistKey', 'adkPersistInclude'] },
    { directive: AdkPagination, inputs: ['adkPage'] },
    AdkSort,
    AdkFilter,
    AdkList,
    AdkSelection,
  ],
})
class Saved {}

@Directive({ selector: '[adk-link]' })
class Link {
  constructor() {
    const filter = inject(AdkFilter);
    injectAdkConnector().connect({
      onStart: (stage) => stage === 'link' && filter.setSearch('link'),
    });
  }
}

const ALL = ['limit', 'sort', 'search', 'filters', 'selection', 'rows'] as const;
const entry = (state: object, version = 1) => JSON.stringify({ adk: 1, version, state });
const stored = (key = 'k') => JSON.parse(localStorage.getItem(`adk:${key}`) ?? '{}').state;
const store = (text: string, key = 'k') => localStorage.setItem(`adk:${key}`, text);
const hide = () => window.dispatchEvent(new Event('pagehide'));
const otherTab = (text: string) => {
  store(text);
  window.dispatchEvent(new StorageEvent('storage', { key: 'adk:k' }));
};

function setup(options: AdkPersistOptions = {}, more: AdkMountOptions = {}) {
  const mounted = mountDirective(Saved, {
    inputs: { adkPersistKey: 'k' },
    ...more,
    providers: [provideAdkPersist(options), ...(more.providers ?? [])],
  });
  return {
    ...mounted,
    persist: mounted.inject(AdkPersist),
    pages: mounted.inject(AdkPagination),
    sort: mounted.inject(AdkSort),
    filter: mounted.inject(AdkFilter),
    list: mounted.inject<AdkList<{ id: string | number; [field: string]: unknown }>>(AdkList),
    selection: mounted.inject(AdkSelection),
  };
}

afterEach(() => {
  vi.useRealTimers();
  TestBed.resetTestingModule();
  localStorage.clear();
  sessionStorage.clear();
});

describe('format 1', () => {
  it('opens the settings sample before the only request', async () => {
    store(SETTINGS);
    const source = fakeSource([{ id: 1 }]);
    const get = vi.spyOn(source, 'get');
    const providers = [provideAdkSource(() => source)];
    await setup({}, { directives: [AdkLoader], providers }).fixture.whenStable();
    expect(get.mock.calls.map(([query]) => query)).toEqual([
      {
        page: 1,
        limit: 25,
        sort: [{ key: 'due', direction: 'desc' }],
        search: 'café',
        filters: { code: '007', done: false, price: { min: 0, max: 9.5 }, tag: ['a', 2] },
      },
    ]);
  });

  it('opens the rows sample, and writes it the same way', () => {
    const rows = [
      { id: 1, due: new Date(Date.UTC(2024, 1, 1, 9, 30)), views: 9007199254740993n },
      { id: 'b', $ref: 'x', odd: [NaN, -0, undefined, new Date(NaN)] },
    ];
    store(ROWS);
    const { list, selection, persist } = setup({ include: ALL });
    expect([list.items(), selection.ids()]).toEqual([rows, ['b', 1]]);
    persist.setKey('new');
    list.set(rows);
    selection.select('b', 1);
    hide();
    expect(localStorage.getItem('adk:new')).toBe(ROWS);
  });

  it('opens the signal sample', () => {
    store(SIGNAL);
    expect(TestBed.runInInjectionContext(() => persistedSignal('k', false))()).toBe(true);
  });

  it('round-trips any state', () => {
    const name = fc.oneof(fc.string({ minLength: 1 }), fc.constantFrom('$date', '$$', '__proto__'));
    const record = <T>(of: fc.Arbitrary<T>) =>
      fc.array(fc.tuple(name, of), { maxLength: 3 }).map((pairs) => Object.fromEntries(pairs));
    const leaf = fc.oneof(fc.string({ unit: 'binary' }), fc.double(), fc.date(), fc.bigInt());
    const value = fc.oneof(fc.string(), fc.integer(), fc.boolean());
    const state = fc.record({
      limit: fc.integer({ min: 1, max: 1_000_000 }),
      keys: fc.array(fc.record({ key: name, direction: fc.constantFrom('asc', 'desc') })),
      search: fc.string({ unit: 'binary' }),
      filters: record(
        fc.oneof(
          value,
          fc.array(value),
          value.map((min) => ({ min })),
        ),
      ),
      ids: fc.array(fc.oneof(fc.string(), fc.integer())),
      data: record(fc.oneof(leaf, fc.array(fc.option(leaf)), record(leaf))),
    });
    const read = ({ pages, sort, filter, list, selection }: ReturnType<typeof setup>) =>
      [pages.limit, sort.keys, filter.search, filter.filters, list.items, selection.ids].map(
        (each) => each(),
      );
    fc.assert(
      fc.property(state, ({ limit, keys, search, filters, ids, data }) => {
        localStorage.clear();
        const first = setup({ include: ALL });
        first.pages.limit.set(limit);
        first.sort.set(keys);
        first.filter.setSearch(search);
        for (const [key, filter] of Object.entries(filters)) first.filter.set(key, filter);
        first.list.set(ids.map((id) => ({ id, data })));
        first.selection.selectMany(ids);
        const before = read(first);
        first.destroy();
        const second = setup({ include: ALL });
        expect([read(second), second.persist.error()]).toEqual([before, null]);
        second.destroy();
      }),
      { seed: 1, numRuns: 100 },
    );
  });
});

describe('saving', () => {
  it('writes nothing on opening a page or a link, which wins over storage', () => {
    store(entry({ search: 'saved', limit: 5 }));
    const setItem = vi.spyOn(Storage.prototype, 'setItem');
    const { filter, pages, destroy } = setup({}, { directives: [Link] });
    expect([filter.search(), pages.limit()]).toEqual(['link', 5]);
    destroy();
    expect(setItem).not.toHaveBeenCalled();
  });

  it('batches changes, and keeps parts that it does not include or know', () => {
    store(entry({ rows: [{ id: 1 }], later: { $new: 1 } }));
    const { filter, list, selection } = setup();
    const setItem = vi.spyOn(Storage.prototype, 'setItem');
    vi.useFakeTimers();
    list.add({ id: 2 });
    selection.select(2);
    for (const text of ['a', 'ab']) {
      filter.setSearch(text);
      TestBed.tick();
    }
    vi.advanceTimersByTime(1000);
    expect(setItem).toHaveBeenCalledOnce();
    expect(stored()).toEqual({ rows: [{ id: 1 }], later: { $new: 1 }, search: 'ab' });
  });

  it('keeps a bound page under a restored page size', () => {
    store(entry({ limit: 50 }));
    expect(setup({}, { inputs: { adkPersistKey: 'k', adkPage: 3 } }).pages.page()).toBe(3);
  });

  it('saves to session storage when the page is hidden', () => {
    setup({ storage: 'session' }).pages.limit.set(5);
    document.dispatchEvent(new Event('visibilitychange'));
    expect([sessionStorage.getItem('adk:k'), stored()]).toEqual([entry({ limit: 5 }), undefined]);
  });

  it('restores a part when it comes to be included', () => {
    store(entry({ rows: [{ id: 1 }] }));
    const { list, setInputs } = setup();
    setInputs({ adkPersistInclude: ['rows'] });
    TestBed.tick();
    expect(list.ids()).toEqual([1]);
  });

  it('stores neither temporary ids nor a select-all', () => {
    const { list, selection } = setup({ include: ALL });
    const temp = newTempId();
    list.add({ id: temp }, { id: 1 });
    selection.select(temp, 1);
    hide();
    expect(stored()).toEqual({ rows: [{ id: 1 }], selection: [1] });
    selection.selectAllMatching(9);
    hide();
    expect([stored().selection, selection.count()]).toEqual([[], 9]);
  });

  it('clears and resets its own parts for good', () => {
    store(entry({ limit: 5, later: 1 }));
    const { persist, pages, filter, destroy } = setup();
    filter.setSearch('unsaved');
    persist.clear();
    expect([pages.limit(), filter.search()]).toEqual([10, '']);
    destroy();
    expect(stored()).toEqual({ later: 1 });
  });

  it('never opens the store on a server', () => {
    const storage = vi.fn(() => localStorage);
    const providers = [{ provide: PLATFORM_ID, useValue: 'server' }];
    const { persist, pages, destroy } = setup({ storage }, { providers });
    pages.limit.set(5);
    persist.clear();
    destroy();
    expect(storage).not.toHaveBeenCalled();
  });

  it('names a bad option', () => {
    expect(() => provideAdkPersist({ include: ['page' as never] })).toThrow('a part is "page"');
    expect(() => provideAdkPersist({ storage: localStorage as never })).toThrow('() => store');
    expect(() => setup().persist.setKey(7 as never)).toThrow('AdkPersist: the key is 7');
  });
});

describe('a changing key', () => {
  it('flushes to the old key and restores from the new', () => {
    store(entry({ limit: 5 }), 'bob');
    const { list, pages, selection, setInputs } = setup({ include: ALL });
    list.add({ id: 1 }, { id: newTempId() });
    selection.selectAllMatching(2);
    setInputs({ adkPersistKey: 'bob' });
    hide();
    expect([list.items(), selection.count(), pages.limit()]).toEqual([[], 0, 5]);
    expect([stored(), stored('bob')]).toEqual([{ rows: [{ id: 1 }] }, { limit: 5 }]);
  });

  it('gives neither key a change made together with the signal behind the key', () => {
    const user = signal('ann');
    const { persist, filter } = setup();
    persist.setKey(user);
    filter.setSearch('hers');
    TestBed.tick();
    user.set('bob');
    filter.setSearch('unclear');
    TestBed.tick();
    hide();
    expect([stored('ann'), stored('bob')]).toEqual([{ search: 'hers' }, undefined]);
  });

  it('lets a link win over a key that comes late, but only over the first', () => {
    store(entry({ search: 'saved', limit: 5 }));
    const { persist, filter, pages } = setup({}, { inputs: {}, directives: [Link] });
    persist.setKey('k');
    hide();
    expect([filter.search(), pages.limit(), stored().search]).toEqual(['link', 5, 'saved']);
    persist.setKey('bob');
    expect(filter.search()).toBe('');
  });
});

describe('other tabs', () => {
  it('are followed without a write, and unchanged and temporary rows stay', () => {
    store(entry({ rows: [{ id: 1 }], search: 'a' }));
    const { list, filter, destroy } = setup({ include: ALL });
    const [row, temp] = [list.get(1), newTempId()];
    list.add({ id: temp });
    const setItem = vi.spyOn(Storage.prototype, 'setItem');
    otherTab(entry({ rows: [{ id: 1 }, { id: 2 }] }));
    expect([list.ids(), filter.search()]).toEqual([[1, temp, 2], '']);
    expect(list.get(1)).toBe(row);
    destroy();
    expect(setItem).toHaveBeenCalledOnce();
  });

  it('keep their changes to other parts and rows', () => {
    store(entry({ rows: [{ id: 1 }, { id: 2 }, { id: 3 }, { id: 4 }] }));
    const { list, filter } = setup({ include: ALL });
    list.patch(1, { by: 'me' });
    list.remove(3);
    list.insert(0, { id: 5 });
    filter.setSearch('mine');
    store(entry({ limit: 5, rows: [{ id: 1 }, { id: 2, by: 'them' }, { id: 3 }, { id: 6 }] }));
    hide();
    const rows = [{ id: 5 }, { id: 1, by: 'me' }, { id: 2, by: 'them' }, { id: 6 }];
    expect([stored(), list.items()]).toEqual([{ limit: 5, search: 'mine', rows }, rows]);
  });

  it('keep an edit to a row removed here, in the order made here', () => {
    store(entry({ rows: [{ id: 1 }, { id: 2 }, { id: 3 }] }));
    const { list } = setup({ include: ALL });
    list.set([{ id: 2 }, { id: 1 }]);
    otherTab(entry({ rows: [{ id: 1 }, { id: 2 }, { id: 3, by: 'them' }] }));
    expect(list.ids()).toEqual([2, 1, 3]);
  });

  it('do not take the rows away by writing something unreadable', () => {
    store(entry({ rows: [{ id: 1 }] }));
    const { list, filter } = setup({ include: ALL });
    otherTab(entry({}, 2));
    filter.setSearch('a');
    hide();
    hide();
    expect([list.ids(), stored()]).toEqual([[1], { rows: [{ id: 1 }], search: 'a' }]);
  });
});

describe('failures', () => {
  it.each([
    ['{"adk":1,', 'corrupt'],
    ['null', 'corrupt'],
    [entry({ search: 7 }, 2), 'corrupt'],
    ['{"adk":2}', 'newer'],
    [entry({ search: 'a' }, 3), 'newer'],
    [entry({ search: 'a' }, 1), 'migration'],
  ])('reports %s as %s, and copies it before writing', (text, kind) => {
    store(text);
    localStorage.setItem('adk-copy-1:k', 'earlier');
    const { persist, filter } = setup({ version: 2 });
    expect([persist.error()?.kind, filter.search(), localStorage.length]).toEqual([kind, '', 2]);
    filter.setSearch('b');
    hide();
    expect({ ...localStorage }).toEqual({
      'adk-copy-1:k': 'earlier',
      'adk-copy-2:k': text,
      'adk:k': entry({ search: 'b' }, 2),
    });
    expect(persist.error()).toBeNull();
  });

  it.each([
    { limit: 0 },
    { sort: [{ key: 'a', direction: 'up' }] },
    { filters: { a: { near: 1 } } },
    { selection: [null] },
    { rows: [{ name: 'no id' }] },
    { rows: [{ id: 1 }, { id: '1' }] },
    { rows: [{ id: 1, due: { $date: '01/02/2024' } }] },
  ])('lets %j fall back alone', (part) => {
    store(entry({ ...part, search: 'a' }));
    const { persist, filter, list } = setup({ include: ALL });
    expect([persist.error()?.kind, filter.search(), list.count()]).toEqual(['corrupt', 'a', 0]);
  });

  it('writes nothing while there is no room for the copy, and tries again', () => {
    store('broken');
    const { persist, pages } = setup();
    const setItem = vi.spyOn(Storage.prototype, 'setItem').mockImplementation(() => {
      throw new DOMException('Full', 'QuotaExceededError');
    });
    persist.clear();
    pages.limit.set(5);
    hide();
    expect(setItem.mock.calls.map(([name]) => name)).toEqual(['adk-copy-1:k', 'adk-copy-1:k']);
    expect([persist.error()?.kind, localStorage.getItem('adk:k')]).toEqual(['quota', 'broken']);
    setItem.mockRestore();
    hide();
    expect([persist.error(), stored()]).toEqual([null, { limit: 5 }]);
  });

  it('works on without a store', () => {
    const { persist, pages } = setup({
      storage: () => {
        throw new DOMException('Denied', 'SecurityError');
      },
    });
    pages.limit.set(5);
    hide();
    expect([persist.error()?.kind, pages.limit()]).toEqual(['blocked', 5]);
  });

  it('migrates on reading, and saves the new version with the first change', () => {
    store(entry({ size: 5 }));
    const { pages, filter } = setup({ version: 2, migrate: ({ size }) => ({ limit: size }) });
    hide();
    expect([pages.limit(), stored()]).toEqual([5, { size: 5 }]);
    filter.setSearch('a');
    hide();
    expect(localStorage.getItem('adk:k')).toBe(entry({ limit: 5, search: 'a' }, 2));
  });

  it('reports a migration that returns a promise', () => {
    store(entry({}));
    const { persist } = setup({ version: 2, migrate: (async () => ({})) as never });
    expect(persist.error()?.kind).toBe('migration');
  });

  const cycle: unknown[] = [];
  cycle.push(cycle);
  const unstorable = { cycle, map: new Map(), function: () => 1 };
  it.each(['cycle', 'map', 'function'] as const)('reports a row holding a %s', (name) => {
    store(entry({ rows: [{ id: 1 }] }));
    const { persist, list, pages } = setup({ include: ALL });
    list.add({ id: 2, data: unstorable[name] });
    pages.limit.set(5);
    hide();
    expect(persist.error()?.kind).toBe('unstorable');
    expect(persist.error()?.message).toContain('rows[1].data');
    expect(stored()).toEqual({ rows: [{ id: 1 }], limit: 5 });
  });
});

describe('a stored key that the app has dropped', () => {
  const [gone, name] = ['gone', 'name'].map((key) => ({ key, direction: 'asc' }));
  const STALE = { limit: 5, sort: [gone, name], filters: { gone: 1, id: 1 } };
  const refusal = (status: number) => new AdkError('http', 'No.', { status });
  const namesGone = (query: AdkQuery) => JSON.stringify(query).includes('gone');

  async function visit(fails: (query: AdkQuery) => unknown, providers: Provider[] = []) {
    const get = vi.fn(async (query: AdkQuery = {}) => {
      const error = fails(query);
      if (error) throw error;
      return { items: [{ id: 1 }], total: 1 };
    });
    const page = setup(
      {},
      { directives: [AdkLoader], providers: [provideAdkSource(() => ({ get })), ...providers] },
    );
    await page.fixture.whenStable();
    const result = {
      status: page.inject(AdkLoader).status(),
      requests: get.mock.calls.map(([query]) => query),
    };
    page.destroy();
    return result;
  }

  it('is never sent if the keys are listed', async () => {
    store(entry(STALE));
    const { requests } = await visit(
      () => null,
      [provideAdkKeys({ sort: ['name'], filter: ['id'] })],
    );
    expect(requests).toEqual([{ page: 1, limit: 5, sort: [name], filters: { id: 1 } }]);
  });

  it.each([refusal(400), refusal(422), refusal(500), new AdkError('unsupported', 'No.'), 'thrown'])(
    'is found and forgotten without a list, and the other keys stay (%#)',
    async (error) => {
      store(entry(STALE));
      const fails = (query: AdkQuery) => namesGone(query) && error;
      const first = await visit(fails);
      expect([first.status, first.requests[1]]).toStrictEqual(['resolved', { page: 1, limit: 5 }]);
      expect(stored()).toEqual({ limit: 5, sort: [name], filters: { id: 1 } });
      expect((await visit(fails)).requests).toHaveLength(1);
    },
  );

  it.each<[string, (request: number) => unknown, number]>([
    ['every request fails', () => refusal(500), 2],
    ['the server is away', () => refusal(503), 1],
    ['the user is signed out', () => refusal(401), 1],
    [
      'the network fails meanwhile',
      (request) =>
        [refusal(400), null][request - 1] ?? (request > 2 && new AdkError('network', 'No.')),
      3,
    ],
  ])('is kept, and the error shown, if %s', async (_, fails, count) => {
    store(entry(STALE));
    let request = 0;
    const { status, requests } = await visit(() => fails(++request));
    expect([status, requests.length, stored()]).toEqual(['error', count, STALE]);
  });

  it.each([[[1]], [[1, 3]]])(
    'is kept, and its rows shown, if only requests %j fail',
    async (failing) => {
      store(entry(STALE));
      let request = 0;
      const { status } = await visit(() => failing.includes(++request) && refusal(500));
      expect([status, stored()]).toEqual(['resolved', STALE]);
    },
  );

  it.each([[['name']], [{ sort: 'name' }], [{ filters: ['id'] }]])(
    'refuses the list %j',
    (keys) => {
      expect(() => provideAdkKeys(keys as never)).toThrow('Use { sort, filter }');
    },
  );
});

describe('persistedSignal', () => {
  const flag = () => TestBed.runInInjectionContext(() => persistedSignal('k', false));

  it('is saved, followed within the page, and cleared', () => {
    const [a, b] = [flag(), flag()];
    a.set(true);
    hide();
    expect([localStorage.getItem('adk:k'), b()]).toEqual([SIGNAL, true]);
    b.clear();
    expect([localStorage.length, a(), b()]).toEqual([0, false, false]);
  });

  it('refuses a stored value of another type', () => {
    store(entry({ value: 'yes' }));
    const value = flag();
    expect([value(), value.error()?.kind]).toEqual([false, 'corrupt']);
  });
});
