import { TestBed } from '@angular/core/testing';
import { adkRowsOf, injectAdkConnector } from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLocalView, provideAdkLocalView } from '@adk/state/local';
import { AdkPagination, provideAdkPagination } from '@adk/state/pagination';
import { AdkSort } from '@adk/state/sort';
import { mountDirective } from '@adk/state/testing';
import { Injector, runInInjectionContext } from '@angular/core';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';

interface Row {
  id: number;
  size: number;
}

const bySize = (a: Row, b: Row) => a.size - b.size;

function setup(count: number, paged: boolean, size = bySize) {
  TestBed.resetTestingModule();
  const { inject } = mountDirective(AdkLocalView, {
    directives: [AdkList, AdkSort, AdkFilter, ...(paged ? [AdkPagination] : [])],
    providers: [
      provideAdkLocalView<Row>({ comparators: { size } }),
      provideAdkPagination({ limit: 20 }),
    ],
  });
  const list = inject<AdkList<Row>>(AdkList);
  list.set(Array.from({ length: count }, (_, id) => ({ id, size: (id * 7919) % 3001 })));
  inject(AdkSort).set([{ key: 'size', direction: 'asc' }]);
  const connector = runInInjectionContext(inject(Injector), injectAdkConnector);
  const view = inject<AdkLocalView<Row>>(AdkLocalView);
  return { list, view, inject, model: () => adkRowsOf<Row>(connector).rows() };
}

it('reads the last of many rows without sorting those before it', () => {
  const compare = vi.fn(bySize);
  const { model } = setup(20_000, false, compare);
  expect(model().at(19_999)).toMatchObject({ row: { size: 3000 } });
  // A sort takes about 13 for each row.
  expect(compare.mock.calls.length).toBeLessThan(6 * 20_000);
});

it('keeps the order of the ranges that a jump has left unsorted, through edits to them', () => {
  const { list, model } = setup(20_000, false);
  for (let id = 0; id < 20_000; id += 2) {
    if (id % 100 === 0) model().at(19_999);
    list.update({ id, size: (id * 104_729) % 3001 });
  }
  const ids = [...list.items()].sort(bySize).map(({ id }) => id);
  const rows = model();
  const backwards = ids.map((_, i) => rows.at(19_999 - i)!.id);
  expect(backwards.reverse().join()).toBe(ids.join());
});

const COUNT = 5000;
const place = fc.nat(COUNT + 50);
const size = fc.nat(3000);
const write = fc.oneof(
  fc.record({ kind: fc.constant('put'), place, size }),
  // These write to the rows at the last jump.
  fc.record({ kind: fc.constantFrom('move', 'drop', 'in place'), place: fc.nat(700), size }),
  fc.record({ kind: fc.constantFrom('first', 'search'), place, size }),
);

it.each([false, true])('agrees with a full sort through jumps and writes, paged: %s', (paged) => {
  const script = fc.array(fc.tuple(write, place), { minLength: 10, maxLength: 15 });
  fc.assert(
    fc.property(script, (steps) => {
      const { list, view, model, inject } = setup(COUNT, paged);
      const filter = inject(AdkFilter);
      let near: Row[] = [];
      for (const [{ kind, place, size }, jump] of steps) {
        const some = near.slice(0, place);
        if (kind === 'put') list.update({ id: place, size });
        if (kind === 'first') list.insert(0, { id: place, size });
        if (kind === 'search' && size < 500) filter.setSearch(filter.search() ? '' : '1');
        if (kind === 'move') some.forEach(({ id }, i) => list.update({ id, size: size + i }));
        if (kind === 'drop') some.slice(0, 200).forEach(({ id }) => list.remove(id));
        if (kind === 'in place' && some[0]) list.update(Object.assign(some[0], { size }));

        const matches = (row: Row) => `${row.size}`.includes(filter.search());
        const sorted = list.items().filter(matches).sort(bySize);
        const start = Math.floor((jump % sorted.length) / 20) * 20;
        const expected = sorted.slice(start, start + 20);
        near = sorted.slice(start, start + 700);
        if (paged) {
          inject(AdkPagination).goTo(start / 20 + 1);
          expect(view.rows()).toEqual(expected);
          expect(view.ids()).toEqual(expected.map(({ id }) => id));
        } else {
          const ids = expected.map((_, i) => model().at(start + i)?.id);
          expect(ids).toEqual(expected.map(({ id }) => id));
          const other = place % sorted.length;
          expect(model().indexOf(sorted[other].id)).toBe(other);
        }
      }
    }),
    { seed: 19, numRuns: 15 },
  );
});
