import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { ID } from '@adk/state';
import type { AdkRowModel } from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import { AdkHierarchy, type AdkLazyChildren } from '@adk/state/hierarchy';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkLocalView } from '@adk/state/local';
import { AdkMutations } from '@adk/state/mutations';
import { AdkSort } from '@adk/state/sort';
import { fakeSource } from '@adk/state/testing';
import { range } from '../../../../tests/collection';
import { openCollection, openList, render } from '../../../../tests/screens';

interface Part {
  id: number;
  parent?: ID | null;
  name?: string;
}

const parts = [
  { id: 0, parent: null, name: 'bike' },
  { id: 1, parent: 0, name: 'wheel' },
  { id: 2, parent: '1', name: 'spoke' },
  { id: 3, parent: 0, name: 'bell' },
  { id: 4, parent: '', name: 'pump' },
];

/** Each row as its id, after a dash for each level. */
const outline = (rows: AdkRowModel<Part>) =>
  Array.from(
    rows,
    (entry) => '-'.repeat(entry.depth) + (entry.kind === 'row' ? entry.id : '…'),
  ).join(' ');

async function setup(rows: Part[] = parts) {
  const source = fakeSource(rows);
  const { collection } = openCollection(source, {
    pieces: [AdkList, AdkSort, AdkFilter, AdkLoader, AdkLocalView, AdkMutations, AdkHierarchy],
    bindings: { adkParentKey: 'parent' },
  });
  await render();
  const tree = collection.piece(AdkHierarchy);
  return { source, collection, tree, shown: () => outline(tree.rows()) };
}

describe('AdkHierarchy', () => {
  it('opens rows, sorts siblings, and stays open through a load', async () => {
    const { collection, tree, shown } = await setup();
    expect(shown()).toBe('0 4');
    tree.toggle('0');
    expect([shown(), tree.expanded(0), tree.expanded(1)]).toEqual(['0 -1 -3 4', true, false]);
    collection.piece(AdkSort).set([{ key: 'name', direction: 'asc' }]);
    await collection.refresh();
    expect([shown(), tree.rows().indexOf(1), tree.rows().indexOf(2)]).toEqual(['0 -3 -1 4', 2, -1]);
  });

  it('opens the way to a match, and is as before when the filter goes', async () => {
    const { collection, tree, shown } = await setup();
    collection.piece(AdkFilter).set('name', 'spoke');
    expect(shown()).toBe('0 -1 --2');
    tree.toggle(1);
    expect(shown()).toBe('0 -1');
    collection.piece(AdkFilter).clear();
    expect(shown()).toBe('0 4');
  });

  it('shows and reports orphans and cycles, each row once', async () => {
    const parents = [99, 3, 2, 3, 5];
    const { tree, shown } = await setup(parents.map((parent, i) => ({ id: i + 1, parent })));
    tree.expandAll();
    expect(shown()).toBe('1 2 -3 --4 5');
    expect(tree.problems().map(({ id, problem }) => `${id} ${problem}`)).toEqual([
      '1 orphan',
      '2 cycle',
      '5 cycle',
    ]);
  });

  it('takes a chain that is deeper than the call stack', async () => {
    const { collection, tree } = await setup([]);
    collection.piece(AdkList).set(range(1, 30_000).map((id) => ({ id, parent: id - 1 || null })));
    tree.expandAll();
    expect(tree.rows().at(29_999)).toMatchObject({ id: 30_000, depth: 29_999 });
  });

  it('shows an edit, moves a row, and takes back a move that fails', async () => {
    const { source, collection, tree, shown } = await setup();
    const writes = collection.piece(AdkMutations);
    tree.expandAll();
    shown();
    await writes.update(3, { name: 'horn' });
    expect(tree.rows().at(3)).toMatchObject({ row: { name: 'horn' } });
    source.failNext();
    const move = writes.update(1, { parent: 4 });
    expect(shown()).toBe('0 -3 4 -1 --2');
    await move;
    expect(shown()).toBe('0 -1 --2 -3 4');
  });

  it('reads no other row for a move, a new row or a removal', async () => {
    const read = new Set<number>();
    const { collection, tree } = await setup([]);
    const list = collection.piece(AdkList);
    const counted = (id: number) => ({
      id,
      get parent() {
        return (read.add(id), id > 1 ? 1 : null);
      },
    });
    list.set(range(1, 100).map(counted));
    tree.expandAll();
    tree.rows();
    read.clear();
    list.update({ id: 5, parent: 6 });
    list.insert(0, { id: 101 });
    list.remove(7);
    expect([tree.rows().length, tree.rows().indexOf(5), ...read]).toEqual([100, 6, 5]);
  });

  it('mends a cycle that an edit makes and another opens', async () => {
    const { collection, tree, shown } = await setup();
    const list = collection.piece(AdkList);
    tree.expandAll();
    shown();
    list.patch(0, { parent: 2 });
    expect([shown(), tree.problems()]).toEqual(['0 -1 --2 -3 4', [{ id: 0, problem: 'cycle' }]]);
    list.patch(2, { parent: 4 });
    expect([shown(), tree.problems()]).toEqual(['4 -2 --0 ---1 ---3', []]);
  });

  it('starts over when a removal leaves thousands without their parent', async () => {
    const { collection, tree } = await setup([]);
    collection.piece(AdkList).set(range(0, 2500).map((id) => ({ id, parent: id ? 0 : null })));
    expect(tree.rows().length).toBe(1);
    collection.piece(AdkList).remove(0);
    expect([tree.rows().length, tree.problems().length]).toEqual([2500, 2500]);
  });

  it.each([
    [false, false],
    [true, false],
    [true, true],
  ])(
    'agrees with a plain walk after any edits; sorted: %s, filtered: %s',
    async (sorted, filtered) => {
      const { collection, tree, shown } = await setup([]);
      const list = collection.piece(AdkList);
      if (sorted) collection.piece(AdkSort).set([{ key: 'name', direction: 'asc' }]);
      if (filtered) collection.piece(AdkFilter).set('name', ['a', 'b']);

      const childrenOf = (id?: number): Part[] =>
        list
          .items()
          .filter((row) => (list.has(row.parent!) ? row.parent : undefined) === id)
          .filter((row) => !filtered || row.name !== 'c' || childrenOf(row.id).length)
          .sort((a, b) => (sorted ? a.name!.localeCompare(b.name!) : 0));
      const walk = (id?: number, dashes = ''): string[] =>
        childrenOf(id).flatMap((row) => [
          dashes + row.id,
          ...(tree.expanded(row.id) ? walk(row.id, `${dashes}-`) : []),
        ]);
      // A parent's id is below its child's, so there is no cycle, and -1 is always missing.
      const part = fc
        .tuple(fc.nat(8), fc.nat(8), fc.constantFrom('a', 'b', 'c'))
        .map(([id, up, name]) => ({ id, parent: id - 1 - (up % (id + 1)), name }));
      const actions: ((row: Part) => void)[] = [
        (row) => list.update(row),
        (row) => list.update(row),
        (row) => list.insert(0, row),
        ({ id }) => list.remove(id),
        ({ id }) => tree.toggle(id),
        ({ id }) => (id % 3 ? tree.expandAll() : tree.collapseAll()),
      ];
      const step = fc.tuple(fc.constantFrom(...actions), part, fc.boolean());
      const agrees = fc.property(fc.array(step, { maxLength: 30, size: 'max' }), (steps) => {
        for (const [act, row, check] of steps) {
          act(row);
          if (!check) continue;
          const rows = tree.rows();
          const indexes = [...Array(rows.length).keys()].reverse();
          expect(shown()).toBe(walk().join(' '));
          expect(indexes.map((index) => rows.indexOf(rows.at(index)!.id))).toEqual(indexes);
          expect(tree.problems().length).toBe(
            list.items().filter((each) => !list.has(each.parent!)).length,
          );
        }
      });
      fc.assert(agrees, { seed: 3, numRuns: 40 });
    },
  );

  it("refuses one page of a server, whose rows' parents may be on another", async () => {
    const extras = { pieces: [AdkHierarchy], bindings: { adkParentKey: 'parent' } };
    const tree = (await openList<Part>(fakeSource<Part>(parts), extras)).collection.piece(
      AdkHierarchy,
    );
    expect([tree.error()?.kind, outline(tree.rows()), tree.problems()]).toEqual([
      'unsupported',
      '0 1 2 3 4',
      [],
    ]);
  });
});

describe('children that are read lazily', () => {
  async function setupLazy() {
    const source = fakeSource<Part>(parts);
    const adkChildren: AdkLazyChildren<Part> = {
      has: ({ name }) => name !== 'pump',
      load: async ({ id }, options) => {
        const { items } = await source.get({}, options);
        return items.filter(({ parent }) => `${parent}` === `${id}`);
      },
    };
    const roots = fakeSource<Part>([parts[0], parts[4]]);
    const screen = await openList<Part>(
      { ...source, get: roots.get },
      {
        pieces: [AdkSort, AdkHierarchy],
        bindings: { adkParentKey: 'parent', adkChildren },
      },
    );
    const tree = screen.collection.piece(AdkHierarchy);
    return { ...screen, source, tree, shown: () => outline(tree.rows()) };
  }

  it('are read once, one level at a time, and count in no total', async () => {
    const { source, tree, pages, shown } = await setupLazy();
    tree.expandAll();
    expect(shown()).toBe('0 -… 4');
    await render();
    tree.toggle(0);
    tree.toggle(0);
    await render();
    expect([shown(), source.requests.length, pages.total()]).toEqual(['0 -1 -3 4', 1, 2]);
  });

  it('show a failure in their place, and are not asked for in a loop', async () => {
    const { source, tree, shown } = await setupLazy();
    source.failNext();
    tree.toggle(0);
    await render();
    expect([tree.rows().at(1), source.requests.length]).toMatchObject([
      { error: { status: 500 } },
      1,
    ]);
    tree.retry();
    await render();
    expect(shown()).toBe('0 -1 -3 4');
  });

  it('stay through a load of the roots, with an edit that can still fail', async () => {
    const { source, collection, list, writes, tree, shown } = await setupLazy();
    tree.toggle(0);
    await render();
    source.hold();
    void writes.update(3, { name: 'horn' });
    await collection.piece(AdkLoader).load();
    expect([shown(), list.get(3)?.name]).toEqual(['0 -1 -3 4', 'horn']);
    source.pending[0].fail();
    await render();
    expect(list.get(3)?.name).toBe('bell');
  });

  it('are given up for another query', async () => {
    const { source, collection, tree } = await setupLazy();
    source.hold();
    tree.toggle(0);
    await render();
    collection.piece(AdkSort).set([{ key: 'name', direction: 'desc' }]);
    await render();
    expect(source.requests.map(({ aborted }) => aborted)).toEqual([true, false]);
  });
});
