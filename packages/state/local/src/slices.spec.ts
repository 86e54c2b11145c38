import { TestBed } from '@angular/core/testing';
import { AdkExport } from '@adk/state/export';
import { AdkFilter } from '@adk/state/filter';
import { AdkGroups } from '@adk/state/groups';
import { AdkHierarchy } from '@adk/state/hierarchy';
import { AdkList } from '@adk/state/list';
import { AdkLocalView, provideAdkLocalView, type AdkLocalViewOptions } from '@adk/state/local';
import { AdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import { provideAdkSource } from '@adk/state';
import { createAdkCollection } from '@adk/state/collection';
import { fakeSource } from '@adk/state/testing';
import { AdkTable } from '@adk/state/ui/table';
import { AdkVirtualRows } from '@adk/state/ui/virtual';
import { Component, type Type } from '@angular/core';
import { AdkLoader } from '@adk/state/loader';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';

interface Row {
  id: number;
  name: string;
  size: number;
}

const NAMES = ['ant', 'bee', 'cat'];
const makeRows = (count: number): Row[] =>
  Array.from({ length: count }, (_, id) => ({ id, name: NAMES[id % 3], size: (id * 37) % 101 }));
const ids = (rows: readonly Row[]) => rows.map(({ id }) => id);
const BY_SIZE = [{ key: 'size', direction: 'desc' }] as const;

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  // Every step uses up its slice.
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => (now += 100));
});
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

function setup(more: Type<object>[], options: AdkLocalViewOptions<Row> = {}, count = 3500) {
  const source = fakeSource(makeRows(count));
  const collection = TestBed.runInInjectionContext(() =>
    createAdkCollection<Row>({
      pieces: [AdkList, AdkSort, AdkFilter, AdkLocalView, ...more],
      providers: [
        provideAdkLocalView<Row>({ sliceAbove: 100, searchFields: ['name'], ...options }),
        more.includes(AdkLoader) ? provideAdkSource(() => source) : [],
      ],
      bindings: more.includes(AdkGroups) ? { adkAggregates: { size: 'sum' } } : {},
    }),
  );
  const [list, view] = [collection.piece(AdkList), collection.piece(AdkLocalView)];
  list.set(makeRows(count));
  TestBed.tick();
  view.rows();
  const slice = (): void => {
    TestBed.tick();
    vi.advanceTimersToNextTimer();
  };
  const finish = (): void => {
    for (let left = 500; view.busy() && left; left--) slice();
    expect(view.busy()).toBe(false);
  };
  const [sort, filter] = [collection.piece(AdkSort), collection.piece(AdkFilter)];
  return { collection, source, list, view, sort, filter, slice, finish };
}

describe('a local view with sliceAbove', () => {
  it('keeps the old rows, page and total until the new ones are ready', () => {
    const { collection, view, filter, slice, finish } = setup([AdkPagination]);
    collection.piece(AdkPagination).goTo(3);
    const before = view.rows();
    filter.setSearch('bee');
    slice();
    expect([view.busy(), view.total(), collection.query()]).toEqual([true, 3500, {}]);
    expect(view.rows()).toBe(before);
    finish();
    expect([view.total(), view.rows()[0].id]).toEqual([1167, 1]);
    expect(collection.query()).toEqual({ search: 'bee' });
  });

  it('tests at most 1,000 rows in a step, and none when the rows are swapped', () => {
    const big = vi.fn((row: Row) => row.size > 50);
    const { view, filter, slice } = setup([AdkPagination], { predicates: { size: big } });
    filter.set('size', 1);
    const counts: number[] = [];
    while (view.busy()) {
      slice();
      view.rows();
      counts.push(big.mock.calls.length);
      big.mockClear();
    }
    expect(counts.filter(Boolean)).toEqual([1000, 1000, 1000, 500]);
  });

  it.each([[{ sliceAbove: undefined }], [{ sliceAbove: 3500 }], [{ sliceAbove: Infinity }]])(
    'answers at once with %j',
    (options) => {
      const { view, filter } = setup([], options);
      filter.setSearch('bee');
      expect([view.busy(), view.total()]).toEqual([false, 1167]);
    },
  );

  it('refuses a threshold that is no whole number', () => {
    expect(() => provideAdkLocalView({ sliceAbove: -1 })).toThrow('sliceAbove is -1');
  });

  it('keeps a page that is asked for with a wider filter', () => {
    const { collection, view, filter, finish } = setup([AdkPagination]);
    const pages = collection.piece(AdkPagination);
    filter.setSearch('nothing');
    finish();
    expect([view.total(), pages.page()]).toEqual([0, 1]);
    filter.clear();
    pages.goTo(7);
    expect(pages.page()).toBe(7);
    finish();
    expect(view.rows()[0].id).toBe(6 * pages.limit());
  });

  it('throws what a predicate throws to the reader, and recovers', () => {
    const size = (): boolean => {
      throw new Error('No size.');
    };
    const { view, filter, finish } = setup([], { predicates: { size } });
    filter.set('size', 1);
    finish();
    expect(() => view.rows()).toThrow('No size.');
    filter.clear();
    expect(view.total()).toBe(3500);
  });

  it('does no more work once it is destroyed', () => {
    const size = vi.fn(() => true);
    const { filter, slice } = setup([], { predicates: { size } });
    filter.set('size', 1);
    while (!size.mock.calls.length) slice();
    TestBed.resetTestingModule();
    vi.runAllTimers();
    expect(size).toHaveBeenCalledTimes(1000);
  });

  /** The three bees are on screen and selected, while all nine rows are on their way. */
  async function selectDuringWait() {
    const pieces = [AdkLoader, AdkSelection, AdkMutations, AdkExport];
    const world = setup(pieces, { sliceAbove: 5 }, 9);
    await vi.runAllTimersAsync();
    world.view.rows();
    world.filter.setSearch('bee');
    world.finish();
    world.filter.clear();
    const selection = world.collection.piece(AdkSelection);
    selection.selectAllMatching();
    expect([world.view.busy(), selection.count()]).toEqual([true, 3]);
    return { ...world, selection };
  }

  it('ends a select-all of the old rows when other rows are shown', async () => {
    const { view, selection, finish } = await selectDuringWait();
    finish();
    expect([view.total(), selection.count()]).toEqual([9, 0]);
  });

  it('removes only the rows that were on screen during the wait', async () => {
    const { collection, source, selection, finish } = await selectDuringWait();
    const removing = collection.piece(AdkMutations).removeMany(selection.value());
    finish();
    await vi.runAllTimersAsync();
    vi.useRealTimers();
    await removing;
    expect(ids((await source.get({})).items as Row[])).toEqual([0, 2, 3, 5, 6, 8]);
  });

  it('exports only those rows', async () => {
    const { collection, finish } = await selectDuringWait();
    const exporting = collection.piece(AdkExport).csv({ columns: [{ key: 'id' }] });
    finish();
    vi.useRealTimers();
    const [file, reader] = [await exporting, new FileReader()];
    reader.readAsText(file);
    await new Promise((resolve) => (reader.onload = resolve));
    expect((reader.result as string).match(/\d+/g)).toEqual(['1', '4', '7']);
  });

  it('groups the new rows before they are shown', () => {
    const { collection, list, view, filter, slice, finish } = setup([AdkGroups]);
    const name = vi.fn(() => 'bee');
    list.update(Object.defineProperty({ id: 1, size: 0 } as Row, 'name', { get: name }));
    const groups = collection.piece(AdkGroups);
    groups.by(['name']);
    finish();
    filter.setSearch('bee');
    while (view.busy()) {
      expect(groups.rows().length).toBe(3503);
      slice();
    }
    name.mockClear();
    expect(groups.rows().length).toBe(1168);
    expect(name).not.toHaveBeenCalled();
  });

  it('keeps the old groups until a new grouping is ready, and tests no row again for it', () => {
    const size = vi.fn((row: Row) => row.size < 2);
    const { collection, view, filter, finish } = setup([AdkGroups], { predicates: { size } });
    const groups = collection.piece(AdkGroups);
    filter.set('size', 1);
    finish();
    size.mockClear();
    const state = () => [view.busy(), groups.keys(), groups.rows().length - view.total()];
    groups.by(['name']);
    expect(state()).toEqual([true, ['name'], 0]);
    finish();
    groups.by(['size']);
    expect(state()).toEqual([true, ['size'], 3]);
    finish();
    expect(state()).toEqual([false, ['size'], 2]);
    expect(size).not.toHaveBeenCalled();
  });

  it('keeps the old tree until the next is ready', () => {
    const { collection, view, filter, finish } = setup([AdkHierarchy]);
    const tree = collection.piece(AdkHierarchy);
    const state = () => [view.busy(), tree.rows().length, tree.error()];
    tree.parentKey.set('size');
    expect(state()).toEqual([true, 3500, null]);
    finish();
    const roots = tree.problems().length;
    expect(state()).toEqual([false, roots, null]);
    filter.setSearch('nothing');
    expect(state()).toEqual([true, roots, null]);
    finish();
    expect(state()).toEqual([false, 0, null]);
  });

  it.each([[AdkGroups], [AdkHierarchy]])('sorts a large group or level ahead: %#', (piece) => {
    const size = vi.fn((a: Row, b: Row) => a.size - b.size);
    const { collection, sort, finish } = setup([piece], { comparators: { size } }, 10_100);
    collection.piece(AdkGroups, { optional: true })?.by(['none' as 'name']);
    collection.piece(AdkHierarchy, { optional: true })?.parentKey.set('none');
    sort.set(BY_SIZE);
    finish();
    size.mockClear();
    const { rows } = collection.piece(piece as Type<AdkGroups<Row>>);
    const first = [...Array(50).keys()].flatMap((index) => {
      const entry = rows().at(index)!;
      return entry.kind === 'row' ? entry.id : [];
    });
    expect(size).not.toHaveBeenCalled();
    const sorted = makeRows(10_100).sort((a, b) => b.size - a.size);
    expect(first.slice(0, 49)).toEqual(ids(sorted.slice(0, 49)));
  });

  it('has a table mark its rows as busy', () => {
    @Component({
      imports: [AdkTable],
      template: `<table adk-table [adkFor]="collection" [adkColumns]="[{ key: 'name' }]"></table>`,
    })
    class Host {
      readonly collection = world.collection;
    }
    const world = setup([AdkPagination]);
    const table = TestBed.createComponent(Host).nativeElement as HTMLElement;
    const state = () => {
      TestBed.tick();
      const body = table.querySelector('tbody')!;
      return [body.getAttribute('aria-busy'), body.querySelector('td')!.textContent.trim()];
    };
    expect(state()).toEqual([null, 'ant']);
    world.filter.setSearch('cat');
    expect(state()).toEqual(['true', 'ant']);
    world.finish();
    expect(state()).toEqual([null, 'cat']);
  });

  type World = ReturnType<typeof setup>;
  const id = fc.oneof(fc.nat(2600), fc.nat(5));
  const row = fc.record({ id, name: fc.constantFrom(...NAMES), size: fc.nat(102) });
  const action = fc.oneof(
    { weight: 6, arbitrary: fc.constant((w: World) => w.slice()) },
    { weight: 4, arbitrary: row.map((item) => (w: World) => w.list.update({ ...item })) },
    row.map((item) => (w: World) => w.list.insert(0, { ...item })),
    id.map((each) => (w: World) => w.list.remove(each)),
    fc.constantFrom('', 'a', 'at', 'e').map((text) => (w: World) => w.filter.setSearch(text)),
    fc.boolean().map((on) => (w: World) => w.sort.set(on ? BY_SIZE : [])),
    fc
      .subarray(['name', 'size'] as const as ['name', 'size'])
      .map((keys) => (w: World) => w.collection.piece(AdkGroups, { optional: true })?.by(keys)),
  );

  it.each([[AdkPagination], [AdkGroups]])(
    'is right through writes during the wait: %#',
    (piece) => {
      const script = fc.array(action, { maxLength: 30, size: 'max' });
      fc.assert(
        fc.property(script, (actions) => {
          TestBed.resetTestingModule();
          const world = setup([piece], {}, 2500);
          const { collection, list, view } = world;
          const groups = collection.piece(AdkGroups, { optional: true });
          groups?.by(['name']);
          const check = (): void => {
            const { search = '', sort } = collection.query();
            const rows = list.items().filter(({ name }) => name.includes(search));
            if (sort) rows.sort((a, b) => b.size - a.size);
            const shown = groups ? rows : rows.slice(0, collection.piece(AdkPagination).limit());
            expect(`${view.ids()}`).toBe(`${ids(shown)}`);
            expect(view.total()).toBe(rows.length);
            if (groups)
              expect(groups.totals()).toEqual({ size: rows.reduce((n, r) => n + r.size, 0) });
          };
          world.sort.set(BY_SIZE);
          for (const act of [...actions, world.finish]) {
            act(world);
            check();
          }
        }),
        { seed: 5, numRuns: 12 },
      );
    },
  );
});

describe('a local view without sliceAbove', () => {
  const unset = { sliceAbove: undefined };

  it.each([
    ['plain rows', [], unset, 100_001, false],
    ['groups', [AdkGroups], unset, 100_000, false],
    ['groups', [AdkGroups], unset, 100_001, true],
    ['a hierarchy', [AdkHierarchy], unset, 100_001, true],
    ['groups', [AdkGroups], { sliceAbove: Infinity }, 100_001, false],
  ])('under %s slices only past 100,000 rows: %#', (_, pieces, options, count, busy) => {
    const { view, sort } = setup(pieces, options, count);
    sort.set(BY_SIZE);
    expect(view.busy()).toBe(busy);
  });

  it('slices under virtual rows, where select-all takes what is on screen', () => {
    @Component({
      imports: [AdkTable, AdkVirtualRows],
      template: `<div adk-virtual-rows>
        <table
          adk-table
          adkCheckboxes
          [adkFor]="collection"
          [adkColumns]="[{ key: 'name' }]"
        ></table>
      </div>`,
    })
    class Host {
      readonly collection = world.collection;
    }
    const world = setup([AdkSelection], unset, 100_002);
    const selection = world.collection.piece(AdkSelection);
    world.filter.setSearch('cat');
    const table = TestBed.createComponent(Host).nativeElement as HTMLElement;
    const state = () => {
      TestBed.tick();
      const [body, cell] = [table.querySelector('tbody')!, 'tbody [data-column=name]'];
      const text = table.querySelector(cell)!.textContent.trim();
      return [body.getAttribute('aria-busy'), text, selection.count()];
    };
    expect(state()).toEqual([null, 'cat', 0]);
    world.filter.clear();
    table.querySelector<HTMLElement>('thead input')!.click();
    expect(state()).toEqual(['true', 'cat', 33_334]);
    vi.mocked(performance.now).mockReturnValue(0);
    world.finish();
    expect(state()).toEqual([null, 'ant', 0]);
  });
});
