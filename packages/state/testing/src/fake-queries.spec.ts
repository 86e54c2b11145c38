import type { AdkQuery } from '@adk/state';
import { fakeSource } from '@adk/state/testing';
import { expect, it } from 'vitest';

const rows = [
  { id: 1, title: 'item 10', done: true, size: 0, by: { name: 'Bo' }, at: new Date('2024-03-01') },
  { id: 2, title: '', done: false, size: null, by: null },
  { id: 3, title: 'Item 2', done: true, size: -5, by: { name: 'Al' }, at: new Date('2024-01-01') },
  { id: 4, title: 'C++ (a.*)', done: false, size: 12, by: { name: 'Bo' } },
];
const asc = (key: string) => ({ key, direction: 'asc' as const });
const desc = (key: string) => ({ key, direction: 'desc' as const });
const ids = ({ items }: { items: { id: number }[] }) => items.map(({ id }) => id);

it.each<[AdkQuery, number[]]>([
  [{ sort: [asc('title')] }, [4, 3, 1, 2]],
  [{ sort: [desc('title')] }, [1, 3, 4, 2]],
  [{ sort: [asc('size')] }, [3, 1, 4, 2]],
  [{ sort: [asc('at')] }, [3, 1, 2, 4]],
  [{ sort: [desc('done')] }, [1, 3, 2, 4]],
  [{ sort: [desc('by.name'), desc('id')] }, [4, 1, 3, 2]],
  [{ search: 'ITEM' }, [1, 3]],
  [{ search: '.*' }, [4]],
  [{ search: '2 item' }, [3]],
  [{ search: '12' }, []],
  [{ filters: { done: false } }, [2, 4]],
  [{ filters: { size: 0, title: '' } }, [1]],
  [{ filters: { id: ['1', 4], 'by.name': 'Bo' } }, [1, 4]],
  [{ filters: { size: { min: -5, max: '0' } } }, [1, 3]],
  [{ filters: { at: { min: '2024-02-01' } } }, [1]],
  [{ filters: { at: '2024-01-01' } }, [3]],
])('answers %j', async (query, expected) => {
  const result = await fakeSource(rows).get(query);
  expect([ids(result), result.total]).toEqual([expected, expected.length]);
});

it('searches only the named fields, and pages what matches', async () => {
  const source = fakeSource(rows, { searchFields: ['by.name'] });
  expect(await source.get({ search: 'bo', page: 2, limit: 1 })).toEqual({
    items: [rows[3]],
    total: 2,
  });
  expect(ids(await source.get({ search: 'item' }))).toEqual([]);
});

it('counts pages in the capped size', async () => {
  const source = fakeSource(rows, { maxLimit: 2 });
  expect(await source.get({})).toEqual({ items: rows.slice(0, 2), total: 4, hasMore: true });
  expect(await source.get({ page: 2, limit: 3 })).toEqual({
    items: rows.slice(2),
    total: 4,
    hasMore: false,
  });
});

it('reaches a later page only by a cursor from the same query', async () => {
  const source = fakeSource(rows, { paging: 'cursor', maxLimit: 3 });
  const first = await source.get({ page: 2, limit: 9 });
  expect(ids(first)).toEqual([1, 2, 3]);
  const cursor = first.nextCursor!;
  expect(await source.get({ cursor })).toMatchObject({ items: [rows[3]], nextCursor: null });
  await expect(source.get({ cursor, search: 'a' })).rejects.toMatchObject({ status: 404 });
  await expect(source.get({ cursor: 'made up' })).rejects.toMatchObject({ status: 404 });
});

it.each([{ paging: 'offset' }, { maxLimit: 0 }, { searchFields: 'title' }])(
  'refuses %j',
  (options) => {
    expect(() => fakeSource(rows, options as never)).toThrow(
      `fakeSource: ${Object.keys(options)} is`,
    );
  },
);
