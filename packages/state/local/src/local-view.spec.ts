import { effect, LOCALE_ID, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import type { AdkQuery, AdkRange } from '@adk/state';
import { AdkFilter, type AdkFilterInput } from '@adk/state/filter';
import { compareValues } from '@adk/state/internal';
import { AdkList, provideAdkList } from '@adk/state/list';
import { AdkLocalView, provideAdkLocalView, type AdkLocalViewOptions } from '@adk/state/local';
import { AdkSort } from '@adk/state/sort';
import { fakeSource, mockDirective, mountDirective } from '@adk/state/testing';
import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { mountCollection, range, rowsOf } from '../../../../tests/collection';

interface Row {
  id: number;
  value?: unknown;
  other?: unknown;
}

function setup(values: unknown[], options: AdkLocalViewOptions<Row> = {}) {
  const mounted = mountDirective<AdkLocalView<Row>>(AdkLocalView, {
    directives: [AdkList, AdkSort, AdkFilter],
    providers: [provideAdkLocalView(options)],
  });
  const list = mounted.inject<AdkList<Row>>(AdkList);
  list.set(values.map((value, id) => ({ id, value })));
  const view = mounted.directive;
  const shown = () => view.rows().map((row) => row.value);
  const [sort, filter] = [mounted.inject(AdkSort), mounted.inject(AdkFilter)];
  return { ...mounted, view, list, sort, filter, shown };
}

/** What the view shows of `values`, once it is known that a fake source answers the same. */
async function answer(
  values: unknown[],
  query: AdkQuery,
  options: Pick<AdkLocalViewOptions<Row>, 'searchMode'> = {},
) {
  const { list, sort, filter, shown } = setup(values, options);
  sort.set(query.sort ?? []);
  filter.setSearch(query.search);
  filter.set('value', query.filters?.['value']);
  const { items } = await fakeSource(list.items(), options).get(query);
  expect(items.map(({ value }) => `${value}`)).toEqual(shown().map(String));
  return shown();
}

afterEach(() => void vi.unstubAllEnvs());

describe('sorting', () => {
  it.each<unknown[]>(
    [
      ['-20.00', '-3.00', '0.125', '0.2', '1.25', '1.5'],
      [
        '-9007199254740993',
        '-9007199254740992',
        '0.1',
        '0.10000000000000000001',
        '9007199254740992',
        '9007199254740993',
      ],
      ['0E-8', '1e-7', '12.50', 13, '13.25', 14n],
      [
        '2025-03-31T09:00:00+09:00',
        '2025-03-31T01:00:00Z',
        '2025-03-31T01:00:00.0001Z',
        '2025-03-31T01:00:00.5Z',
        new Date('2025-03-31T02:00Z'),
        '2025-03-31 03:00:00+00',
        '2025-03-30T23:00:00-0500',
      ],
      ['#1', '1', '1a', '2', '2.5', '10', '10b', 'apple', 'buy milk', 'Zebra'],
      ['1.2.0', '1.9.0', '1.10.0'],
    ].map((values) => [values]),
  )('orders by what text spells: %#', async (values) => {
    const ordered = values as unknown[];
    expect(
      await answer(ordered.toReversed(), { sort: [{ key: 'value', direction: 'asc' }] }),
    ).toEqual(ordered);
  });

  it('gives mixed values one order, whatever order they come in', () => {
    const { compare } = new Intl.Collator('en', { numeric: true });
    const value = fc.oneof(
      fc.string({ unit: fc.constantFrom(...'0129.-a #'), maxLength: 4 }),
      fc.constantFrom<unknown>(
        true,
        -Infinity,
        -1.5,
        0,
        1,
        2.5,
        2n,
        1e21,
        '1e+21',
        '9'.repeat(30),
        `${'9'.repeat(25)}a`,
        Infinity,
        new Date(0),
        '1970-01-01',
        '1970-01-01T00:00+01',
        '1970-13-01',
        {},
        null,
      ),
    );
    fc.assert(
      fc.property(fc.array(value, { minLength: 20, maxLength: 30 }), (values) => {
        const order = (a: unknown, b: unknown) => compareValues(a, b, 1, compare);
        const sorted = values.toSorted(order);
        return sorted.every((a, i) =>
          sorted
            .slice(i)
            .every((b) => order(a, b) <= 0 && Math.sign(order(a, b)) === -Math.sign(order(b, a))),
        );
      }),
      { seed: 5, numRuns: 200 },
    );
  });

  it('orders mixed kinds, and keeps empty values last and in list order both ways', () => {
    const empty = [null, '', NaN, undefined, new Date(NaN)];
    const ordered = [false, true, -Infinity, 2n, 10, new Date(1), new Date(2), 'item 2', 'Item 10'];
    const { sort, shown } = setup([...empty, ...ordered.toReversed()]);
    sort.toggle('value');
    expect(shown()).toEqual([...ordered, ...empty]);
    sort.toggle('value');
    expect(shown()).toEqual([...ordered.toReversed(), ...empty]);
  });

  it.each([
    [undefined, ['z', 'ä']],
    ['de', ['ä', 'z']],
  ])('follows LOCALE_ID unless the locale is given: %s', (locale, expected) => {
    TestBed.configureTestingModule({ providers: [{ provide: LOCALE_ID, useValue: 'sv_SE' }] });
    const { sort, shown } = setup(['ä', 'z'], { locale });
    sort.toggle('value');
    expect(shown()).toEqual(expected);
  });

  it('compares each row about once for the first page, and a few rows for an edit', () => {
    const name = vi.fn(
      (a: { id: number }, b: { id: number }) => ((a.id * 7919) % 2003) - ((b.id * 7919) % 2003),
    );
    const { list, inject } = mountCollection(fakeSource(rowsOf(0)), {
      inputs: { adkAutoLoad: false },
      directives: [AdkSort, AdkLocalView],
      providers: [provideAdkLocalView({ comparators: { name } })],
    });
    list.set(rowsOf(2000));
    inject(AdkSort).toggle('name');
    inject(AdkLocalView).rows();
    expect(name.mock.calls.length).toBeLessThan(4000);
    name.mockClear();
    list.patch(5, { name: 'new' });
    inject(AdkLocalView).rows();
    expect(name.mock.calls.length).toBeLessThan(12);
  });

  it('keeps its ids through an edit that moves nothing, and asks no other row for its id', () => {
    const idOf = vi.fn((row: Row) => row.id);
    const { directive: view, inject } = mountDirective<AdkLocalView<Row>>(AdkLocalView, {
      directives: [AdkList, AdkSort],
      providers: [provideAdkList({ idOf })],
    });
    const list = inject<AdkList<Row>>(AdkList);
    list.set(Array.from({ length: 100 }, (_, id) => ({ id, value: id })));
    inject(AdkSort).toggle('value');
    const ids = view.ids();
    idOf.mockClear();
    list.patch(50, { value: 50.5 });
    expect(view.ids()).toBe(ids);
    expect(new Set(idOf.mock.results.map(({ value }) => value))).toEqual(new Set([50]));
    expect(view.rows()[50].value).toBe(50.5);
  });
});

describe('filtering', () => {
  const [january, june] = [new Date('2024-01-01'), new Date('2024-06-01')];
  it.each<[unknown[], AdkFilterInput, unknown[]]>([
    [[1, '1', '01', 2], '1', [1, '1']],
    [[0, false, null, ''], 0, [0]],
    [[null, undefined, NaN], ['null', 'undefined', 'NaN'], []],
    [[['a', 'b'], ['c'], []], ['b', 'x'], [['a', 'b']]],
    [[1, '9', 10, 11, null, 'x'], { min: 2, max: 10 }, ['9', 10]],
    [[-1, null, '', 5], { max: '0' }, [-1]],
    [[january, june, new Date(NaN)], { min: '2024-02-01' }, [june]],
    [[january, june], june.toISOString(), [june]],
    [['2024-01-09', '2024-02-10'], { max: '2024-01-31' }, ['2024-01-09']],
  ])('narrows %j by %j', (values, condition, expected) => {
    const { filter, shown } = setup(values);
    filter.set('value', condition);
    expect(shown()).toEqual(expected);
  });

  it.each<[AdkRange, unknown[], unknown[]]>([
    [{ min: '-3', max: '1.25' }, ['-3.00', '0.2', '1.250'], ['-20.00', '1.5']],
    [{ max: '9007199254740992' }, ['9007199254740992'], ['9007199254740993']],
    [
      { min: '2025-03-31T01:00:00Z' },
      ['2025-03-30T23:00:00-05:00', '2025-03-31T01:00:00.5Z'],
      ['2025-03-31T09:00:00+09:00'],
    ],
  ])('compares text by its value with %j', async (value, inside, outside) => {
    expect(await answer([...outside, ...inside], { filters: { value } })).toEqual(inside);
  });

  it.each([
    ['UTC', '2025-03-31', '2025-03-31T00:00Z', 24],
    ['Asia/Tokyo', '2025-03-31', '2025-03-30T15:00Z', 24],
    ['Europe/Berlin', '2025-03-30', '2025-03-29T23:00Z', 23],
    ['America/Chicago', '2025-11-02', '2025-11-02T05:00Z', 25],
    ['America/Santiago', '2025-09-07', '2025-09-07T04:00Z', 23],
  ])('takes in all of a day in %s', async (zone, day, start, hours) => {
    vi.stubEnv('TZ', zone);
    const [first, last] = [Date.parse(start), Date.parse(start) + hours * 3_600_000 - 1];
    const forms = (time: number) => [new Date(time), new Date(time).toISOString()];
    const inside = [...forms(first), ...forms(last), day, `${day}T23:59:59`];
    const days = [-1, 1].map((step) =>
      new Date(Date.parse(day) + step * 86_400_000).toISOString().slice(0, 10),
    );
    const outside = [...forms(first - 1), ...forms(last + 1), ...days];
    expect(
      await answer([...outside, ...inside], { filters: { value: { min: day, max: day } } }),
    ).toEqual(inside);
  });

  it('reads class getters, and nothing else of a prototype', () => {
    class Box {
      get size() {
        return 3;
      }
    }
    const { filter, view } = setup([new Box()]);
    const count = (key: string, value: string) => {
      filter.clear();
      filter.set(key, value);
      return view.total();
    };
    expect(count('value.size', '3')).toBe(1);
    expect(count('value.__proto__.size', '3')).toBe(0);
    expect(count('value.constructor.name', 'Box')).toBe(0);
    expect(count('constructor', 'x')).toBe(0);
  });
});

describe('searching', () => {
  it.each([
    ['Crème Brûlée', '  CREME bru ', 1],
    ['Straße Łódź', 'strasse lodz', 1],
    ['İstanbul', 'istanbul', 1],
    ['Οδοστρωτήρας', 'ΟΔΟΣ', 1],
    ['한국', '한', 1],
    ['한국', '하', 0],
    ['がっこう', 'か', 0],
    ['कुल', 'कल', 0],
    ['abc', '.*', 0],
    ['abc', '0', 0],
    [0, '0', 1],
  ])('looks in %j for %j', (value, search, count) => {
    const { filter, view } = setup([value]);
    filter.setSearch(search);
    expect(view.total()).toBe(count);
  });

  it.each([
    ['ab', 'words', 0],
    ['a\0b', 'words', 0],
    ['b a', 'words', 1],
    ['a b', 'phrase', 0],
  ] as const)('looks across two fields for %j as %s', (search, searchMode, count) => {
    const { filter, view, list } = setup([], { searchMode });
    list.add({ id: 1, value: 'a', other: 'b' });
    filter.setSearch(search);
    expect(view.total()).toBe(count);
  });

  it.each([
    ['nordic teapot', 'words', 1],
    [' TEAPOT \t nórd ', 'words', 1],
    ['nordic kettle', 'words', 0],
    ['nordic teapot', 'phrase', 0],
    [' copper teapot ', 'phrase', 1],
  ] as const)('looks for %j as %s', async (search, searchMode, count) => {
    expect(await answer(['Nordic copper teapot'], { search }, { searchMode })).toHaveLength(count);
  });

  it('follows bound fields, and a signal behind a getter', () => {
    const tag = signal('red');
    const value = {
      get tags() {
        return [tag()];
      },
    };
    const { filter, view, setInputs } = setup([value]);
    filter.setSearch('red');
    expect(view.total()).toBe(0);
    setInputs({ adkSearchFields: ['value.tags'] });
    expect(view.total()).toBe(1);
    tag.set('blue');
    expect(view.total()).toBe(0);
  });
});

describe('changes', () => {
  it('refreshes for a row changed in place and submitted again, unlike the list', () => {
    const { list, view } = setup(['a', 'b']);
    const [items, rows, ids] = [list.items(), view.rows(), view.ids()];
    list.update(Object.assign(items[0], { value: 'c' }));
    expect(view.rows()).not.toBe(rows);
    expect(view.ids()).toBe(ids);
    expect(list.items()).toBe(items);
  });

  it('wakes an effect for a signal that the last step did not read', () => {
    const open = signal(true);
    const { list, view, filter } = setup(['gated', 'free'], {
      predicates: { open: (row) => row.value === 'free' || open() },
    });
    filter.set('open', true);
    const totals: number[] = [];
    TestBed.runInInjectionContext(() => effect(() => totals.push(view.total())));
    TestBed.tick();
    list.add({ id: 2, value: 'free' });
    TestBed.tick();
    open.set(false);
    TestBed.tick();
    expect(totals).toEqual([2, 3, 2]);
  });

  it('recovers after a comparator has thrown', () => {
    const { list, sort, view, shown } = setup(['b', null, 'a'], {
      comparators: {
        value: (a, b) => (a.value as string).trim().localeCompare((b.value as string).trim()),
      },
    });
    sort.toggle('value');
    expect(view.rows).toThrow(TypeError);
    list.remove(1);
    expect(shown()).toEqual(['a', 'b']);
  });
});

describe('beside other pieces', () => {
  it('reads every row once, and keeps a page that was given up front', async () => {
    const source = fakeSource(rowsOf(45));
    const { fixture, inject, pages } = mountCollection(source, {
      inputs: { adkPage: 3 },
      directives: [AdkSort, AdkFilter, AdkLocalView],
      providers: [provideAdkLocalView({ pageSize: 30 })],
    });
    await fixture.whenStable();
    expect(inject(AdkLocalView).ids()).toEqual(range(21, 30));
    inject(AdkSort).set([{ key: 'name', direction: 'desc' }]);
    inject(AdkFilter).setSearch('row 4');
    await fixture.whenStable();
    expect(inject(AdkLocalView).ids()).toEqual([45, 44, 43, 42, 41, 40, 34, 24, 14, 4]);
    expect([pages.page(), pages.total()]).toEqual([1, 10]);
    expect(source.requests.map(({ query }) => query)).toEqual([
      { page: 1, limit: 30 },
      { page: 2, limit: 30 },
    ]);
  });

  it('returns to page 1 when the list is emptied', async () => {
    const { fixture, list, pages } = mountCollection(fakeSource(rowsOf(45)), {
      inputs: { adkPage: 3 },
      directives: [AdkLocalView],
    });
    await fixture.whenStable();
    list.clear();
    expect([pages.page(), pages.total()]).toEqual([1, 0]);
  });

  it('fails the load past maxRows', async () => {
    const { fixture, loader } = mountCollection(fakeSource(rowsOf(6)), {
      directives: [AdkLocalView],
      providers: [provideAdkLocalView({ maxRows: 5 })],
    });
    await fixture.whenStable();
    expect(loader.error()?.kind).toBe('too-many-rows');
    expect(loader.error()?.message).toContain('raise maxRows');
  });

  it('reads 10,001 rows within the built-in limit', async () => {
    const { fixture, pages } = mountCollection(fakeSource(rowsOf(10_001)), {
      directives: [AdkLocalView],
      providers: [provideAdkLocalView({ pageSize: 5000 })],
    });
    await fixture.whenStable();
    expect(pages.total()).toBe(10_001);
  });

  it('leaves the loader to page when it is replaced', async () => {
    mockDirective(AdkLocalView, {});
    const { fixture, list, pages } = mountCollection(fakeSource(rowsOf(45)), {
      directives: [AdkLocalView],
    });
    await fixture.whenStable();
    expect([list.count(), pages.total()]).toEqual([10, 45]);
  });

  it('follows a replaced list that has only items', () => {
    const items = signal(rowsOf(2));
    const { directive } = mountDirective(AdkLocalView, {
      directives: [AdkList],
      mocks: [mockDirective(AdkList, { items })],
    });
    expect(directive.ids()).toEqual([1, 2]);
    items.set(rowsOf(3));
    expect(directive.ids()).toEqual([1, 2, 3]);
  });

  it('names a missing list', () => {
    expect(() => mountDirective(AdkLocalView)).toThrow('AdkLocalView: there is no AdkList');
  });

  it.each([
    [{ maxRows: 0 }, 'maxRows is 0'],
    [{ searchMode: 'all' }, 'searchMode is "all"'],
    [{ searchFields: 'name' }, 'searchFields is "name"'],
    [{ predicates: { done: true } }, 'predicates.done is true'],
    [{ locale: 'not a tag' }, 'locale is "not a tag"'],
  ])('refuses %j', (options, message) => {
    expect(() => setup([], options as never)).toThrow(message);
  });
});
