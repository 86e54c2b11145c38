import { computed, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLocalView, provideAdkLocalView } from '@adk/state/local';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSort } from '@adk/state/sort';
import { mountDirective } from '@adk/state/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';

interface Row {
  id: number;
  name: string;
  size: number | null;
}

const collator = new Intl.Collator('en-US', { numeric: true });

function setup() {
  // Each is read for some rows only, so a step over one row does not read them all.
  const allowed = [0, 1, 2].map(() => signal(true));
  const weights = [0, 1, 2].map((weight) => signal(weight));
  const derived = weights.map((weight) => computed(weight));
  const permitted = (row: Row) => allowed[row.id % 3]();
  const byWeight = (a: Row, b: Row) => derived[a.id % 3]() - derived[b.id % 3]();
  TestBed.resetTestingModule();
  const { inject, fixture } = mountDirective(AdkLocalView, {
    directives: [AdkList, AdkSort, AdkFilter, AdkPagination],
    providers: [provideAdkLocalView<Row>({ predicates: { permitted }, comparators: { byWeight } })],
  });
  const list = inject<AdkList<Row>>(AdkList);
  const sort = inject(AdkSort);
  const filter = inject(AdkFilter);

  function compare(a: Row, b: Row) {
    for (const { key, direction } of sort.keys()) {
      const sign = direction === 'asc' ? 1 : -1;
      const empty = (row: Row) => +(key === 'name' ? !row.name : row.size === null);
      const ascending =
        key === 'name' ? collator.compare(a.name, b.name) : Number(a.size) - Number(b.size);
      const result =
        key === 'byWeight' ? sign * byWeight(a, b) : empty(a) - empty(b) || sign * ascending;
      if (result) return result;
    }
    return 0;
  }
  function naive() {
    const words = filter.search().toLowerCase().split(' ');
    const filters = filter.filters();
    const min = (filters['size'] as { min: number } | undefined)?.min;
    return list
      .items()
      .filter((row) => !filters['permitted'] || permitted(row))
      .filter((row) => min === undefined || (row.size !== null && row.size >= min))
      .filter((row) =>
        words.every((word) =>
          [row.name, `${row.size ?? ''}`].some((s) => s.toLowerCase().includes(word)),
        ),
      )
      .sort(compare);
  }
  const view = inject<AdkLocalView<Row>>(AdkLocalView);
  return {
    view,
    list,
    sort,
    filter,
    pages: inject(AdkPagination),
    fixture,
    allowed,
    weights,
    naive,
  };
}

type World = ReturnType<typeof setup>;

const id = fc.nat(150);
const text = (maxLength: number) => fc.string({ unit: fc.constantFrom(...'aAb1 '), maxLength });
const fields = fc.record({ name: text(5), size: fc.option(fc.nat(12)) });
const row = fc.tuple(id, fields).map(([id, fields]): Row => ({ id, ...fields }));
const rows = fc.array(row, { maxLength: 200, size: 'max' });
const keys = fc.array(
  fc.record({
    key: fc.constantFrom('name', 'size', 'byWeight'),
    direction: fc.constantFrom('asc' as const, 'desc' as const),
  }),
  { maxLength: 2 },
);
const copies = (items: Row[]) => items.map((item) => ({ ...item }));

const step = <A>(name: string, arbitrary: fc.Arbitrary<A>, run: (w: World, value: A) => unknown) =>
  arbitrary.map((value) => ({ name, value, run: (world: World) => run(world, value) }));

const write = fc.oneof(
  step('update', row, (w, item) => w.list.update({ ...item })),
  step('addAll', rows, (w, items) => w.list.addAll(copies(items))),
  step('set', rows, (w, items) => w.list.set(copies(items))),
  step('insert', fc.tuple(id, row), (w, [index, item]) => w.list.insert(index, { ...item })),
  step('patch', fc.tuple(id, fields), (w, [id, changes]) => w.list.patch(id, changes)),
  step('re-key', fc.tuple(id, id), (w, [a, b]) => w.list.has(b) || w.list.patch(a, { id: b })),
  step('in place', fc.tuple(id, fields), (w, [id, changes]) => {
    if (w.list.has(id)) w.list.update(Object.assign(w.list.get(id)!, changes));
  }),
  step('remove', id, (w, id) => w.list.remove(id)),
  step('remove many', id, (w, n) =>
    w.list
      .ids()
      .slice(0, n)
      .forEach((id) => w.list.remove(id)),
  ),
  step('move', fc.tuple(id, id), (w, [id, index]) => w.list.move(id, index)),
  step('clear', fc.nat(3), (w, chance) => chance || w.list.clear()),
  step('sort', keys, (w, keys) => w.sort.set(keys)),
  step('search', text(1), (w, text) => w.filter.setSearch(text)),
  step('type', text(1), (w, text) => w.filter.setSearch(w.filter.search() + text)),
  step('range', fc.option(fc.nat(8)), (w, min) => w.filter.set('size', { min })),
  step('predicate', fc.boolean(), (w, on) => w.filter.set('permitted', on || null)),
  step('allow', fc.nat(2), (w, i) => w.allowed[i].update((on) => !on)),
  step('weigh', fc.tuple(fc.nat(2), fc.nat(3)), (w, [i, weight]) => w.weights[i].set(weight)),
  step('page', fc.nat(6), (w, page) => w.pages.goTo(page + 1)),
  step('limit', fc.nat(12), (w, limit) => w.pages.limit.set(limit + 1)),
);
const read = fc.constantFrom('nothing', 'total', 'rows', 'rows', 'rows', 'ids', 'matching');

it('agrees with a naive filter, sort and slice through any writes and reads', () => {
  const script = fc.array(fc.tuple(write, read), { maxLength: 60, size: 'max' });
  fc.assert(
    fc.property(rows, keys, script, (first, order, steps) => {
      const world = setup();
      const { view, pages } = world;
      world.list.set(copies(first));
      world.sort.set(order);
      world.filter.set('permitted', true);
      const same = (a: readonly Row[], b: Row[]) =>
        expect(JSON.stringify(a)).toBe(JSON.stringify(b));
      for (const [{ run }, what] of steps) {
        run(world);
        const expected = world.naive();
        if (what === 'total') expect(view.total()).toBe(expected.length);
        if (what === 'matching') same(view.matching(), expected);
        if (what === 'rows' || what === 'ids') {
          const end = pages.page() * pages.limit();
          const page = expected.slice(end - pages.limit(), end);
          if (what === 'rows') same(view.rows(), page);
          expect(view.ids()).toEqual(page.map(({ id }) => id));
          expect(pages.total()).toBe(expected.length);
        }
      }
      same(view.matching(), world.naive());
    }),
    { seed: 3, numRuns: 150 },
  );
});

it('agrees with it through a long run of single edits, each read at once', () => {
  const edit = fc.tuple(fc.nat(40), fields, fc.constantFrom('ids', 'rows'));
  const edits = fc.array(edit, { maxLength: 80, size: 'max' });
  fc.assert(
    fc.property(rows, keys, text(1), edits, (first, order, search, steps) => {
      const { view, list, sort, filter, pages, naive } = setup();
      list.set(copies(first));
      sort.set(order);
      filter.setSearch(search);
      for (const [place, changes, what] of steps) {
        // Rows near the top, so that many edits meet the page and the end of the sorted part.
        list.patch(naive()[place]?.id ?? place, changes);
        const page = naive().slice(0, pages.limit());
        if (what === 'rows') expect(view.rows()).toEqual(page);
        else expect(view.ids()).toEqual(page.map(({ id }) => id));
      }
    }),
    { seed: 4, numRuns: 60 },
  );
});
