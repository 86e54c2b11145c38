import { signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { describe, expect, it } from 'vitest';
import { AdkError, type ID } from '@adk/state';
import { AdkFilter } from '@adk/state/filter';
import { AdkLocalView } from '@adk/state/local';
import { AdkMutations } from '@adk/state/mutations';
import { AdkSelection } from '@adk/state/selection';
import { fakeSource } from '@adk/state/testing';
import { drain, mountCollection, range, rowsOf, type Row } from '../../../../tests/collection';
import { setup, type Todo } from './mutations.fixture';

const done = ({ rows }: { rows: Todo[] }) => rows.filter((row) => row.done).map((row) => row.id);

describe('all matching, while the query that it follows has no rows yet', () => {
  /** A filter shows 4 of 200 rows, and is then cleared. */
  async function cleared(load: 'slow' | 'failed') {
    const context = await setup({ count: 200, inputs: { adkFilters: { id: { max: 4 } } } });
    context.inject(AdkFilter).clear();
    TestBed.tick();
    if (load === 'failed') await context.answer(0, new Error('no'));
    return context;
  }

  it.each(['slow', 'failed'] as const)('has no count and writes nothing: %s load', async (load) => {
    const { selection, writes, settle, source } = await cleared(load);
    selection.selectAllMatching();
    expect([selection.knownCount(), selection.count()]).toEqual([null, 0]);
    const outcome = writes.updateMany(selection.value(), { done: true });
    await settle();
    expect([(await outcome).error?.kind, done(source)]).toEqual(['too-many-rows', []]);
  });

  it('stops with both numbers when it was given the old total', async () => {
    const { selection, writes, pages, settle, source } = await cleared('slow');
    selection.selectAllMatching(pages.total()!);
    const outcome = writes.updateMany(selection.value(), { done: true });
    await settle();
    expect((await outcome).error?.message).toMatch(/counted 4, but 200 rows match/);
    expect(done(source)).toEqual([]);
  });

  it('takes the total when it comes, and then writes them all', async () => {
    const { selection, writes, settle, source } = await cleared('slow');
    selection.selectAllMatching();
    await settle();
    selection.deselect(7);
    expect(selection.knownCount()).toBe(199);
    await writes.updateMany(selection.value(), { done: true });
    expect(done(source)).toHaveLength(199);
  });
});

describe('a select-all that follows its total', () => {
  it('counts a removed row out once, and back in if that fails', async () => {
    const { selection, writes, answer, settle } = await setup();
    selection.selectAllMatching();
    selection.deselect(3);
    void writes.remove(1);
    expect(selection.count()).toBe(23);
    await answer(0, new Error('no'));
    expect(selection.count()).toBe(24);
    void writes.remove(3);
    await settle();
    expect([selection.count(), selection.value()]).toEqual([24, { all: true, except: [] }]);
  });

  it('writes no row that another user has added since the count was shown', async () => {
    const { selection, writes, settle, source } = await setup();
    await settle();
    selection.selectAllMatching();
    await source.create({ name: 'unseen' });
    const { error } = await writes.removeMany(selection.value());
    expect([error?.kind, source.rows.length]).toEqual(['too-many-rows', 26]);

    // The total catches up, so that the user can select again and confirm the right count.
    await settle();
    expect(selection.count()).toBe(25);
    selection.selectAllMatching();
    expect(selection.count()).toBe(26);
    expect((await writes.removeMany(selection.value())).succeeded).toHaveLength(26);
  });

  it('has no count where the source gives no totals, and still writes', async () => {
    const source = fakeSource(rowsOf(25), { total: false });
    const { inject, fixture } = mountCollection(source, {
      directives: [AdkSelection, AdkMutations],
    });
    await fixture.whenStable();
    inject(AdkSelection).selectAllMatching();
    expect(inject(AdkSelection).knownCount()).toBeNull();
    await inject(AdkMutations).removeMany(inject(AdkSelection).value());
    expect(source.rows).toEqual([]);
  });
});

it.each([[[]], [[AdkLocalView]]])(
  'removes the rows that matched when the value was taken',
  async (directives) => {
    const inputs = { adkSearch: 'row 3' };
    const { selection, writes, inject, settle, source } = await setup({
      count: 30,
      inputs,
      directives,
    });
    selection.selectAllMatching();
    const value = selection.value();
    inject(AdkFilter).clear();
    await settle();
    expect((await writes.removeMany(value)).succeeded).toEqual([3, 13, 23, 30]);
    expect(source.rows).toHaveLength(26);
  },
);

describe('when the source turns to another project', () => {
  async function projects() {
    const project = signal<'a' | 'b'>('a');
    const servers = { a: fakeSource(rowsOf(3)), b: fakeSource(rowsOf(3), { hold: true }) };
    const { inject, fixture } = mountCollection<Row>(
      {
        key: () => servers[project()].key!(),
        get: (query) => servers[project()].get(query),
        remove: (id) => servers[project()].remove(id),
        adkPin: () => servers[project()],
      } as never,
      { directives: [AdkSelection, AdkMutations] },
    );
    await fixture.whenStable();
    const loadB = () => (servers.b.hold(false), servers.b.releaseAll(), fixture.whenStable());
    const counts = () => [servers.a.rows.length, servers.b.rows.length];
    const turn = () => (project.set('b'), TestBed.tick());
    return { turn, loadB, counts, selection: inject(AdkSelection), writes: inject(AdkMutations) };
  }

  it('ticks are dropped, and a value taken before is refused', async () => {
    const { turn, loadB, counts, selection, writes } = await projects();
    selection.select(1);
    const value = selection.value();
    turn();
    await loadB();
    expect(selection.ids()).toEqual([]);
    expect([(await writes.removeMany(value)).error?.kind, counts()]).toEqual([
      'unsupported',
      [3, 3],
    ]);
  });

  it('a tick on the rows that are still shown goes with them', async () => {
    const { turn, loadB, selection } = await projects();
    turn();
    selection.toggle(1);
    expect(selection.ids()).toEqual([1]);
    await loadB();
    expect(selection.ids()).toEqual([]);
  });

  it('a row that is still shown is written where it came from, and no other', async () => {
    const { turn, loadB, counts, writes } = await projects();
    turn();
    expect([(await writes.remove(1)).ok, (await writes.remove(9)).ok]).toEqual([true, false]);
    await loadB();
    expect(counts()).toEqual([2, 3]);
  });
});

describe('adkSelectable', () => {
  it.each(['the row', 'the list'])('is asked about every matching row, through %s', async (way) => {
    const { selection, writes, list, setInputs, settle, source } = await setup({ count: 240 });
    const isOpen = (row?: Todo) => !!row && +row.id % 2 === 0;
    const byRow = (_: ID, row?: Todo) => isOpen(row);
    setInputs({ adkSelectable: way === 'the row' ? byRow : (id: ID) => isOpen(list.get(id)) });
    expect([selection.selectable(1), selection.selectable(2)]).toEqual([false, true]);
    selection.selectAllMatching();
    void writes.updateMany(selection.value(), { done: true });
    await settle();
    expect([done(source), list.ids()]).toEqual([range(1, 120).map((n) => n * 2), range(1, 10)]);
  });

  it('that needs the row holds up no remove', async () => {
    const { selection, writes, list, setInputs, settle, source } = await setup();
    setInputs({ adkSelectable: (id: ID) => !list.get(id)!.done });
    selection.selectAllMatching(25);
    void writes.remove(1);
    await settle();
    expect([source.rows.length, writes.pending()]).toEqual([24, false]);
  });

  it('that throws stops a bulk write before any row', async () => {
    const { selection, writes, setInputs, settle, source } = await setup();
    await settle();
    selection.selectAllMatching();
    setInputs({ adkSelectable: (id: ID) => (id === 20 ? JSON.parse('{') : true) });
    const { error } = await writes.removeMany(selection.value());
    expect([error?.kind, source.rows.length, writes.pending()]).toEqual(['unknown', 25, false]);
  });

  it('leaves a ticked row alone that has since been locked', async () => {
    const { selection, writes, settle } = await setup({
      inputs: { adkSelectable: (_: ID, row?: Todo) => !row?.done },
    });
    await settle();
    selection.select(1, 2);
    await writes.update(2, { done: true });
    expect(await writes.removeMany(selection.value())).toMatchObject({
      succeeded: [1],
      skipped: [2],
    });
  });
});

describe('a bulk write that stops', () => {
  it('sends no more after a 401, and takes the rest back', async () => {
    const { selection, writes, list, source, answer, sent } = await setup({ count: 240 });
    selection.select(8);
    const outcome = writes.removeMany(range(1, 240));
    while (source.pending.length) await answer(0, new AdkError('http', 'Log in.', { status: 401 }));
    const { failed, skipped, error } = await outcome;
    expect([sent().length, failed.length, skipped?.length, error?.status]).toEqual([
      6, 6, 234, 401,
    ]);
    expect([list.ids(), selection.ids(), writes.pending()]).toEqual([range(1, 10), [8], false]);
  });

  it('gives up on a server that has stopped answering', async () => {
    const { writes, source, answer } = await setup({ count: 200 });
    const outcome = writes.removeMany(range(1, 200));
    while (source.pending.length) await answer(0, new AdkError('network', 'No reply.'));
    const { failed, skipped, error } = await outcome;
    expect([failed.length, skipped?.length]).toEqual([15, 185]);
    expect(error).toMatchObject({ message: 'No reply.', outcome: 'unknown' });
  });

  it('lets the rows on their way finish when it is cancelled', async () => {
    const { writes, list, settle, source } = await setup();
    const outcome = writes.updateMany(range(1, 25), { done: true });
    writes.cancel();
    expect(list.items().filter((row) => row.done)).toHaveLength(6);
    await settle();
    expect(await outcome).toMatchObject({ cancelled: true, skipped: range(7, 25), error: null });
    expect([done(source), writes.progress()]).toMatchObject([
      range(1, 6),
      { done: true, skipped: 19 },
    ]);
  });

  it('aborts the listing when it is cancelled before any row', async () => {
    const { writes, source } = await setup();
    const outcome = writes.removeMany({ all: true, except: [] });
    await drain();
    writes.cancel();
    expect(await outcome).toEqual({ succeeded: [], failed: [], cancelled: true, error: null });
    expect([source.requests.at(-1)?.aborted, writes.pending()]).toEqual([true, false]);
  });
});
