import { describe, expect, it, vi } from 'vitest';
import type { AdkCondition, AdkSource } from '@adk/state';
import { createAdkCollection } from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLocalView } from '@adk/state/local';
import { AdkMutations } from '@adk/state/mutations';
import { AdkSelection } from '@adk/state/selection';
import { fakeSource, mountDirective } from '@adk/state/testing';
import { AdkWhere, provideAdkWhere } from '@adk/state/where';
import { TestBed } from '@angular/core/testing';
import { mountCollection, range, rowsOf, type Row } from '../../../../tests/collection';

const small: AdkCondition = { key: 'id', op: 'lte', value: 3 };
const nested = (depth: number): AdkCondition => (depth > 1 ? { not: nested(depth - 1) } : small);
const wide = (count: number): AdkCondition => ({ or: range(1, count).map(() => small) });

function local(rows: object[]) {
  const collection = TestBed.runInInjectionContext(() =>
    createAdkCollection<{ id: number }>({ pieces: [AdkList, AdkWhere, AdkFilter, AdkLocalView] }),
  );
  const list = collection.piece(AdkList);
  list.set(rows as { id: number }[]);
  const where: AdkWhere = collection.piece(AdkWhere);
  return { list, where, view: collection.piece(AdkLocalView), filter: collection.piece(AdkFilter) };
}

describe('AdkWhere', () => {
  it('starts from the provided condition, which a bound null removes', () => {
    const providers = [provideAdkWhere({ where: small })];
    expect(mountDirective(AdkWhere, { providers }).directive.where()).toEqual(small);
    TestBed.resetTestingModule();
    const bound = mountDirective(AdkWhere, { providers, inputs: { adkWhere: null } });
    expect(bound.directive.where()).toBeNull();
  });

  it('keeps a copy, and reports only a change', async () => {
    const { directive, fixture } = mountDirective(AdkWhere);
    await fixture.whenStable();
    const changes = vi.fn();
    directive.whereChange.subscribe(changes);
    const value = [1, 2];
    directive.set({ key: 'id', op: 'in', value });
    value.push(3);
    directive.set({ value: [1, 2], op: 'in', key: 'id' });
    directive.clear();
    expect(changes.mock.calls).toEqual([[{ key: 'id', op: 'in', value: [1, 2] }], [null]]);
  });

  const circular = { and: [] as unknown[] };
  circular.and.push(circular, circular);

  it.each<[string, unknown]>([
    ['nested more than 20 deep', nested(21)],
    ['nested more than 20 deep', circular],
    ['more than 500 conditions', wide(501)],
    ['more than 500 conditions', { and: range(1, 100_000).map(() => ({ or: [] })) }],
    ['The operator for "id" is "like"', { key: 'id', op: 'like', value: 1 }],
    ['The operator for "id" is "toString"', { key: 'id', op: 'toString', value: 1 }],
    ['Use the operator "empty"', { key: 'id', op: 'eq', value: null }],
    ['toISOString', { key: 'at', op: 'lt', value: new Date(0) }],
    ['is NaN', { key: 'id', op: 'in', value: [NaN] }],
    ['takes two bounds', { key: 'id', op: 'between', value: [1] }],
    ['takes an array', { key: 'id', op: 'in', value: 1 }],
    ['takes text', { key: 'name', op: 'contains', value: 1 }],
    ['takes no value', { key: 'name', op: 'empty', value: false }],
    ['must be { key, op, value }', { and: [small], or: [small] }],
    ['A key is undefined', {}],
  ])('refuses with "%s", and changes nothing', (message, condition) => {
    const { directive } = mountDirective(AdkWhere, { inputs: { adkWhere: small } });
    expect(() => directive.set(condition as AdkCondition)).toThrow(message);
    expect(directive.where()).toEqual(small);
  });

  it.each([nested(20), wide(500)])('accepts a condition at the limit', (condition) => {
    const { directive } = mountDirective(AdkWhere, { inputs: { adkWhere: condition } });
    expect(directive.where()).toEqual(condition);
  });
});

describe('a condition in a local view', () => {
  const ids = (values: unknown[], condition: object) => {
    const { where, view } = local(values.map((v, id) => (v === undefined ? { id } : { id, v })));
    const test = { key: 'v', ...condition } as AdkCondition;
    where.set(test);
    const found = view.ids();
    where.set({ not: test });
    expect([...found, ...view.ids()].sort()).toEqual(values.map((_, id) => id));
    return found;
  };

  it.each<[string, unknown, number[]]>([
    ['eq', 0, [2]],
    ['ne', 0, [0, 1, 3, 4]],
    ['lt', 5, [2]],
    ['lte', 5, [2, 3]],
    ['gt', 5, [4]],
    ['gte', 0, [2, 3, 4]],
    ['in', [5, 10.5], [3, 4]],
    ['in', [], []],
    ['notIn', [5], [0, 1, 2, 4]],
    ['between', [0, 5], [2, 3]],
    ['empty', undefined, [0, 1]],
    ['notEmpty', undefined, [2, 3, 4]],
  ])('tests numbers by %s %j, and not is its complement', (op, value, found) => {
    expect(ids([null, undefined, 0, 5, '10.50'], { op, value })).toEqual(found);
  });

  it.each<[string, unknown, number[]]>([
    ['eq', 'a_b', []],
    ['eq', '', [1]],
    ['eq', '7', []],
    ['contains', '_', [2]],
    ['contains', '%', [3]],
    ['contains', '*', []],
    ['contains', '', [1, 2, 3, 4, 5]],
    ['startsWith', 'a_', [2]],
    ['startsWith', 'éc', [4]],
    ['startsWith', 'ec', []],
    ['endsWith', 'B', [2]],
    ['empty', undefined, [0, 1]],
  ])('tests text by %s %j', (op, value, found) => {
    expect(ids([null, '', 'A_b', 'axb 5%', 'Éclair', '007'], { op, value })).toEqual(found);
  });

  it.each<[string, number[]]>([
    ['eq', [1, 2, 4]],
    ['lt', [0]],
    ['lte', [0, 1, 2, 4]],
    ['gt', [3]],
  ])("takes a day for the user's, also one of 23 hours: %s", (op, found) => {
    vi.stubEnv('TZ', 'Europe/Berlin');
    const times = ['29T22:59:59Z', '29T23:00:00Z', '30T21:59:59Z', '30T22:00:00Z', '30'];
    const values = [...times.map((time) => `2025-03-${time}`), ''];
    expect(ids(values, { op, value: '2025-03-30' })).toEqual(found);
    vi.unstubAllEnvs();
  });

  it('looks at each item of an array', () => {
    expect(ids([['a', 'b'], ['c'], []], { op: 'ne', value: 'b' })).toEqual([1, 2]);
    expect(ids([['a', 'b'], ['c'], []], { op: 'empty' })).toEqual([2]);
  });

  it('holds together with the search and the filters', () => {
    const { where, filter, view } = local(rowsOf(30));
    where.set({ or: [small, { key: 'name', op: 'endsWith', value: '1' }] });
    filter.setSearch('1');
    filter.set('id', { max: 20 });
    expect(view.ids()).toEqual([1, 11]);
  });

  it('tests only the edited row again', () => {
    let reads = 0;
    const row = (id: number, size: number) => ({
      id,
      box: {
        get size() {
          return (reads++, size);
        },
      },
    });
    const { where, view, list } = local(range(1, 1000).map((id) => row(id, id)));
    where.set({ key: 'box.size', op: 'lt', value: 3 });
    expect(view.ids()).toEqual([1, 2]);
    reads = 0;
    list.patch(500, row(500, 0));
    expect(view.ids()).toEqual([1, 2, 500]);
    expect(reads).toBeLessThan(5);
  });
});

describe('a condition on a source', () => {
  async function setup(source: AdkSource<Row>) {
    const directives = [AdkWhere, AdkSelection, AdkMutations];
    const mounted = mountCollection(source, { directives, inputs: { adkPage: 2 } });
    await mounted.fixture.whenStable();
    mounted.inject(AdkWhere).set({ not: { key: 'name', op: 'contains', value: '1' } });
    await mounted.fixture.whenStable();
    return mounted;
  }

  it('is sent, from page 1', async () => {
    const { list, pages } = await setup(fakeSource(rowsOf(30)));
    expect([pages.page(), pages.total(), list.ids()[0]]).toEqual([1, 18, 2]);
  });

  it('is refused before any request by a source that does not say that it supports one', async () => {
    const get = vi.fn(fakeSource(rowsOf(30)).get);
    const { loader } = await setup({ get });
    expect(loader.error()?.kind).toBe('unsupported');
    expect(get).toHaveBeenCalledOnce();
  });

  it('reads the page again after an edit of a field that it names', async () => {
    const { inject, list, fixture } = await setup(fakeSource(rowsOf(30)));
    await inject(AdkMutations<Row>).update(2, { name: 'row 1' });
    await fixture.whenStable();
    expect(list.ids()[0]).toBe(3);
  });

  it('bounds a select-all, even if it is cleared before the write', async () => {
    const source = fakeSource(rowsOf(30));
    const { inject, fixture } = await setup(source);
    inject(AdkSelection).selectAllMatching();
    const chosen = inject(AdkSelection).value();
    inject(AdkWhere).clear();
    await fixture.whenStable();
    await inject(AdkMutations).removeMany(chosen);
    expect(source.rows.map(({ id }) => id)).toEqual([1, ...range(10, 19), 21]);
  });
});
