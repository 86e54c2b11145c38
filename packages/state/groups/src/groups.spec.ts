import { ErrorHandler } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import type { AdkRowModel } from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import { AdkGroups, type AdkAggregates } from '@adk/state/groups';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkLocalView } from '@adk/state/local';
import { AdkSort } from '@adk/state/sort';
import { fakeSource } from '@adk/state/testing';
import { range } from '../../../../tests/collection';
import { openCollection, openList, render } from '../../../../tests/screens';

interface Sale {
  id: number;
  city?: string | null;
  kind?: number;
  total?: unknown;
}

async function setup(rows: Sale[], adkGroupBy: string[], adkAggregates?: AdkAggregates<Sale>) {
  const source = fakeSource(rows);
  const { collection, close } = openCollection(source, {
    pieces: [AdkList, AdkSort, AdkFilter, AdkLoader, AdkLocalView, AdkGroups],
    bindings: { adkGroupBy, adkAggregates },
  });
  const groups = collection.piece(AdkGroups);
  const totalsBeforeLoad = groups.totals();
  await render();
  return { collection, close, groups, totalsBeforeLoad, list: collection.piece(AdkList) };
}

const outline = (rows: AdkRowModel<Sale>) =>
  Array.from(rows, (entry) =>
    entry.kind === 'group' ? `${entry.depth} ${entry.value} (${entry.count})` : entry.id,
  );

const sales = [
  { id: 1, city: 'Oslo', kind: 2, total: 10 },
  { id: 2, city: '', kind: 1, total: '2.5' },
  { id: 3, city: 'Bern', kind: 1, total: null },
  { id: 4, city: 'Oslo', kind: 1, total: 30 },
  { id: 5, city: null, kind: 1, total: 5 },
];

describe('AdkGroups', () => {
  it('groups on several levels, with the empty values as one group at the end', async () => {
    const { groups } = await setup(sales, ['city', 'kind']);
    expect(outline(groups.rows())).toEqual([
      ...['0 Bern (1)', '1 1 (1)', 3, '0 Oslo (2)', '1 1 (1)', 4, '1 2 (1)', 1],
      ...['0 null (2)', '1 1 (2)', 2, 5],
    ]);
    expect(groups.idsIn(groups.rows().at(3)!.id).toSorted()).toEqual([1, 4]);
  });

  it.each([
    ['sum', 47.5],
    ['avg', 11.875],
    ['min', '2.5'],
    ['max', 30],
    ['count', 4],
  ] as const)('gives the %s without blanks, once the rows are loaded', async (total, value) => {
    const { groups, totalsBeforeLoad } = await setup(sales, [], { total });
    expect([totalsBeforeLoad, groups.totals()]).toEqual([null, { total: value }]);
    expect(outline(groups.rows())).toEqual([1, 2, 3, 4, 5]);
  });

  it('has no drift in a sum, whatever has been in it', async () => {
    const { groups, list } = await setup([{ id: 1, total: 1 }, { id: 2 }], [], { total: 'sum' });
    for (const total of [1e16, 0.1, Infinity, NaN, 1e308, ...range(1, 500).map((n) => n / 7), 0]) {
      list.patch(2, { total });
      groups.totals();
    }
    expect(groups.totals()).toEqual({ total: 1 });
  });

  it('reads no other row for an edit', async () => {
    const read = new Set<number>();
    const { groups, list } = await setup([], ['city'], { total: 'sum' });
    const counted = (id: number) => ({
      id,
      city: `${id % 10}`,
      get total() {
        return (read.add(id), id);
      },
    });
    list.set(range(1, 1000).map(counted));
    groups.totals();
    read.clear();
    list.update({ id: 5, city: 'new', total: 0 });
    expect([groups.totals(), groups.rows().length, ...read]).toEqual([{ total: 500_495 }, 1011, 5]);
  });

  it('keeps a group closed through a load and a filter that empties it', async () => {
    const { collection, groups } = await setup(sales, ['city']);
    groups.toggle(groups.rows().at(2)!.id);
    collection.piece(AdkFilter).set('city', 'Bern');
    expect(outline(groups.rows())).toEqual(['0 Bern (1)', 3]);
    collection.piece(AdkFilter).clear();
    await collection.refresh();
    expect(outline(groups.rows())).toEqual(['0 Bern (1)', 3, '0 Oslo (2)', '0 null (2)', 2, 5]);
    expect([groups.rows().indexOf(4), groups.rows().indexOf('5')]).toEqual([-1, 5]);
  });

  it('refuses to total one page of a server', async () => {
    const { collection } = await openList(
      fakeSource(range(1, 30).map((id) => ({ id, total: 1 }))),
      {
        pieces: [AdkGroups],
        bindings: { adkGroupBy: ['total'], adkAggregates: { total: 'sum' } },
      },
    );
    const groups = collection.piece(AdkGroups);
    expect([groups.error()?.kind, groups.totals()]).toEqual(['unsupported', null]);
    expect(outline(groups.rows())).toEqual(range(1, 10));
  });

  it("reports a team's function that throws, and goes on", async () => {
    const handleError = vi.fn();
    TestBed.configureTestingModule({
      providers: [{ provide: ErrorHandler, useValue: { handleError } }],
    });
    const first = (rows: readonly Sale[]) => rows.find(({ id }) => id === 9)!.city;
    const { groups, list } = await setup(sales, [], { first });
    expect([groups.totals(), handleError.mock.calls.length]).toEqual([{ first: null }, 1]);
    list.add({ id: 9, city: 'Rome' });
    expect(groups.totals()).toEqual({ first: 'Rome' });
  });

  it('reads no other row for the first edit, or for a row that is put first', async () => {
    const read = new Set<number>();
    const { groups, list } = await setup([], ['city']);
    list.set(
      range(1, 100).map(
        (id) => new Proxy({ id }, { get: (row, key) => (read.add(id), Reflect.get(row, key)) }),
      ),
    );
    groups.rows();
    read.clear();
    list.update({ id: 5, city: 'Oslo' });
    list.insert(0, { id: 101, city: 'Oslo' });
    expect([groups.rows().at(1)!.id, groups.rows().length, ...read]).toEqual([101, 103, 5]);
  });

  const byTotal = [{ key: 'total', direction: 'desc' }] as const;
  const byKind = [{ key: 'kind', direction: 'desc' }] as const;

  it.each([[byTotal], [byKind], [[]]])(
    'agrees with grouping afresh, after any edits: %j',
    async (sort) => {
      const sale = fc.record({
        id: fc.integer({ min: 1, max: 8 }),
        city: fc.constantFrom('a', 'b', null),
        kind: fc.nat(2),
        total: fc.nat(99),
      });
      const aggregates = { total: 'sum', kind: 'max', id: 'min' } as const;
      const [kept, fresh] = [
        await setup([], ['city', 'kind'], aggregates),
        await setup([], ['city', 'kind'], aggregates),
      ];
      for (const { collection } of [kept, fresh]) {
        collection.piece(AdkFilter).set('total', { min: 20 });
        collection.piece(AdkSort).set(sort);
      }
      const steps = fc.array(fc.tuple(sale, fc.nat(4)), { maxLength: 30, size: 'max' });
      const agrees = fc.property(steps, (all) => {
        for (const [row, action] of all) {
          if (!action) kept.list.remove(row.id);
          else if (kept.list.has(row.id)) kept.list.update(row);
          else if (action === 2) kept.list.insert(0, row);
          else kept.list.add(row);
          if (action === 1) continue;
          fresh.list.set([...kept.list.items()]);
          const rows = kept.groups.rows();
          expect([[...rows], kept.groups.totals()]).toEqual([
            [...fresh.groups.rows()],
            fresh.groups.totals(),
          ]);
          expect([...rows].map(({ id }) => rows.indexOf(id))).toEqual(range(0, rows.length - 1));
        }
      });
      fc.assert(agrees, { seed: 16, numRuns: 25 });
    },
  );
});
