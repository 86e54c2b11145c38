import { TestBed } from '@angular/core/testing';
import { describe, expect, it } from 'vitest';
import { provideAdkSource, type AdkSource, type ID } from '@adk/state';
import { AdkList, provideAdkList } from '@adk/state/list';
import { AdkLocalView, provideAdkLocalView } from '@adk/state/local';
import { AdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort, provideAdkSort } from '@adk/state/sort';
import { mountDirective } from '@adk/state/testing';
import { range, rowsOf, type Row } from '../../../../tests/collection';

type Act = (writes: AdkMutations<Row>, count: number, list: AdkList<Row>) => Promise<unknown>;

/** Counts the reads of ids and the comparisons that `act` costs in a sorted view of `count` rows. */
async function workOf(count: number, act: Act) {
  TestBed.resetTestingModule();
  let [work, lastId] = [0, count];
  const source: AdkSource<Row> = {
    get: async () => ({ items: [], total: 0 }),
    create: async (draft) => ({ ...(draft as Row), id: ++lastId }),
    update: async () => undefined,
    remove: async () => undefined,
  };
  const { directive, inject } = mountDirective<AdkMutations<Row>>(AdkMutations, {
    directives: [AdkList, AdkSort, AdkPagination, AdkSelection, AdkLocalView],
    inputs: { adkItems: rowsOf(count) },
    providers: [
      provideAdkSource(() => source),
      provideAdkList<Row>({ idOf: (row): ID => (work++, row.id) }),
      provideAdkSort({ keys: [{ key: 'name', direction: 'asc' }] }),
      provideAdkLocalView<Row>({
        comparators: { name: (a, b) => (work++, a.name < b.name ? -1 : +(a.name > b.name)) },
      }),
    ],
  });
  const view = inject(AdkLocalView);
  view.rows();
  work = 0;
  const outcome = act(directive, count, inject<AdkList<Row>>(AdkList));
  view.rows();
  await outcome;
  view.rows();
  return work;
}

const each =
  (write: (writes: AdkMutations<Row>, n: number, list: AdkList<Row>) => Promise<unknown>): Act =>
  (writes, count, list) =>
    Promise.all(range(1, count).map((n) => write(writes, n, list)));

it.each<[string, Act]>([
  ['creates', each((writes, n) => writes.create({ name: `new ${n}` }))],
  ['creates at the top', each((writes, n) => writes.create({ name: `new ${n}` }, { index: 0 }))],
  ['edits', each((writes, n) => writes.update(n, { name: `new ${n}` }))],
  ['edits of one row', each((writes, n) => writes.update(1, { name: `new ${n}` }))],
  ['removes', each((writes, n) => writes.remove(n))],
  [
    'creates that are removed at once',
    each((writes, n, list) => {
      void writes.create({ name: `new ${n}` });
      return writes.remove(list.feed.rows.at(-1)!.id);
    }),
  ],
  [
    'removes that are cancelled',
    (writes, count) => {
      const outcome = writes.removeMany(range(1, count));
      writes.cancel();
      return outcome;
    },
  ],
])('works in proportion to the number of queued %s', async (_, act) => {
  expect((await workOf(4000, act)) / (await workOf(1000, act))).toBeLessThan(6);
});

describe.each([undefined, 0])('one create at index %s', (index) => {
  it('passes over no other rows', async () => {
    const create: Act = (writes) => writes.create({ name: 'new' }, { index });
    expect(await workOf(20_000, create)).toBeLessThan(200);
  });
});
