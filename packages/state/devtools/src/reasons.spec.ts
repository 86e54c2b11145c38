import { signal } from '@angular/core';
import { expect, it } from 'vitest';
import { AdkError } from '@adk/state';
import { AdkCache, provideAdkCache } from '@adk/state/cache';
import { provideAdkHook } from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkLocalView, provideAdkLocalView } from '@adk/state/local';
import { AdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { AdkRecord } from '@adk/state/record';
import { AdkSort } from '@adk/state/sort';
import { AdkWindow } from '@adk/state/window';
import { PAGED, setup } from './devtools.fixture';

it('names the part of the query that changed', async () => {
  const { collection, texts, reasonsOf } = await setup();
  const [filter, pages] = [collection.piece(AdkFilter), collection.piece(AdkPagination)];
  expect(texts('.reason')).toEqual(['First load']);
  expect(await reasonsOf(() => pages.next())).toEqual(['Changed: page']);
  expect(await reasonsOf(() => filter.setSearch('row'))).toEqual(['Changed: search, page']);
  expect(await reasonsOf(() => filter.set('v', 1))).toEqual(['Changed: filter v']);
  expect(await reasonsOf(() => collection.piece(AdkSort).toggle('name'))).toEqual([
    'Changed: sort',
  ]);
  expect(await reasonsOf(() => pages.limit.set(20))).toEqual(['Changed: page size']);
});

it('tells a refresh, a retry and more rows apart', async () => {
  const { collection, source, reasonsOf } = await setup();
  source.failNext();
  expect(await reasonsOf(() => collection.refresh())).toEqual(['Refresh']);
  expect(await reasonsOf(() => collection.refresh())).toEqual(['Retry']);
  expect(await reasonsOf(() => collection.piece(AdkLoader).loadMore())).toEqual(['Load more']);
  expect(await reasonsOf(() => collection.refresh())).toEqual([
    'Refresh',
    'Another page of the same load',
  ]);
});

it('blames a write or a change only for the load that it caused', async () => {
  const { collection, reasonsOf } = await setup();
  const writes = collection.piece(AdkMutations);
  expect(await reasonsOf(() => writes.remove(1))).toEqual(['A write', 'After a write']);
  expect(await reasonsOf(() => writes.update(2, { name: 'stays' }))).toEqual(['A write']);
  expect(await reasonsOf(() => collection.refresh())).toEqual(['Refresh']);
  expect(await reasonsOf(() => collection.apply({ type: 'remove', id: 2 }))).toEqual([
    'After a live change, a poll or apply()',
  ]);
});

it('knows a retried write, a bulk write and the read after a conflict', async () => {
  const { collection, source, reasonsOf } = await setup();
  const writes = collection.piece(AdkMutations);
  source.failNext(new AdkError('conflict', 'Changed by someone else.'));
  expect(await reasonsOf(() => writes.update(1, { name: 'mine' }))).toEqual([
    'A write',
    'After a conflict',
  ]);
  expect(await reasonsOf(() => writes.retry(1))).toEqual(['Retry']);
  expect(await reasonsOf(() => writes.updateMany([1, 2], { v: 2 }))).toEqual(['A bulk write']);
});

it('follows the pages of a local view, and reads outside a load', async () => {
  const local = await setup([...PAGED, AdkLocalView], [provideAdkLocalView({ pageSize: 300 })]);
  expect(local.texts('.reason')).toEqual(['Another page of the same load', 'First load']);
  const other = local.collection.readAll({ params: { other: 1 } })[Symbol.asyncIterator]();
  expect(await local.reasonsOf(() => other.next())).toContain(
    'Outside a load, as for readAll() or an export',
  );
});

it("tells a window's blocks from its refresh", async () => {
  const { collection, source, texts, reasonsOf } = await setup([AdkList, AdkWindow]);
  const window = collection.piece(AdkWindow);
  expect(texts('.reason')).toEqual(['First load']);
  source.failNext();
  expect(await reasonsOf(() => window.show(290, 310))).toEqual([
    'A block of the window',
    'A block of the window',
  ]);
  expect(await reasonsOf(() => window.retry())).toEqual(['Retry']);
  expect(await reasonsOf(() => collection.refresh())).toEqual(['Refresh', 'Refresh']);
});

it("names the cache's requests, and lists none for its hits", async () => {
  const options = { staleTime: Infinity, prefetchNext: true };
  const { collection, texts, reasonsOf } = await setup(
    [...PAGED, AdkCache],
    [provideAdkCache(options)],
  );
  expect(texts('.reason')).toEqual(['The cache reads ahead', 'First load']);
  expect(await reasonsOf(() => collection.piece(AdkPagination).next())).toEqual([
    'The cache reads ahead',
  ]);
  const afterwards = await reasonsOf(() => collection.piece(AdkCache).invalidate());
  expect(afterwards[0]).toBe('The cache is out of date');
});

it('does not take another piece that answers loads for a cache', async () => {
  const passOn = provideAdkHook('interceptLoad', () => (_, options, next) => next(options));
  const { collection, reasonsOf } = await setup(PAGED, [passOn]);
  const pageSize = collection.piece(AdkPagination).limit();
  const reasons = await reasonsOf(async () => {
    let pages = 0;
    for await (const rows of collection.readAll(undefined, { pageSize }))
      if (rows && ++pages === 2) break;
  });
  expect(reasons).toEqual(Array(2).fill('Outside a load, as for readAll() or an export'));
});

it('follows a record', async () => {
  const adkId = signal(1);
  const { collection, texts, reasonsOf } = await setup([AdkRecord], [], { adkId });
  expect(texts('.reason')).toEqual(['First load']);
  expect(await reasonsOf(() => adkId.set(2))).toEqual(['Changed: id']);
  expect(await reasonsOf(() => collection.refresh())).toEqual(['The record is read again']);
});
