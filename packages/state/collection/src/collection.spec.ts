import {
  Directive,
  ErrorHandler,
  inject,
  Injector,
  runInInjectionContext,
  signal,
  type Provider,
  type Type,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { describe, expect, it, vi } from 'vitest';
import { AdkError, provideAdkSource, type AdkErrorKind, type AdkSource } from '@adk/state';
import { AdkCache, provideAdkCache } from '@adk/state/cache';
import {
  AdkWriteError,
  createAdkCollection,
  injectAdkCollection,
  injectAdkConnector,
  injectAdkWriteQueue,
  provideAdkHook,
  provideAdkSourceWrapper,
  type AdkWriteEvent,
} from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import { AdkList, provideAdkList } from '@adk/state/list';
import { AdkLoader, provideAdkQuery } from '@adk/state/loader';
import { AdkLocalView } from '@adk/state/local';
import { AdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import { fakeSource, mockDirective, mountDirective } from '@adk/state/testing';
import { drain, mountCollection, range, rowsOf, type Row } from '../../../../tests/collection';

@Directive()
class Domain {
  collection = injectAdkCollection<Row>();
}

async function mount(
  source: AdkSource<Row>,
  { pieces = [] as Type<object>[], providers = [] as Provider[], inputs = {} } = {},
) {
  const directives = [Domain, AdkSort, AdkFilter, AdkSelection, AdkMutations, ...pieces];
  const mounted = mountCollection(source, { directives, providers, inputs });
  await drain();
  const { collection } = mounted.inject(Domain);
  return { ...mounted, collection, writes: collection.piece(AdkMutations) };
}

async function idsOf(pages: AsyncIterable<readonly Row[]>) {
  const ids: number[][] = [];
  for await (const rows of pages) ids.push(rows.map(({ id }) => id));
  return ids;
}

describe('piece', () => {
  it('names a missing piece, unless it is optional', async () => {
    const { collection } = await mount(fakeSource([]));
    expect(() => collection.piece(AdkCache)).toThrow('there is no AdkCache on this element');
    expect(collection.piece(AdkCache, { optional: true })).toBeNull();
  });

  it("gives a test's replacement", async () => {
    const { value } = mockDirective(AdkSort, {});
    expect((await mount(fakeSource([]))).collection.piece(AdkSort)).toBe(value);
  });
});

describe.each([[[]], [[AdkLocalView]]])('with %o', (pieces) => {
  const providers = [provideAdkQuery(() => () => ({ filters: { id: { max: 150 } } }))];

  it('says what the user is looking at', async () => {
    const source = { ...fakeSource(rowsOf(250)), key: () => '/rows' };
    const { collection } = await mount(source, {
      pieces,
      providers,
      inputs: { adkSearch: 'row 25' },
    });
    expect([collection.resource(), collection.query(), collection.total()]).toEqual([
      '/rows',
      { search: 'row 25', filters: { id: { max: 150 } } },
      2,
    ]);
  });

  it('reads every matching row in order, within what a provider always asks', async () => {
    const { collection } = await mount(fakeSource(rowsOf(250)), { pieces, providers });
    collection.piece(AdkSort).set([{ key: 'id', direction: 'desc' }]);
    expect((await idsOf(collection.readAll())).flat()).toEqual(range(1, 150).reverse());
    expect(await idsOf(collection.readAll({ search: 'row 15', page: 9 }))).toEqual([
      [15, 115, 150],
    ]);
  });

  it('has no total before its load or after a failure', async () => {
    const source = fakeSource<Row>([], { hold: true });
    const { collection } = await mount(source, { pieces });
    const totals = [collection.total()];
    for (const end of ['fail', 'release'] as const) {
      const refreshed = collection.refresh();
      source.pending[0][end]();
      await refreshed;
      totals.push(collection.total());
    }
    expect(totals).toEqual([null, null, 0]);
  });
});

describe.each([
  ['server paging', [AdkPagination]],
  ['no pagination', []],
  ['a local view', [AdkLocalView]],
  ['a paged local view', [AdkPagination, AdkLocalView]],
])('the total with %s', (_, pieces: Type<object>[]) => {
  it('is unknown until rows of the current query are shown', async () => {
    const source = fakeSource(rowsOf(25), { hold: true });
    const max = signal(20);
    const collection = TestBed.runInInjectionContext(() =>
      createAdkCollection<Row>({
        pieces: [AdkList, AdkLoader, ...pieces],
        providers: [
          provideAdkSource(() => source),
          provideAdkQuery(() => () => ({ filters: { id: { max: max() } } })),
        ],
      }),
    );
    /** The total while a load is under way, and once it has ended so. */
    async function load(end: 'fail' | 'release') {
      const during = collection.total();
      const refreshed = collection.refresh();
      source.pending.at(-1)![end]();
      await refreshed;
      return [during, collection.total()];
    }
    expect(await load('fail')).toEqual([null, null]);
    expect(await load('release')).toEqual([null, 20]);
    expect(await load('fail')).toEqual([20, null]);
    expect(await load('release')).toEqual([null, 20]);
    max.set(0);
    expect(await load('fail')).toEqual([null, null]);
    expect(await load('release')).toEqual([null, 0]);
    max.set(5);
    expect(await load('fail')).toEqual([null, null]);
  });
});

it('reads the next page only when asked, and none after an abort', async () => {
  const source = fakeSource(rowsOf(250));
  const { collection } = await mount(source);
  const controller = new AbortController();
  const pages = collection.readAll(undefined, controller)[Symbol.asyncIterator]();
  expect((await pages.next()).value).toHaveLength(100);
  controller.abort();
  await expect(pages.next()).rejects.toBe(controller.signal.reason);
  expect(source.requests).toHaveLength(2);
});

it('reads no further page once it is destroyed', async () => {
  const { collection, destroy } = await mount(fakeSource(rowsOf(250)));
  const pages = collection.readAll()[Symbol.asyncIterator]();
  await pages.next();
  destroy();
  await expect(pages.next()).rejects.toMatchObject({ name: 'AbortError' });
});

it('refuses to read by a condition that nothing would apply', async () => {
  const { collection } = mountDirective(Domain, {
    directives: [AdkList],
    inputs: { adkItems: rowsOf(2) },
  }).directive;
  expect(await idsOf(collection.readAll())).toEqual([[1, 2]]);
  await expect(idsOf(collection.readAll({ filters: { id: 1 } }))).rejects.toMatchObject({
    kind: 'unsupported',
  });
});

it('follows a key that is no signal from one refresh to the next', async () => {
  let key = 'a';
  const { collection } = await mount({ ...fakeSource(rowsOf(2)), key: () => key });
  expect(collection.resource()).toBe('a');
  key = 'b';
  await collection.refresh();
  expect([collection.resource(), collection.total()]).toEqual(['b', 2]);
});

it('refreshes with a new request, past a fresh cache and a load under way', async () => {
  const source = fakeSource(rowsOf(3));
  const providers = [provideAdkCache({ staleTime: Infinity })];
  const { collection, list, fixture } = await mount(source, { pieces: [AdkCache], providers });
  await fixture.whenStable();
  source.hold();
  void collection.refresh();
  await drain();
  source.hold(false);
  await source.remove(1);
  await collection.refresh();
  expect(list.ids()).toEqual([2, 3]);
});

describe('apply', () => {
  it('lands under a pending edit, and stays when that fails', async () => {
    const source = fakeSource(rowsOf(3));
    const { collection, writes, list } = await mount(source);
    source.hold();
    void writes.update(1, { name: 'mine' });
    collection.apply({ type: 'put', row: { id: 1, name: 'theirs', extra: 1 } as Row });
    expect(list.get(1)).toEqual({ id: 1, name: 'mine', extra: 1 });
    source.pending[0].fail();
    await drain();
    expect(list.get(1)).toEqual({ id: 1, name: 'theirs', extra: 1 });
  });

  it('is not undone by a load that was sent before it', async () => {
    const source = fakeSource(rowsOf(3));
    const { collection, list } = await mount(source);
    source.hold();
    const refreshed = collection.refresh();
    collection.apply({ type: 'put', row: { id: 1, name: 'newer' } });
    source.releaseAll();
    await refreshed;
    expect(list.get(1)?.name).toBe('newer');
  });

  it('unticks a removed row, and refills the page with two reads for a burst', async () => {
    const source = fakeSource(rowsOf(50));
    const { collection, list, fixture } = await mount(source);
    collection.piece(AdkSelection).select(1, 30);
    for (const id of range(1, 20)) void source.remove(id);
    for (const id of range(1, 20)) collection.apply({ type: 'remove', id });
    await fixture.whenStable();
    expect([list.ids(), collection.total()]).toEqual([range(21, 30), 30]);
    expect(collection.piece(AdkSelection).ids()).toEqual([30]);
    expect(source.requests.filter(({ kind }) => kind === 'get')).toHaveLength(3);
  });

  it('adds a row to a local view without a read', async () => {
    const source = fakeSource(rowsOf(2));
    const { collection, list } = await mount(source, { pieces: [AdkLocalView] });
    collection.apply({ type: 'put', row: { id: 9, name: 'new' } });
    expect([list.ids(), collection.total(), source.requests.length]).toEqual([[1, 2, 9], 3, 1]);
  });

  it('works on a list without a source, and refuses a bad change', () => {
    const { collection } = mountDirective(Domain, { directives: [AdkList] }).directive;
    collection.apply({ type: 'put', row: { id: 1, name: 'A' } });
    expect(() => collection.apply({ type: 'put', row: {} as Row })).toThrow(
      "row's id is undefined",
    );
    expect(() => collection.apply({ type: 'add' } as never)).toThrow('type of a change is "add"');
    expect([collection.piece(AdkList).ids(), collection.total()]).toEqual([[1], 1]);
  });
});

describe('writes', () => {
  it('reports each step with the row before and after', async () => {
    const source = fakeSource(rowsOf(2));
    const { collection, writes } = await mount(source);
    const events: AdkWriteEvent<Row>[] = [];
    collection.writes.subscribe((event) => events.push(event));
    await writes.update('1', { name: 'A' });
    source.failNext();
    await writes.remove(2);
    await writes.create({ name: 'new' });
    const [one, two] = rowsOf(2);
    const temp = writes.trackId(3);
    expect(events).toEqual([
      { phase: 'started', kind: 'update', id: 1, before: one, after: { id: 1, name: 'A' } },
      { phase: 'confirmed', kind: 'update', id: 1, before: one, after: { id: 1, name: 'A' } },
      { phase: 'started', kind: 'remove', id: 2, before: two },
      { phase: 'failed', kind: 'remove', id: 2, before: two, error: writes.error(2) },
      { phase: 'started', kind: 'create', id: temp, after: { id: temp, name: 'new' } },
      { phase: 'confirmed', kind: 'create', id: 3, after: { id: 3, name: 'new' } },
    ]);
  });

  it("is held up by no team's hook that throws", async () => {
    const handleError = vi.fn();
    TestBed.configureTestingModule({
      providers: [{ provide: ErrorHandler, useValue: { handleError } }],
    });
    const providers = [provideAdkHook('onRow', () => () => JSON.parse('{'))];
    const { writes, list, fixture } = await mount(fakeSource(rowsOf(2)), { providers });
    const outcome = writes.remove(1);
    expect(list.ids()).toEqual([2]);
    await fixture.whenStable();
    expect([(await outcome).ok, list.ids(), handleError.mock.calls.length]).toEqual([true, [2], 2]);
  });
});

describe('two screens', () => {
  it('on one resource agree at once, and write each row in order', async () => {
    const source = fakeSource(rowsOf(3));
    const [a, b] = [await mount(source), await mount(source)];
    source.hold();
    void a.writes.update(1, { name: 'A' });
    void b.writes.update(1, { name: 'B' });
    void b.writes.remove(2);
    expect([a.list.items(), a.collection.total()]).toEqual([b.list.items(), 2]);
    expect([a.list.get(1)?.name, source.pending.map(({ id }) => id)]).toEqual(['B', [1, 2]]);
  });

  it.each([
    ['parse', { source: { adkShape: {} } }],
    ['idOf', { providers: [provideAdkList<Row>({ idOf: (row) => row.name })] }],
    [
      'wrapper around get',
      {
        providers: [
          provideAdkSourceWrapper(() => (next) => ({ ...next, get: (query) => next.get(query) })),
        ],
      },
    ],
  ])(
    'take no rows from each other if their %s differs, but read again',
    async (_, other: { source?: object; providers?: Provider[] }) => {
      const source = fakeSource(rowsOf(1));
      const [a, b] = [await mount(source), await mount({ ...source, ...other.source }, other)];
      void a.writes.update(1, { name: 'A' });
      expect(b.list.items()).toEqual(rowsOf(1));
      await a.fixture.whenStable();
      expect(b.list.items()).toEqual([{ id: 1, name: 'A' }]);
    },
  );

  it('share nothing if their source has no key', async () => {
    const source = { ...fakeSource(rowsOf(3), { hold: false }), key: undefined };
    const [a, b] = [await mount(source), await mount(source)];
    await a.writes.update(1, { name: 'A' });
    expect(b.list.get(1)?.name).toBe('row 1');
  });
});

describe('provideAdkSourceWrapper', () => {
  it("is not bypassed by another list's cached answer", async () => {
    const source = fakeSource(rowsOf(3));
    const hideAll = provideAdkSourceWrapper(() => (next) => ({
      ...next,
      get: async () => ({ items: [], total: 0 }),
    }));
    TestBed.configureTestingModule({ providers: [provideAdkCache({ staleTime: Infinity })] });
    await (await mount(source, { pieces: [AdkCache] })).fixture.whenStable();
    const { list, fixture } = await mount(source, { pieces: [AdkCache], providers: [hideAll] });
    await fixture.whenStable();
    expect(list.items()).toEqual([]);
  });

  it('goes around reads and writes, the first listed outermost', async () => {
    const calls: string[] = [];
    const wrapper = (name: string) =>
      provideAdkSourceWrapper<Row>(() => (next) => ({
        ...next,
        get: (query, options) => (calls.push(`${name} get`), next.get(query, options)),
        update: (id, changes) => next.update!(id, { name: changes.name + name }),
      }));
    const source = fakeSource(rowsOf(1));
    const { writes } = await mount(source, { providers: [wrapper('a'), wrapper('b')] });
    await writes.update(1, { name: '>' });
    expect([calls, source.rows[0].name]).toEqual([['a get', 'b get'], '>ab']);
  });

  it('can spread a source that is an instance of a class', async () => {
    class Source {
      #rows = rowsOf(2);
      get = async () => ({ items: this.#rows, total: this.#rows.length });
      async remove() {
        this.#rows = [];
      }
    }
    const providers = [provideAdkSourceWrapper(() => (next) => ({ ...next }))];
    const { writes, list, fixture } = await mount(new Source(), { providers });
    void writes.remove(1);
    await fixture.whenStable();
    expect(list.ids()).toEqual([]);
  });

  it('cannot send a write to another resource by waiting', async () => {
    const key = signal('a');
    const source = { ...fakeSource(rowsOf(1)), key };
    const providers = [
      provideAdkSourceWrapper(() => (next) => ({
        ...next,
        remove: (id) => Promise.resolve().then(() => next.remove!(id)),
      })),
    ];
    const { writes } = await mount(source, { providers });
    const outcome = writes.remove(1);
    key.set('b');
    expect([(await outcome).ok, source.requests.some(({ id }) => id)]).toEqual([false, false]);
  });
});

describe("a team's own piece", () => {
  @Directive()
  class Stars {
    queue = injectAdkWriteQueue<Row>();
    loads: string[] = [];
    constructor() {
      injectAdkConnector().connect({ onLoad: ({ phase }) => this.loads.push(phase) }, this);
    }
  }

  @Directive()
  class Real {
    stars = inject(Stars, { self: true });
  }

  it('hears loads, and writes through the queue of the resource', async () => {
    const { inject, list, writes } = await mount(fakeSource(rowsOf(1)), { pieces: [Stars, Real] });
    const { queue, loads } = inject(Real).stars;
    void queue.add({ operation: 'update', id: 1, changes: { name: '★' } });
    expect([list.get(1)?.name, writes.pending(1)]).toEqual(['★', true]);
    expect(loads).toEqual(['started', 'received', 'shown', 'ended']);
  });

  it('has no hooks while a test has replaced it', async () => {
    mockDirective(Stars, {});
    const { inject } = mountDirective(Domain, { directives: [Stars] });
    const connector = runInInjectionContext(inject(Injector), injectAdkConnector);
    // The one that is left is the collection's own.
    expect(connector.hooks('onLoad')).toHaveLength(1);
  });
});

it.each<[AdkErrorKind, (number | null)[], boolean]>([
  ['http', [400, 403, 404, 405, 409, 410, 412, 422, 501], false],
  ['unsupported', [null], false],
  ['http', [401, 408, 429, 500, 503, null], true],
  ['network', [null], true],
  ['timeout', [null], true],
  ['invalid-reply', [200], true],
])('a write that failed as %s with %j is retryable: %s', (kind, statuses, expected) => {
  const errors = statuses.map((status) => new AdkError(kind, 'No.', { status }));
  expect(errors.map((error) => new AdkWriteError(error, 1, 'update', {}).retryable)).toEqual(
    statuses.map(() => expected),
  );
});
