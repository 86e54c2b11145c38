import { Directive, inject, PLATFORM_ID, signal, type Provider } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { provideAdkSource } from '@adk/state';
import { createAdkCollection, provideAdkKeys, provideAdkState } from '@adk/state/collection';
import { AdkFilter, provideAdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSort } from '@adk/state/sort';
import { fakeSource, mountDirective } from '@adk/state/testing';
import { AdkViews, provideAdkViews, type AdkStoredView } from '@adk/state/views';
import { AdkWhere } from '@adk/state/where';
import { drain, rowsOf } from '../../../../tests/collection';
import { VIEW, VIEW_ITEM } from '../../../../tests/released/formats.fixture';

const item = (name: string) => `adk-view:"orders":${name}`;
const view = (state: object) => JSON.stringify({ adk: 1, state });

async function settle() {
  TestBed.tick();
  await drain();
  TestBed.tick();
}

async function setup(providers: Provider[] = []) {
  const source = fakeSource(rowsOf(100));
  const archived = signal<unknown>(false);
  const parse = (value: unknown) => (typeof value === 'boolean' ? value : undefined);
  const collection = TestBed.runInInjectionContext(() =>
    createAdkCollection({
      pieces: [AdkViews, AdkList, AdkLoader, AdkPagination, AdkSort, AdkFilter, AdkWhere],
      providers: [
        provideAdkSource(() => source),
        provideAdkState<unknown>(() => ({ name: 'archived', value: archived, parse })),
        ...providers,
      ],
    }),
  );
  const views = collection.piece(AdkViews);
  const sort: AdkSort = collection.piece(AdkSort);
  const filter: AdkFilter = collection.piece(AdkFilter);
  const where: AdkWhere = collection.piece(AdkWhere);
  views.key.set('orders');
  await settle();
  const names = () => views.views().map(({ name }) => name);
  const pages = collection.piece(AdkPagination);
  return { collection, source, archived, views, sort, filter, where, pages, names };
}

/** A store whose every answer waits for `answer()`. */
function slowStore() {
  const texts = new Map<string, AdkStoredView[]>();
  const held: (() => void)[] = [];
  const later = <T>(act: () => T) => new Promise<void>((resolve) => held.push(resolve)).then(act);
  const without = (key: string, name: string) =>
    (texts.get(key) ?? []).filter((each) => each.name !== name);
  const store = {
    list: vi.fn((key: string, _: { signal?: AbortSignal }) => later(() => texts.get(key) ?? [])),
    save: (key: string, saved: AdkStoredView) =>
      later(() => texts.set(key, [...without(key, saved.name), saved])),
    remove: (key: string, name: string) => later(() => texts.set(key, without(key, name))),
  };
  const answer = async () => {
    // The latest first, as a server may answer.
    while (held.length) {
      held.pop()!();
      await settle();
    }
  };
  return { texts, store, answer, providers: [provideAdkViews({ storage: () => store })] };
}

afterEach(() => localStorage.clear());

describe('AdkViews', () => {
  it('writes the frozen sample', async () => {
    const { views, sort, filter, where, pages, archived } = await setup();
    sort.set([{ key: 'name', direction: 'desc' }]);
    filter.setSearch('café');
    filter.set('id', { min: 2 });
    where.set({ not: { key: 'name', op: 'empty' } });
    archived.set(true);
    pages.limit.set(25);
    const saved = views.save('Open: EU');
    expect([localStorage.getItem(VIEW_ITEM), views.current()?.name]).toEqual([VIEW, 'Open: EU']);
    expect(await saved).toBe(true);
  });

  it('opens the frozen sample on page 1, with one request', async () => {
    localStorage.setItem(VIEW_ITEM, VIEW);
    const { views, source, pages, archived } = await setup();
    pages.goTo(7);
    await settle();
    expect(views.open('Open: EU')).toBe(true);
    await settle();
    const { 'state.archived': _, ...query } = JSON.parse(VIEW).state;
    expect(source.requests.slice(2)).toMatchObject([{ query: { ...query, page: 1 } }]);
    expect([archived(), views.error()]).toEqual([true, null]);
  });

  it('resets what a view does not name', async () => {
    localStorage.setItem(VIEW_ITEM, VIEW);
    localStorage.setItem(item('Plain'), view({}));
    const { views, collection, pages, archived } = await setup([
      provideAdkFilter({ filters: { a: 1 } }),
    ]);
    views.open('Open: EU');
    views.open('Plain');
    expect([collection.query(), pages.limit(), archived()]).toEqual([
      { filters: { a: 1 } },
      10,
      false,
    ]);
  });

  it('knows the view that the state equals, and prefers the one chosen', async () => {
    const { views, filter, pages } = await setup();
    await views.save('A');
    await views.save('B');
    pages.goTo(2);
    expect(views.current()?.name).toBe('B');
    filter.setSearch('x');
    expect(views.current()).toBeNull();
    filter.setSearch('');
    await views.remove('B');
    expect(views.current()?.name).toBe('A');
  });

  it('takes any text as a name, once', async () => {
    const { views, names } = await setup();
    for (const name of ['__proto__', ' café ', 'cafe\u0301', 'Q10', 'Q2']) await views.save(name);
    expect(names()).toEqual(['__proto__', 'café', 'Q2', 'Q10']);
    for (const name of ['', ' \t', 'x'.repeat(101)]) {
      expect([await views.save(name), views.error()?.kind]).toEqual([false, 'name']);
    }
    expect([views.open('toString'), views.error()?.kind]).toEqual([false, 'missing']);
    expect([views.open('__proto__'), views.error()]).toEqual([true, null]);
    expect(() => views.open(1 as never)).toThrow('AdkViews: name is 1');
  });

  it('shares views with other lists and tabs, and erases none', async () => {
    const [one, two] = [await setup(), await setup()];
    localStorage.setItem(item('Unannounced'), view({}));
    await Promise.all([one.views.save('A'), two.views.save('B')]);
    expect([one.names(), two.names()]).toEqual(Array(2).fill(['A', 'B', 'Unannounced']));
    localStorage.removeItem(item('A'));
    window.dispatchEvent(new StorageEvent('storage', { key: item('A') }));
    expect(one.names()).toEqual(['B', 'Unannounced']);
  });

  it.each([
    ['corrupt', '{"adk":1,"state":{"sea'],
    ['corrupt', 'null'],
    ['newer', '{"adk":2,"state":{}}'],
  ])('reports a %s view, and keeps it until it is removed', async (kind, text) => {
    localStorage.setItem(item('X'), text);
    const { views } = await setup();
    expect(views.views()).toMatchObject([{ name: 'X', error: { kind } }]);
    expect([views.open('X'), views.error()?.kind]).toEqual([false, kind]);
    expect([await views.save('X'), views.error()?.kind]).toEqual([false, kind]);
    await views.save('Y');
    expect(localStorage.getItem(item('X'))).toBe(text);
    await views.remove('X');
    expect(localStorage.getItem(item('X'))).toBeNull();
  });

  const keys = provideAdkKeys({ sort: ['id'], filter: ['id'] });
  const test = (key: string) => ({ key, op: 'empty' });

  it.each([
    { filters: { id: 1, gone: 2 } },
    { where: { or: [test('id'), test('gone')] } },
    { where: { or: Array(501).fill(test('id')) } },
    { 'state.archived': 'maybe' },
    { sort: 'id' },
    { sort: [{ key: 'id', direction: 'up' }] },
    { limit: '25' },
    { limit: 1e9 },
  ])('changes nothing for a view that it cannot apply (%#)', async (state) => {
    localStorage.setItem(item('X'), view({ search: 'x', ...state }));
    const { views, collection } = await setup([keys]);
    expect([views.open('X'), views.error()?.kind, collection.query()]).toEqual([
      false,
      'outdated',
      {},
    ]);
    expect(await views.save('X')).toBe(true);
  });

  it.each([{ sort: [{ key: 'gone', direction: 'asc' }] }, { 'state.gone': 1 }])(
    'opens a view without %j, and says so',
    async (state) => {
      localStorage.setItem(item('X'), view({ search: 'x', ...state }));
      const { views, collection } = await setup([keys]);
      expect([views.open('X'), views.error()?.kind]).toEqual([true, 'partial']);
      expect(collection.query()).toEqual({ search: 'x' });
    },
  );

  it('refuses a condition on a list without AdkWhere', () => {
    localStorage.setItem(item('X'), view({ where: test('id') }));
    localStorage.setItem(item('Y'), view({ where: null, search: '', filters: {} }));
    const { directive } = mountDirective(AdkViews, { inputs: { adkViewsKey: 'orders' } });
    expect(directive.views().map(({ error }) => error?.kind)).toEqual(['outdated', undefined]);
  });

  it("leaves the app's own filter alone", async () => {
    const { views, filter } = await setup([keys]);
    filter.setAll({ id: 1, tenant: 'a' });
    await views.save('X');
    filter.setAll({ tenant: 'b' });
    views.open('X');
    expect([filter.filters(), views.current()?.name]).toEqual([{ id: 1, tenant: 'b' }, 'X']);
  });

  it('does not save what would not open', async () => {
    const { views, archived } = await setup();
    archived.set(new Date(0));
    expect([await views.save('X'), views.error()?.kind, localStorage.length]).toEqual([
      false,
      'unstorable',
      0,
    ]);
  });

  it.each([
    ['quota', 'QuotaExceededError'],
    ['blocked', 'SecurityError'],
  ])('says %s when storage throws %s', async (kind, name) => {
    const { views, names } = await setup();
    vi.spyOn(Storage.prototype, 'setItem').mockImplementationOnce(() => {
      throw new DOMException('', name);
    });
    expect([await views.save('X'), views.error()?.kind, names()]).toEqual([false, kind, []]);
    expect([await views.save('X'), views.error()]).toEqual([true, null]);
  });

  it('keeps the order of calls to a slow store, and the state of the moment', async () => {
    const { providers, answer, texts } = slowStore();
    const { views, filter, names } = await setup(providers);
    void views.save('A');
    void views.remove('A');
    filter.setSearch('then');
    void views.save('B');
    filter.setSearch('now');
    expect([views.busy(), names()]).toEqual([true, []]);
    await answer();
    expect([views.busy(), names()]).toEqual([false, ['B']]);
    expect(texts.get('orders')).toEqual([{ name: 'B', text: expect.stringContaining('then') }]);
  });

  it('finishes a save under its own key, also after the end, and cancels a read', async () => {
    const { providers, answer, texts, store } = slowStore();
    const { directive, fixture } = mountDirective(AdkViews, {
      providers,
      inputs: { adkViewsKey: 'ann' },
    });
    const saved = directive.save('A');
    directive.key.set('bob');
    await settle();
    await answer();
    expect([await saved, directive.views()]).toEqual([true, []]);
    void directive.refresh();
    void directive.save('B');
    fixture.destroy();
    expect(store.list.mock.lastCall?.[1].signal?.aborted).toBe(true);
    await answer();
    expect([...texts].map(([key, [{ name }]]) => key + name)).toEqual(['annA', 'bobB']);
  });

  it.each([{ error: 'Sign in' }, [{}], undefined])(
    'reports the answer %j, and recovers',
    async (reply) => {
      const list = vi.fn().mockResolvedValueOnce(reply).mockResolvedValue([]);
      const storage = () => ({ list, save: vi.fn(), remove: vi.fn() });
      const { views } = await setup([provideAdkViews({ storage })]);
      expect(views.error()?.kind).toBe('blocked');
      await views.refresh();
      expect(views.error()).toBeNull();
    },
  );

  it('touches no store on a server', async () => {
    const storage = vi.fn();
    TestBed.configureTestingModule({ providers: [{ provide: PLATFORM_ID, useValue: 'server' }] });
    const { views } = await setup([provideAdkViews({ storage })]);
    expect([await views.save('X'), views.views(), storage.mock.calls]).toEqual([false, [], []]);
  });

  it('is inert when replaced', async () => {
    @Directive({ hostDirectives: [{ directive: AdkViews, inputs: ['adkViewsKey'] }] })
    class Orders {
      views = inject(AdkViews);
    }
    const storage = vi.fn();
    TestBed.overrideDirective(AdkViews, {
      set: { providers: [{ provide: AdkViews, useValue: {} }] },
    });
    mountDirective(Orders, {
      providers: [provideAdkViews({ storage })],
      inputs: { adkViewsKey: 'a' },
    });
    await settle();
    expect(storage).not.toHaveBeenCalled();
  });
});
