import { fakeSource } from '@adk/state/testing';
import { expect, it } from 'vitest';

const rows = () => [1, 2, 3].map((id) => ({ id, tags: ['a'] }));

it('serves pages, everything, and nothing past the end', async () => {
  const source = fakeSource(rows());
  expect(await source.get({ page: 2, limit: 2 })).toEqual({ items: [rows()[2]], total: 3 });
  expect(await source.get({})).toEqual({ items: rows(), total: 3 });
  expect(await source.get({ page: 3, limit: 2 })).toEqual({ items: [], total: 3 });
  expect((await fakeSource(rows(), { total: false }).get({})).total).toBeNull();
});

it('shares no row with its caller', async () => {
  const given = rows();
  const source = fakeSource(given);
  for (const each of [given, source.rows, (await source.get({})).items]) each[0].tags.push('b');
  (await source.update(1, {}))?.tags.push('b');
  expect(source.rows).toEqual(rows());
});

it('writes, never reuses an id, and records each call', async () => {
  const source = fakeSource(rows());
  await source.remove('3');
  expect(await source.create({ tags: [] })).toEqual({ id: 4, tags: [] });
  expect(await source.update('1', { tags: [] })).toEqual({ id: 1, tags: [] });
  expect(source.rows.map(({ id }) => id)).toEqual([1, 2, 4]);
  expect(source.requests).toMatchObject([
    { kind: 'remove', id: '3' },
    { kind: 'create', changes: { tags: [] } },
    { kind: 'update', id: '1', changes: { tags: [] } },
  ]);
});

it('serves rows whose id has another name', async () => {
  const source = fakeSource([{ uuid: 'a' }], {
    idOf: (row) => row.uuid,
    withId: (draft, id) => ({ ...draft, uuid: `new-${id}` }),
  });
  await source.create({});
  await source.remove('a');
  expect(source.rows).toEqual([{ uuid: 'new-1' }]);
});

it('answers a read as of when it was asked, and applies a write when it is released', async () => {
  const source = fakeSource(rows(), { hold: true });
  const [removed, read] = [source.remove(1), source.get({})];
  expect(source.rows).toHaveLength(3);
  source.releaseAll();
  await removed;
  expect([source.rows.length, (await read).total, source.pending]).toEqual([2, 3, []]);
});

it('releases in any order', async () => {
  const source = fakeSource(rows());
  source.hold();
  const order: number[] = [];
  const reads = [1, 2].map((page) => source.get({ page, limit: 1 }).then(() => order.push(page)));
  source.requests[1].release();
  expect(source.pending).toEqual([source.requests[0]]);
  source.requests[0].release();
  await Promise.all(reads);
  expect(order).toEqual([2, 1]);
});

it('does not apply a failed write, even if it is released afterwards', async () => {
  const source = fakeSource(rows(), { hold: true });
  const removed = source.remove(1);
  source.requests[0].fail();
  source.requests[0].release();
  await expect(removed).rejects.toMatchObject({ kind: 'http', status: 500 });
  expect(source.rows).toEqual(rows());
});

it('fails only the next call', async () => {
  const source = fakeSource(rows());
  source.failNext(new Error('down'));
  await expect(source.get({})).rejects.toThrow('down');
  expect((await source.get({})).total).toBe(3);
});

it.each([false, true])('records an abort, with ignoreAbort %s', async (ignoreAbort) => {
  const source = fakeSource(rows(), { hold: true, ignoreAbort });
  const controller = new AbortController();
  const read = source.get({}, { signal: controller.signal }).then(({ total }) => total, String);
  controller.abort('why');
  source.releaseAll();
  expect([source.requests[0].aborted, await read]).toEqual([true, ignoreAbort ? 3 : 'why']);
});

it('refuses what it cannot do, and changes nothing', async () => {
  const source = fakeSource(rows());
  await expect(source.get({ cursor: 'a' })).rejects.toThrow("Pass { paging: 'cursor' }");
  await expect(source.get({ page: 0 })).rejects.toThrow('page is 0');
  await expect(source.remove(9)).rejects.toMatchObject({ status: 404 });
  await expect(source.create({ id: 1 })).rejects.toMatchObject({ status: 409 });
  await expect(source.update(1, { id: 2 })).rejects.toThrow('must keep the id');
  expect(source.rows).toEqual(rows());
  expect(() => fakeSource([{}])).toThrow('an id is undefined');
});
