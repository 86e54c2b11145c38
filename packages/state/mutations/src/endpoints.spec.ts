import { describe, expect, it } from 'vitest';
import { AdkError } from '@adk/state';
import { provideAdkSourceWrapper } from '@adk/state/collection';
import { fakeSource } from '@adk/state/testing';
import { range } from '../../../../tests/collection';
import { openList, orders, render, written, type Order } from '../../../../tests/screens';

describe('a source with bulk endpoints', () => {
  it('writes 10,000 selected rows in a handful of requests', async () => {
    const source = fakeSource(orders(10_000), { bulk: true });
    const { selection, writes } = await openList(source);
    selection.selectAllMatching();
    selection.deselect(3);
    const { succeeded } = await writes.updateMany(selection.value(), { title: 'done' });
    expect(succeeded.length).toBe(9999);
    expect(source.rows.filter(({ title }) => title !== 'done')).toMatchObject([{ id: 3 }]);
    expect(source.requests.slice(1, 3).map(({ query }) => query?.limit)).toEqual([5000, 5000]);
    expect(written(source)).toEqual([...Array(4).fill('updateMany 2000'), 'updateMany 1999']);
  });

  it('writes nothing if more rows match than the user counted', async () => {
    const source = fakeSource(orders(20), { bulk: true });
    const { selection, writes } = await openList(source);
    selection.selectAllMatching();
    const chosen = selection.value();
    await source.create({ title: 'unseen' });
    expect((await writes.removeMany(chosen)).error?.kind).toBe('too-many-rows');
    expect(source.rows.length).toBe(21);
  });

  it('reports and takes back each refused row alone, and can retry it', async () => {
    const source = fakeSource(orders(4), { bulk: true });
    const error = new AdkError('http', 'Locked.', { status: 423 });
    const { list, writes } = await openList<Order>({
      ...source,
      updateMany: async ({ ids }) => ({
        failed: ids.length > 1 ? [{ id: '2', error }] : [],
        rows: [{ ...orders(1)[0], title: 'as stored' }],
      }),
    });
    const { succeeded, failed } = await writes.updateMany([1, 2, 3], { title: 'done' });
    expect([succeeded, failed]).toMatchObject([[1, 3], [{ id: 2, message: 'Locked.' }]]);
    expect(list.items().map(({ title }) => title)).toEqual([
      'as stored',
      'order 2',
      'done',
      'order 4',
    ]);
    await writes.retry(2);
    expect(writes.progress()).toMatchObject({ succeeded: 3, failed: 0 });
  });

  it('takes a row that is gone for removed', async () => {
    const source = fakeSource(orders(3), { bulk: true });
    const { writes } = await openList(source);
    await source.remove(2);
    expect((await writes.removeMany([1, 2])).succeeded).toEqual([1, 2]);
  });

  it('stops after a request that is refused with 401, and resumes', async () => {
    const source = fakeSource(orders(2500), { bulk: true });
    const { writes } = await openList(source);
    source.failNext(new AdkError('http', 'Signed out.', { status: 401 }));
    const { error } = await writes.removeMany(range(1, 2500));
    expect([error?.status, written(source)]).toEqual([401, ['removeMany 2000']]);
    writes.bulk()!.resume();
    await writes.bulk()!.result;
    expect([source.rows, written(source).length]).toEqual([[], 3]);
  });

  it("keeps a row's writes in order", async () => {
    const source = fakeSource(orders(3), { bulk: true });
    const { writes } = await openList(source);
    source.hold();
    void writes.update(2, { title: 'first' });
    void writes.updateMany([1, 2, 3], { title: 'second' });
    await render();
    expect(source.pending.at(-1)?.ids).toEqual([1, 3]);
    source.hold(false);
    source.releaseAll();
    await render();
    expect(source.rows.map(({ title }) => title)).toEqual(Array(3).fill('second'));
  });

  it('bypasses no wrapper that replaces the single write', async () => {
    const source = fakeSource(orders(2), { bulk: true });
    const archive = provideAdkSourceWrapper<Order>(() => (next) => ({
      ...next,
      remove: async (id) => void (await next.update!(id, { title: 'archived' })),
    }));
    const { writes } = await openList(source, { providers: [archive] });
    await writes.updateMany([1, 2], { total: 0 });
    await writes.removeMany([1, 2]);
    expect(written(source)).toEqual(['updateMany 2', 'update 1', 'update 2']);
  });

  it('bypasses no version check', async () => {
    const source = fakeSource(orders(2), { bulk: true, version: 'version' });
    const { writes } = await openList(source);
    await source.update(2, { title: 'theirs' });
    const { failed } = await writes.updateMany([1, 2], { title: 'mine' });
    expect(failed).toMatchObject([{ id: 2, kind: 'conflict' }]);
  });

  it('goes around the version check of a source that allows it', async () => {
    const source = fakeSource(orders(2), { bulk: true, version: 'version' });
    const supports = { versions: true, uncheckedBulk: true };
    const { writes } = await openList({ ...source, supports });
    await writes.updateMany([1, 2], { title: 'mine' });
    expect(written(source)).toEqual(['updateMany 2']);
  });
});
