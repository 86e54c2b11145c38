import { describe, expect, it } from 'vitest';
import { AdkMutations } from '@adk/state/mutations';
import { fakeSource } from '@adk/state/testing';
import { mountCollection, range, rowsOf, type Row } from '../../../../tests/collection';
import { setup } from './mutations.fixture';

describe('a draft with an id of its own', () => {
  it('leaves no trace of an id that the server replaced', async () => {
    const source = fakeSource([{ id: 1, stock: 5 }]);
    const { inject, fixture } = mountCollection(
      { ...source, create: ({ id, ...draft }) => source.create(draft) },
      { directives: [AdkMutations] },
    );
    const writes = inject<AdkMutations<{ id: number; stock: number }>>(AdkMutations);
    await fixture.whenStable();
    await writes.create({ id: 0, stock: 7 });
    await writes.update(1, { stock: 0 });
    await writes.create({ id: 0, stock: 0 });
    expect(source.rows.map((row) => row.stock)).toEqual([0, 7, 0]);
    expect(writes.trackId(2)).not.toBe(writes.trackId(3));
  });

  it('does not block writes to the row that has the id already', async () => {
    const { writes, settle, source } = await setup();
    await settle();
    expect(await writes.create({ id: 15, name: 'new' })).toMatchObject({ ok: false });
    await writes.update(15, { done: true });
    expect(source.rows[14]).toEqual({ id: 15, name: 'row 15', done: true });
    await writes.remove(15);
    expect(source.rows).toHaveLength(24);
  });

  it('keeps the writes made to a refused draft away from the row that has its id', async () => {
    const { writes, settle, sent } = await setup();
    void writes.create({ id: 15, name: 'new' });
    void writes.update(15, { done: true });
    void writes.remove(15);
    await settle();
    expect([sent().filter((kind) => kind !== 'get'), writes.errors()]).toEqual([['create'], []]);
  });

  it('can be retried under another id', async () => {
    const { writes, list, pages, answer } = await setup();
    void writes.create({ id: 15, name: 'new' });
    await answer();
    void writes.retry(15, { id: 99 });
    expect([writes.pending(99), writes.errors()]).toEqual([true, []]);
    await answer(0, new Error('no'));
    expect([list.ids(), pages.total()]).toEqual([range(1, 10), 25]);
    expect(writes.errors()).toMatchObject([{ id: 99, changes: { id: 99, name: 'new' } }]);
  });
});

it('keeps the edits of a failed draft that is retried at once', async () => {
  const { writes, list, answer, settle, source } = await setup({ count: 1 });
  void writes.create({ name: 'new' }).then(({ id }) => writes.retry(id));
  void writes.update(list.ids()[1], { done: true });
  void writes.update(list.ids()[1], { name: 'newer' });
  await answer(0, new Error('no'));
  await settle();
  expect([source.rows[1], writes.errors()]).toEqual([{ id: 2, name: 'newer', done: true }, []]);
});

it('stays on a linked page when a row is created before any total is known', async () => {
  const source = fakeSource(rowsOf(50), { hold: true });
  const { inject, pages, fixture } = mountCollection(source, {
    directives: [AdkMutations],
    inputs: { adkPage: 3 },
  });
  void inject<AdkMutations<Row>>(AdkMutations).create({ name: 'new' });
  source.hold(false);
  source.releaseAll();
  await fixture.whenStable();
  expect([pages.page(), pages.total()]).toEqual([3, 51]);
});

it('retries a create at the index it was given', async () => {
  const { writes, list, answer } = await setup();
  void writes.create({ name: 'new' }, { index: 0 });
  const [temp] = list.ids();
  await answer(0, new Error('no'));
  void writes.retry(temp);
  expect(list.ids()[0]).toBe(temp);
});

it('gives the real id to a draft that names a new row inside an object without a prototype', async () => {
  const { writes, list, source, settle } = await setup();
  void writes.create({ name: 'parent' });
  const links = Object.assign(Object.create(null), { parent: list.ids().at(-1) });
  void writes.create({ name: 'child', links } as object);
  await settle();
  expect(source.rows.at(-1)).toMatchObject({ name: 'child', links: { parent: 26 } });
});
