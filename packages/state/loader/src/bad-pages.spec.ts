import { expect, it, vi } from 'vitest';
import type { AdkQuery } from '@adk/state';
import { AdkCache } from '@adk/state/cache';
import { AdkLocalView } from '@adk/state/local';
import { mountCollection, range, rowsOf } from '../../../../tests/collection';

async function load(reply: (call: number) => object, options = {}) {
  const get = vi.fn(async () => reply(get.mock.calls.length) as never);
  const mounted = mountCollection({ get }, options);
  await mounted.fixture.whenStable();
  return { ...mounted, outcome: [mounted.loader.error()?.kind, get.mock.calls.length] };
}

it.each([{ page: 0 }, { page: -1 }, { page: 1.5 }, { page: '1' }, { limit: -1 }, { limit: NaN }])(
  'refuses a result with %o after one request',
  async (part) => {
    const { outcome } = await load(() => ({ items: rowsOf(10), total: 30, ...part }));
    expect(outcome).toEqual(['invalid-reply', 1]);
  },
);

it.each([
  ['a local view', rowsOf(2), { directives: [AdkLocalView] }, 2],
  ['a local view without rows', [], { directives: [AdkLocalView] }, 3],
  ['a later page', rowsOf(2), { inputs: { adkPage: 40 } }, 3],
])('gives up on a cursor that leads to itself, for %s', async (_, items, options, requests) => {
  const { outcome } = await load(() => ({ items, total: null, nextCursor: 'same' }), options);
  expect(outcome).toEqual(['invalid-reply', requests]);
});

it('gives up on cursors that run in a circle', async () => {
  const { outcome } = await load(
    (call) => ({ items: [{ id: call % 3 }], total: null, nextCursor: `${call % 3}` }),
    { inputs: { adkPage: 40 } },
  );
  expect(outcome).toEqual(['invalid-reply', 5]);
});

it('follows one cursor that brings other rows each time', async () => {
  const { list } = await load(
    (call) => ({ items: [{ id: call }], total: null, nextCursor: call < 5 ? 'scroll' : null }),
    { directives: [AdkLocalView] },
  );
  expect(list.ids()).toEqual(range(1, 5));
});

it('reads all rows although one that is added meanwhile repeats another', async () => {
  const replies = [
    { items: rowsOf(2), total: 4, limit: 2 },
    { items: rowsOf(3).slice(1), total: 5, limit: 2 },
    { items: rowsOf(4).slice(3), total: 5, limit: 2 },
  ];
  const { list } = await load((call) => replies[call - 1], { directives: [AdkLocalView] });
  expect(list.ids()).toEqual(range(1, 4));
});

it.each([{ total: 30 }, { total: 15 }, { total: null }, { total: null, nextCursor: 'next' }])(
  'notices a source with %o that ignores the page',
  async (part) => {
    const { pages, loader } = await load(() => ({ items: rowsOf(10), ...part }));
    pages.next();
    await loader.load();
    expect(loader.error()?.message).toContain('the same rows again');
    await loader.load();
    expect(loader.error()?.message).toContain('the same rows again');
  },
);

it('notices it when appending', async () => {
  const { loader } = await load(() => ({ items: rowsOf(10), total: 30 }));
  await loader.loadMore();
  expect(loader.error()?.kind).toBe('invalid-reply');
});

it.each([[[]], [[AdkCache]]])(
  'accepts a page that new rows have pushed onto the next (%#)',
  async (directives) => {
    const rows = rowsOf(30);
    const get = async ({ page = 1 }: AdkQuery) => ({
      items: rows.slice(page * 10 - 10, page * 10),
      total: null,
    });
    const { fixture, pages, loader, list } = mountCollection(
      { get, key: () => 'rows' },
      { directives },
    );
    await fixture.whenStable();
    rows.unshift(...rowsOf(40).slice(30));
    pages.next();
    await fixture.whenStable();
    expect([loader.error(), pages.page(), list.ids()]).toEqual([null, 2, range(1, 10)]);
  },
);

it('reads all rows although new ones push a whole page onto the next', async () => {
  const replies = [
    { items: rowsOf(2), total: 4, limit: 2 },
    { items: rowsOf(2), total: 6, limit: 2 },
    { items: rowsOf(4).slice(2), total: 6, limit: 2 },
  ];
  const { list } = await load((call) => replies[call - 1], { directives: [AdkLocalView] });
  expect(list.ids()).toEqual(range(1, 4));
});
