import { TestBed } from '@angular/core/testing';
import { describe, expect, it, vi } from 'vitest';
import { AdkError } from '@adk/state';
import { ADK_WRITES } from '@adk/state/collection';
import { AdkLocalView } from '@adk/state/local';
import { provideAdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { drain, range } from '../../../../tests/collection';
import { setup } from './mutations.fixture';

it("shows progress, reports each id's outcome and keeps what succeeded", async () => {
  const { writes, list, answer } = await setup();
  const outcome = writes.updateMany([1, 2, 3, '3'], { done: true });
  await answer();
  await answer(0, new Error('no'));
  expect(writes.progress()).toEqual({
    total: 3,
    succeeded: 1,
    failed: 1,
    done: false,
    error: null,
  });
  await answer();
  expect(await outcome).toMatchObject({ succeeded: [1, '3'], failed: [{ id: 2 }], error: null });
  expect([1, 2, 3].map((id) => list.get(id)?.done)).toEqual([true, false, true]);
  expect([writes.progress()?.done, writes.error(2)?.row?.name]).toEqual([true, 'row 2']);
  writes.dismiss();
  expect([writes.progress(), writes.errors()]).toEqual([null, []]);
});

it.each([[[]], [[AdkLocalView]]])(
  'writes to all matching rows, loaded or not',
  async (directives) => {
    const { writes, selection, settle, source } = await setup({
      count: 250,
      directives,
      inputs: { adkFilters: { done: false, id: { max: 240 } }, adkSelectable: (id) => id !== 9 },
    });
    selection.selectAllMatching(240);
    selection.deselect(7);
    void writes.updateMany(selection.value(), { done: true });
    await settle();
    expect(source.rows.filter((row) => !row.done).map((row) => row.id)).toEqual([
      7,
      9,
      ...range(241, 250),
    ]);
  },
);

it('empties the selection with the rows that it removes', async () => {
  const { writes, selection, list, settle } = await setup({ count: 120 });
  selection.selectAllMatching(120);
  selection.deselect(115);
  void writes.removeMany(selection.value());
  await settle();
  expect([list.ids(), selection.count()]).toEqual([[115], 0]);
});

it('lists the rows again if a write shifted the pages meanwhile', async () => {
  const { writes, answer, settle, source } = await setup({ count: 150 });
  void writes.updateMany({ all: true, except: [] }, { done: true });
  await drain();
  void writes.remove(1);
  await answer(1);
  await settle();
  expect(source.rows.filter((row) => !row.done)).toEqual([]);
});

it('writes nothing when the matching rows cannot all be listed', async () => {
  const { writes, settle, sent } = await setup({
    providers: [provideAdkMutations({ maxRows: 24 })],
  });
  const outcome = writes.removeMany({ all: true, except: [] });
  expect(writes.pending()).toBe(true);
  await settle();
  expect(await outcome).toMatchObject({
    succeeded: [],
    failed: [],
    error: {
      kind: 'too-many-rows',
      message: 'There are more than 24 rows, which is too many to read at once. Select fewer.',
    },
  });
  expect([writes.progress()?.error?.kind, sent()]).toEqual(['too-many-rows', ['get']]);
});

it('leaves a created row out of a select-all, and forgets it if it fails', async () => {
  const { writes, selection, answer } = await setup();
  selection.selectAllMatching(25);
  void writes.create({ name: 'new' });
  expect(selection.count()).toBe(25);
  await answer(0, new Error('no'));
  expect([selection.count(), selection.value()]).toEqual([25, { all: true, except: [] }]);
});

it('removes many rows and restores them in order without a pass over the list for each', async () => {
  const { writes, list, source, inject, settle } = await setup({
    count: 90,
    directives: [AdkLocalView],
  });
  const page = vi.spyOn(inject(AdkPagination), 'page');
  const [ids, items] = [vi.spyOn(list, 'ids'), vi.spyOn(list, 'items')];
  const outcome = writes.removeMany(range(1, 90).filter((id) => id % 3));
  expect([list.count(), page.mock.calls.length, ids.mock.calls.length]).toEqual([30, 2, 1]);
  while (source.pending.length) {
    source.pending.at(-1)!.fail(new Error('no'));
    await drain();
  }
  await settle();
  expect((await outcome).failed).toHaveLength(60);
  expect(items).not.toHaveBeenCalled();
  expect(list.ids()).toEqual(range(1, 90));
});

describe('after a row has failed', () => {
  async function failed(error = new Error('no')) {
    const context = await setup();
    context.selection.select(1, 2);
    void context.writes.updateMany(context.selection.value(), { done: true });
    await context.answer(0, error);
    await context.answer();
    return context;
  }

  it('counts it by its latest try', async () => {
    const { writes, answer, selection } = await failed();
    void writes.retry(1);
    expect(writes.progress()).toMatchObject({ succeeded: 1, failed: 0, retrying: 1 });
    await answer(0, new Error('no'));
    expect(writes.progress()).toMatchObject({ succeeded: 1, failed: 1, retrying: 0 });
    void writes.retry(1, { name: 'corrected' });
    await answer();
    expect(writes.progress()).toMatchObject({ succeeded: 2, failed: 0, done: true });
    // Only `deselectWritten` changes the selection.
    expect(selection.ids()).toEqual([1, 2]);
  });

  it.each([
    [{ done: true }, 2],
    [{ done: false }, 1],
    [{ name: 'other' }, 1],
  ])('after an edit to %j, counts %i as written', async (changes, succeeded) => {
    const { writes, answer } = await failed();
    void writes.update(1, changes);
    await answer();
    expect(writes.progress()).toMatchObject({ succeeded, failed: 2 - succeeded });
  });

  it('forgets why it stopped once retries have left nothing to go on with', async () => {
    const { writes, answer } = await failed(new AdkError('http', 'Log in.', { status: 401 }));
    expect(writes.progress()).toMatchObject({ resumable: true, error: { status: 401 } });
    void writes.retry(1);
    await answer();
    expect([
      writes.progress()?.error,
      writes.progress()?.resumable,
      TestBed.inject(ADK_WRITES).bulk(),
    ]).toEqual([null, undefined, []]);
  });
});

describe('resume', () => {
  it('lists the rows again if that had failed', async () => {
    const { writes, answer, settle } = await setup();
    void writes.removeMany({ all: true, except: [] });
    await drain();
    await answer(0, new AdkError('network', 'No reply.'));
    const [bulk] = TestBed.inject(ADK_WRITES).bulk();
    bulk.resume();
    expect(writes.pending()).toBe(true);
    await settle();
    expect(await bulk.result).toEqual({ succeeded: range(1, 25), failed: [], error: null });
  });

  it('sends no row twice, and none that the server has refused', async () => {
    const { writes, answer, settle, sent } = await setup();
    void writes.updateMany(range(1, 10), { done: true });
    await answer(0, new AdkError('http', 'On hold.', { status: 409 }));
    writes.cancel();
    await settle();
    writes.bulk()!.resume();
    writes.bulk()!.resume();
    await settle();
    expect(sent()).toEqual(range(1, 10).map((id) => `update ${id}`));
    expect(writes.progress()).toMatchObject({ succeeded: 9, failed: 1, skipped: 0, done: true });
  });
});
