import { signal, type Type } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLocalView, provideAdkLocalView, type AdkLocalViewOptions } from '@adk/state/local';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSort } from '@adk/state/sort';
import { mountDirective } from '@adk/state/testing';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';

interface Row {
  id: number;
  name: string;
}

const callbacks = new Map<number, IdleRequestCallback>();
let reads = 0;

beforeEach(() => {
  let last = 0;
  reads = 0;
  callbacks.clear();
  vi.stubGlobal('requestIdleCallback', (run: never) => (callbacks.set(++last, run), last));
  vi.stubGlobal('cancelIdleCallback', (id: number) => callbacks.delete(id));
});
afterEach(() => {
  TestBed.resetTestingModule();
  vi.unstubAllGlobals();
  vi.useRealTimers();
  vi.restoreAllMocks();
});

/** Gives idle time, one step at a time, until nobody asks for more. */
function rest() {
  TestBed.tick();
  for (const [id, run] of callbacks) {
    callbacks.delete(id);
    run({ didTimeout: false, timeRemaining: () => 0 });
  }
}

function makeRows(count: number, nameOf = (id: number): string => (id % 1000 ? 'ant' : 'Bee')) {
  return Array.from({ length: count }, (_, id) => ({
    id,
    get name() {
      reads++;
      return nameOf(id);
    },
  }));
}

function setup(rows: Row[], options: AdkLocalViewOptions<Row>, more: Type<object>[] = [AdkFilter]) {
  const { inject, destroy, fixture } = mountDirective(AdkLocalView, {
    directives: [AdkList, AdkSort, AdkPagination, ...more],
    providers: [provideAdkLocalView<Row>({ searchFields: ['name'], ...options })],
  });
  const [list, view] = [inject<AdkList<Row>>(AdkList), inject<AdkLocalView<Row>>(AdkLocalView)];
  list.set(rows);
  view.rows();
  async function search(text: string) {
    inject(AdkFilter).setSearch(text);
    await fixture.whenStable();
    return view.total();
  }
  return { list, view, inject, destroy, search };
}

it('has a first search read only the rows that may match', async () => {
  const { search, list } = setup(makeRows(3500), { sliceAbove: 100 });
  rest();
  list.update({ id: 1, name: 'beetle' });
  reads = 0;
  expect(await search('bee')).toBe(5);
  expect(reads).toBe(4);
});

it('does so again after a load of the same ids', async () => {
  const { search, list } = setup(makeRows(3500), { sliceAbove: 100 });
  rest();
  list.set(makeRows(3500, (id) => (id === 7 ? 'bee' : 'cat')));
  rest();
  reads = 0;
  expect([await search('bee'), reads]).toEqual([1, 1]);
});

it('still finds text with accents', async () => {
  const rows = makeRows(3500, (id) => (id % 1000 ? 'ant' : 'Bée'));
  const { search } = setup(rows, { sliceAbove: 100 });
  rest();
  expect([await search('e'), await search('z')]).toEqual([4, 0]);
});

it('follows a signal that a getter reads', async () => {
  const name = signal('ant');
  const rows = makeRows(3500, (id) => (id === 2500 ? name() : 'cat'));
  const { search } = setup(rows, { sliceAbove: 100 });
  rest();
  name.set('bee');
  expect(await search('bee')).toBe(1);
});

it('keeps quiet about a getter that throws, since nobody has searched', () => {
  const rows = makeRows(3500, () => expect.unreachable());
  const { view } = setup(rows, { sliceAbove: 100 });
  rest();
  expect([view.total(), reads]).toEqual([3500, 1]);
});

it.each([
  ['a view that does not slice', 25_000, {}, [AdkFilter]],
  ['a short list', 3500, { sliceAbove: 100_000 }, [AdkFilter]],
  ['a list without a filter', 3500, { sliceAbove: 100 }, []],
])('reads no text for %s', (_, count, options, more) => {
  setup(makeRows(count), options, more);
  rest();
  expect(reads).toBe(0);
});

it('has a jump to the last page compare few of the rows', () => {
  const backwards = vi.fn((a: Row, b: Row) => b.id - a.id);
  const options = { sliceAbove: 100, comparators: { backwards } };
  const { list, view, inject } = setup([], options, []);
  inject(AdkSort).set([{ key: 'backwards', direction: 'asc' }]);
  list.set(Array.from({ length: 60_000 }, (_, id) => ({ id, name: '' })));
  view.rows();
  rest();
  backwards.mockClear();
  inject(AdkPagination).goTo(6000);
  expect(view.ids()).toEqual([9, 8, 7, 6, 5, 4, 3, 2, 1, 0]);
  expect(backwards.mock.calls.length).toBeLessThan(20_000);
});

it('uses the rest of an idle period, a slice at a time', () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => (now += 100));
  setup(makeRows(3500), { sliceAbove: 100 });
  TestBed.tick();
  [...callbacks.values()][0]({ didTimeout: false, timeRemaining: () => 40 });
  expect(reads).toBe(1000);
  vi.runAllTimers();
  expect(reads).toBe(3500);
});

it('stops when its element is destroyed', () => {
  const { destroy } = setup(makeRows(3500), { sliceAbove: 100 });
  TestBed.tick();
  expect(callbacks.size).toBe(1);
  destroy();
  expect(callbacks.size).toBe(0);
});
