import { effect, LOCALE_ID, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { AdkFilter, type AdkFilterInput } from '@adk/state/filter';
import { AdkList, provideAdkList } from '@adk/state/list';
import { AdkLocalView, provideAdkLocalView, type AdkLocalViewOptions } from '@adk/state/local';
import { AdkSort } from '@adk/state/sort';
import { fakeSource, mockDirective, mountDirective } from '@adk/state/testing';
import { describe, expect, it, vi } from 'vitest';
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

describe('sorting', () => {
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

  it.each(['ab', 'a b', 'a\0b'])('does not find %j across two fields', (search) => {
    const { filter, view, list } = setup([]);
    list.add({ id: 1, value: 'a', other: 'b' });
    filter.setSearch(search);
    expect(view.total()).toBe(0);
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
    expect(inject(AdkLocalView).ids()).toEqual([45, 44, 43, 42, 41, 40, 4]);
    expect([pages.page(), pages.total()]).toEqual([1, 7]);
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
    [{ searchFields: 'name' }, 'searchFields is "name"'],
    [{ predicates: { done: true } }, 'predicates.done is true'],
    [{ locale: 'not a tag' }, 'locale is "not a tag"'],
  ])('refuses %j', (options, message) => {
    expect(() => setup([], options as never)).toThrow(message);
  });
});
