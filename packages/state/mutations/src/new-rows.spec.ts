import { Directive } from '@angular/core';
import { describe, expect, it } from 'vitest';
import { injectAdkCollection } from '@adk/state/collection';
import { AdkLocalView } from '@adk/state/local';
import { range } from '../../../../tests/collection';
import { setup, type Todo } from './mutations.fixture';

@Directive()
class Whole {
  readonly collection = injectAdkCollection<Todo>();
}

async function selected({
  count = 25,
  inputs = {},
  local = false,
  total = undefined as number | undefined,
} = {}) {
  const context = await setup({
    count,
    inputs,
    directives: local ? [Whole, AdkLocalView] : [Whole],
  });
  const { selection, writes, source, settle, inject } = context;
  const { collection } = inject(Whole);
  await settle();
  selection.selectAllMatching(total);
  return {
    ...context,
    collection,
    /** Another user adds a row, and the list is read again. */
    async addElsewhere() {
      await source.create({ name: 'new', done: false });
      await collection.refresh();
    },
    /** Writes the selection, and gives the ids that this has changed. */
    async written() {
      await writes.updateMany(selection.value(), { name: 'written' });
      return source.rows.filter(({ name }) => name === 'written').map(({ id }) => id);
    },
  };
}

describe.each([{}, { total: 25 }, { local: true }])('after a select-all, %j', (options) => {
  it.each([true, false])("the user's new row is left out (optimistic: %s)", async (optimistic) => {
    const { selection, writes, list, settle, written } = await selected(options);
    writes.optimistic.set(optimistic);
    void writes.create({ name: 'new' }, { index: 0 });
    expect([selection.count(), selection.selected(list.ids()[0])]).toEqual([25, !optimistic]);
    await settle();
    expect([selection.count(), selection.selected(26)]).toEqual([25, false]);
    expect(await written()).toEqual(range(1, 25));
  });

  it('a new row that does not match leaves the count alone', async () => {
    const { selection, writes, settle, written } = await selected({
      ...options,
      inputs: { adkFilters: { done: false } },
    });
    void writes.create({ name: 'new', done: true });
    await settle();
    expect([selection.count(), await written()]).toEqual([25, range(1, 25)]);
  });

  it('a value taken before the row was added leaves it out too', async () => {
    const { selection, writes, settle } = await selected(options);
    const value = selection.value();
    void writes.create({ name: 'new' });
    await settle();
    expect((await writes.removeMany(value)).succeeded).toEqual(range(1, 25));
  });

  it('the new row can be ticked', async () => {
    const { selection, writes, settle, written } = await selected(options);
    void writes.create({ name: 'new' });
    await settle();
    selection.select(26);
    expect([selection.count(), await written()]).toEqual([26, range(1, 26)]);
  });

  it.each(['apply', 'a reload'])(
    "another user's row is left out when %s brings it",
    async (way) => {
      const inputs = { adkSort: [{ key: 'id', direction: 'desc' }] };
      const { selection, source, collection, settle, written } = await selected({
        ...options,
        inputs,
      });
      const row = await source.create({ name: 'new' });
      if (way === 'apply') collection.apply({ type: 'put', row });
      else await collection.refresh();
      await settle();
      expect([selection.count(), selection.selected(26)]).toEqual([25, false]);
      expect(await written()).toEqual(range(1, 25));
    },
  );
});

describe('a select-all over several pages', () => {
  it('keeps a row that a new one has pushed onto the page, and writes none if it cannot tell which is new', async () => {
    const inputs = { adkSort: [{ key: 'id', direction: 'desc' }], adkPage: 2 };
    const { selection, list, addElsewhere, written, writes } = await selected({ inputs });
    await addElsewhere();
    expect([selection.count(), selection.coverage(list.ids())]).toEqual([25, 'all']);
    expect([await written(), writes.progress()?.error?.kind]).toEqual([[], 'too-many-rows']);
  });

  it('knows a new row on any page once it has seen them all', async () => {
    const { selection, pages, settle, addElsewhere, written } = await selected({ count: 20 });
    await (pages.next(), settle());
    await addElsewhere();
    await (pages.next(), settle());
    expect([selection.selected(21), selection.count(), await written()]).toEqual([
      false,
      20,
      range(1, 20),
    ]);
  });

  it.each([
    [3, 24],
    [4, 23],
  ])('with row 3 unticked, counts right when row %i leaves the filter', async (id, count) => {
    const { selection, writes, settle, written } = await selected({
      inputs: { adkFilters: { done: false } },
    });
    selection.deselect(3);
    void writes.update(id, { done: true });
    await settle();
    expect([selection.count(), (await written()).length]).toEqual([count, count]);
  });
});
