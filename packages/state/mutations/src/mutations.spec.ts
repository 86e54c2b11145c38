import { computed, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { describe, expect, it } from 'vitest';
import { AdkError } from '@adk/state';
import { provideAdkList } from '@adk/state/list';
import { AdkLocalView } from '@adk/state/local';
import { AdkMutations, provideAdkMutations } from '@adk/state/mutations';
import { fakeSource } from '@adk/state/testing';
import { mountCollection, range } from '../../../../tests/collection';
import { setup } from './mutations.fixture';

const refusal = () =>
  new AdkError('http', 'That is not valid.', {
    status: 422,
    fieldErrors: { name: ['Too short.'] },
  });

describe('update', () => {
  it('takes back the failed edit of one row and keeps the edit of another', async () => {
    const { writes, list, answer } = await setup();
    void writes.update(1, { name: 'A' });
    void writes.update(2, { name: 'B' });
    expect([list.get(1)?.name, writes.pending(1), writes.pending(3)]).toEqual(['A', true, false]);
    await answer(1);
    await answer(0, refusal());
    expect([list.get(1)?.name, list.get(2)?.name, writes.pending()]).toEqual(['row 1', 'B', false]);
  });

  it("sends one row's edits in order, and a failure takes back only its own", async () => {
    const { writes, list, answer, sent } = await setup();
    void writes.update(1, { name: 'A' });
    void writes.update('1', { done: true });
    expect(sent()).toEqual(['update 1']);
    await answer(0, refusal());
    expect(list.get(1)).toEqual({ id: 1, name: 'row 1', done: true });
    await answer();
    expect([sent(), writes.error(1)?.changes]).toEqual([['update 1', 'update 1'], { name: 'A' }]);
  });

  it('writes different rows in parallel, up to the bound', async () => {
    const { writes, answer, sent } = await setup({
      providers: [provideAdkMutations({ concurrency: 2 })],
    });
    for (const id of range(1, 4)) void writes.update(id, { done: true });
    expect(sent()).toEqual(['update 1', 'update 2']);
    await answer(1);
    expect(sent()).toEqual(['update 1', 'update 2', 'update 3']);
  });

  it('shows nothing before the reply when it is not optimistic', async () => {
    const { writes, list, settle } = await setup({ inputs: { adkOptimistic: false } });
    const before = list.items();
    void writes.update(1, { name: 'A' });
    void writes.remove(2);
    void writes.create({ name: 'new' });
    expect([list.items(), writes.pending(2)]).toEqual([before, true]);
    await settle();
    expect([list.get(1)?.name, list.has(2)]).toEqual(['A', false]);
  });

  it('keeps what other code put in the list meanwhile', async () => {
    const { writes, list, answer } = await setup();
    void writes.update(1, { name: 'A' });
    list.patch(1, { done: true });
    await answer(0, refusal());
    expect(list.get(1)).toEqual({ id: 1, name: 'row 1', done: true });
  });

  it.each([
    [{}, []],
    [{ adkSort: [{ key: 'done', direction: 'asc' }] }, []],
    [{ adkSort: [{ key: 'name', direction: 'asc' }] }, ['get']],
    [{ adkFilters: { name: ['row 1', 'row 2'] } }, ['get']],
    [{ adkSearch: 'row' }, ['get']],
  ])('refreshes once things are quiet only if a row may move: %j', async (inputs, reads) => {
    const { writes, settle, sent } = await setup({ inputs });
    void writes.update(1, { name: 'A' });
    void writes.update(2, { name: 'B' });
    await settle();
    expect(sent()).toEqual(['update 1', 'update 2', ...reads]);
  });

  it("wakes only that row's readers of pending and error", async () => {
    const { writes, answer } = await setup();
    let runs = 0;
    const other = computed(() => (runs++, [writes.pending(2), writes.error(2)]));
    other();
    void writes.update(1, { name: 'A' });
    await answer(0, refusal());
    other();
    expect(runs).toBe(1);
  });
});

describe('a failure', () => {
  it('keeps the change and the field errors, is not retried, and can be corrected', async () => {
    const { writes, answer, settle, sent, source } = await setup();
    const outcome = writes.update(1, { name: 'A', done: true });
    await answer(0, refusal());
    await settle();
    expect(await outcome).toEqual({ ok: false, id: 1, error: writes.error() });
    expect(writes.error(1)).toMatchObject({
      status: 422,
      operation: 'update',
      changes: { name: 'A', done: true },
      fieldErrors: { name: ['Too short.'] },
    });
    expect(sent()).toEqual(['update 1']);

    await writes.retry(1, { name: 'Abc' });
    expect([source.rows[0], writes.errors()]).toEqual([{ id: 1, name: 'Abc', done: true }, []]);
    expect(await writes.retry(1)).toBeNull();
  });

  it('is cleared by a later write of the same field, or by dismiss', async () => {
    const { writes, answer } = await setup();
    void writes.update(1, { name: 'A' });
    void writes.update(1, { name: 'B' });
    await answer(0, refusal());
    await answer();
    expect(writes.error(1)).toBeNull();
    void writes.remove(1);
    await answer(0, refusal());
    writes.dismiss(1);
    expect(writes.errors()).toEqual([]);
  });

  it('loses a dismissed field, and goes when the other is saved again', async () => {
    const { writes, answer, source } = await setup();
    void writes.update(1, { name: 'A' });
    void writes.update(1, { done: true });
    await answer(0, refusal());
    await answer(0, refusal());
    writes.dismiss(1, 'name');
    expect(writes.error(1)?.changes).toEqual({ done: true });
    void writes.update(1, { done: true });
    await answer();
    expect([writes.error(1), source.rows[0]]).toEqual([null, { id: 1, name: 'row 1', done: true }]);
  });

  it('of a remove or a create stays whole when a field is dismissed', async () => {
    const { writes, answer } = await setup();
    void writes.remove(1);
    void writes.create({ id: 99, name: 'A' });
    await answer(0, refusal());
    await answer(0, refusal());
    for (const id of [1, 99]) writes.dismiss(id, 'name');
    expect(writes.errors().map(({ changes }) => changes)).toEqual([{}, { id: 99, name: 'A' }]);
  });
});

describe('remove', () => {
  it('updates the total and the selection at once, then refills the page', async () => {
    const { writes, list, pages, selection, settle } = await setup();
    selection.select(2, 3);
    void writes.remove(2);
    expect([list.count(), pages.total(), selection.ids()]).toEqual([9, 24, [3]]);
    await settle();
    expect(list.ids()).toEqual([1, ...range(3, 11)]);
  });

  it('steps back from an emptied last page', async () => {
    const { writes, list, pages, settle } = await setup({ count: 21, inputs: { adkPage: 3 } });
    void writes.remove(21);
    await settle();
    expect([pages.page(), pages.pageCount(), list.ids()]).toEqual([2, 2, range(11, 20)]);
  });

  describe('that empties the last page and fails', () => {
    const onLastPage = (count = 21) => setup({ count, inputs: { adkPage: 3 } });

    it.each(['before it is asked for', 'while it loads', 'once it is shown'])(
      'returns from the page before, %s',
      async (moment) => {
        const { writes, list, pages, answer, settle } = await onLastPage();
        void writes.remove(21);
        expect(pages.page()).toBe(2);
        if (moment !== 'before it is asked for') TestBed.tick();
        if (moment === 'once it is shown') await answer(1);
        await answer(0, refusal());
        await settle();
        expect([pages.page(), pages.total(), list.ids()]).toEqual([3, 21, [21]]);
      },
    );

    it('returns for a row that was not the last to go', async () => {
      const { writes, list, pages, answer, settle } = await onLastPage(22);
      void writes.removeMany([21, 22]);
      await answer(1);
      expect(pages.page()).toBe(2);
      await answer(0, refusal());
      await settle();
      expect([pages.page(), list.ids()]).toEqual([3, [21]]);
    });

    it('returns in a local view', async () => {
      const options = { count: 21, inputs: { adkPage: 3 }, directives: [AdkLocalView] };
      const { writes, pages, inject, answer } = await setup(options);
      void writes.remove(21);
      expect(pages.page()).toBe(2);
      await answer(0, refusal());
      expect([pages.page(), inject(AdkLocalView).ids()]).toEqual([3, [21]]);
    });

    it('returns in a local view after a bulk remove', async () => {
      const options = { count: 22, inputs: { adkPage: 3 }, directives: [AdkLocalView] };
      const { writes, pages, inject, answer } = await setup(options);
      void writes.removeMany([21, 22]);
      await answer(1);
      expect(pages.page()).toBe(2);
      await answer(0, refusal());
      expect([pages.page(), inject(AdkLocalView).ids()]).toEqual([3, [21]]);
    });

    it('returns all the way after a bulk remove that emptied two pages', async () => {
      const options = { count: 31, inputs: { adkPage: 4 }, directives: [AdkLocalView] };
      const { writes, pages, source, answer } = await setup(options);
      void writes.removeMany(range(21, 31));
      await Promise.resolve();
      expect(pages.page()).toBe(2);
      while (source.pending.length) await answer(0, refusal());
      expect([pages.page(), pages.total()]).toEqual([4, 31]);
    });

    it.each([[[1]], [[1, 2]]])('leaves a user who has since gone to %j', async (visits) => {
      const { writes, pages, answer, settle } = await onLastPage();
      void writes.remove(21);
      for (const page of visits) {
        pages.goTo(page);
        TestBed.tick();
      }
      await answer(0, refusal());
      await settle();
      expect([pages.page(), pages.total()]).toEqual([visits.at(-1), 21]);
    });

    it('does not return for a row of the page before', async () => {
      const { writes, pages, answer, settle } = await onLastPage();
      void writes.remove(21);
      TestBed.tick();
      await answer(1);
      void writes.remove(11);
      await answer(1, refusal());
      expect(pages.page()).toBe(2);
      await settle();
    });
  });

  it.each([[[0, 0, 0]], [[2, 1, 0]], [[1, 0, 0]], [[1, 1, 0]]])(
    'returns rows to their places and to the selection, failing in the order %j',
    async (order) => {
      const { writes, list, pages, selection, answer } = await setup();
      selection.select(2);
      for (const id of [2, 1, 3]) void writes.remove(id);
      for (const index of order) await answer(index, refusal());
      expect([list.ids(), pages.total(), selection.ids()]).toEqual([range(1, 10), 25, [2]]);
    },
  );

  it('counts a row that is gone already as removed', async () => {
    const { writes, settle } = await setup();
    const outcome = writes.remove(999);
    await settle();
    expect(await outcome).toEqual({ ok: true, id: 999 });
  });
});

describe('create', () => {
  it('carries an edit and the selection over to the real id', async () => {
    const { writes, list, pages, selection, answer, source } = await setup({ count: 2 });
    const outcome = writes.create({ name: 'new' }, { index: 0 });
    const [temp] = list.ids();
    void writes.update(temp, { ...list.get(temp), done: true });
    selection.select(temp);
    expect(pages.total()).toBe(3);

    await answer();
    expect(await outcome).toEqual({ ok: true, id: 3 });
    expect([list.items()[0], selection.ids()]).toEqual([{ id: 3, name: 'new', done: true }, [3]]);
    expect([writes.trackId(3), writes.pending(temp), writes.pending(3)]).toEqual([
      temp,
      true,
      true,
    ]);
    expect(source.pending).toMatchObject([{ kind: 'update', id: 3 }]);
    expect(JSON.stringify(source.requests)).not.toContain(temp);
  });

  it('removes a row that was deleted before it had an id', async () => {
    const { writes, list, settle, sent, source } = await setup({ count: 2 });
    void writes.create({ name: 'new' });
    void writes.remove(list.ids()[2]);
    await settle();
    expect([sent(), list.ids(), source.rows.length]).toEqual([
      ['create', 'remove 3', 'get'],
      [1, 2],
      2,
    ]);
  });

  it('keeps the draft of a failed create, with the edits made meanwhile', async () => {
    const { writes, list, pages, answer, settle, source } = await setup({ count: 2 });
    void writes.create({ name: 'n' });
    const temp = list.ids()[2];
    void writes.update(temp, { done: true });
    await answer(0, refusal());
    expect([list.ids(), pages.total()]).toEqual([[1, 2], 2]);
    expect(writes.errors()).toMatchObject([{ operation: 'create', status: 422 }]);
    expect(writes.error(temp)?.changes).toEqual({ name: 'n', done: true });

    void writes.retry(temp, { name: 'new' });
    await settle();
    expect([source.rows[2], writes.errors()]).toEqual([{ id: 3, name: 'new', done: true }, []]);
  });

  it('waits for the real id of a row that another refers to', async () => {
    const { writes, list, settle, source } = await setup({ count: 1 });
    void writes.create({ name: 'parent' });
    void writes.update(1, { parent: list.ids()[1] });
    await settle();
    expect([source.rows[0].parent, list.get(1)?.parent]).toEqual([2, 2]);
  });

  it('puts the temporary id in the field that the list reads', async () => {
    const idOf = (row: { _id: number | string }) => row._id;
    const source = fakeSource([], { idOf, withId: (draft, _id) => ({ ...draft, _id }) });
    const { list, inject, fixture } = mountCollection(source, {
      directives: [AdkMutations],
      providers: [provideAdkList({ idOf })],
    });
    await fixture.whenStable();
    void inject(AdkMutations).create({});
    expect(list.items()).toEqual([{ _id: expect.any(String) }]);
    await fixture.whenStable();
    expect(list.items()).toEqual([{ _id: 1 }]);
  });
});

describe('an overlapping load', () => {
  it.each(['before', 'after'])('undoes nothing when it arrives %s the writes', async (when) => {
    const { writes, list, loader, answer } = await setup();
    void loader.load();
    void writes.update(1, { name: 'A' });
    void writes.remove(2);
    void writes.update(3, { done: true });
    if (when === 'after') for (const index of [1, 1]) await answer(index);
    await answer(0);
    expect([list.get(1)?.name, list.has(2), loader.loading()]).toEqual(['A', false, false]);
  });
});

describe('the end of its host or collection', () => {
  it('still sends queued writes after the host is destroyed, and no read', async () => {
    const { writes, destroy, answer, sent } = await setup();
    void writes.update(1, { name: 'A' });
    void writes.remove(1);
    destroy();
    await answer();
    await answer();
    expect(sent()).toEqual(['update 1', 'remove 1']);
  });

  it('neither sends nor shows a queued write in another collection', async () => {
    const key = signal('a');
    const { writes, list, loader, answer, settle, sent } = await setup({ key });
    void writes.update(1, { name: 'A' });
    const queued = writes.update(1, { done: true });
    key.set('b');
    void loader.load();
    await answer(1);
    expect([list.get(1)?.name, writes.pending(1)]).toEqual(['row 1', false]);
    await settle();
    expect([(await queued).ok, sent(), writes.errors()]).toEqual([false, ['update 1', 'get'], []]);
    key.set('a');
    await loader.load();
    expect(writes.error(1)?.changes).toEqual({ done: true });
  });
});

it("throws for a programmer's mistake and changes nothing", async () => {
  const { writes, list, sent } = await setup();
  const before = list.items();
  expect(() => writes.update(undefined as never, {})).toThrow('AdkMutations: id is undefined');
  expect(() => writes.update(1, undefined as never)).toThrow('AdkMutations: changes is');
  expect(() => writes.update(1, { id: 2 })).toThrow('must keep the id');
  expect(() => writes.create({ id: 1 })).toThrow('A row has it already');
  expect(() => writes.removeMany('12')).toThrow('AdkMutations: the rows is "12"');
  expect(() => writes.removeMany([1, null as never])).toThrow('AdkMutations: id is null');
  expect([list.items(), sent(), writes.pending()]).toEqual([before, [], false]);

  const readOnly = mountCollection({ get: fakeSource([]).get }, { directives: [AdkMutations] });
  expect(() => readOnly.inject(AdkMutations).remove(1)).toThrow('the source has no remove method');
});

it('reads the pages on screen again before appending, if their refresh failed', async () => {
  const { writes, list, loader, answer, settle } = await setup();
  void writes.remove(1);
  await answer();
  await answer(0, refusal());
  void loader.loadMore();
  await settle();
  expect(list.ids()).toEqual(range(2, 21));
});
