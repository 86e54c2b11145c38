import type { Type } from '@angular/core';
import { describe, expect, it, vi } from 'vitest';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkNewRows } from '@adk/state/live';
import { AdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSort } from '@adk/state/sort';
import { AdkWindow } from '@adk/state/window';
import { range } from '../../../../tests/collection';
import { LOCAL, PAGED, pass, put, setup } from '../../../../tests/live';
import { openCollection } from '../../../../tests/screens';

async function holding(pieces: Type<object>[], count = 3) {
  const screen = await setup([...pieces, AdkFilter, AdkNewRows], { count });
  const { collection, source, send } = screen;
  const news = collection.piece(AdkNewRows);
  collection.piece(AdkSort).set([{ key: 'id', direction: 'desc' }]);
  await pass();
  return {
    ...screen,
    news,
    state: () => [news.count(), news.waiting()],
    first: () => collection.piece(AdkList).ids()[0],
    create: async (name = 'new') => send({ type: 'put', row: await source.create({ name }) }),
  };
}

describe('in a list that holds every row', () => {
  it('new rows wait in their latest form, and come in without a request', async () => {
    const { send, names, news, state, loads } = await holding(LOCAL);
    send(put(4, 'four'), put(5, 'five'), put(6, 'six'), put(1, 'edited'));
    await pass();
    send(put(4, 'FOUR'), { type: 'remove', id: 5 }, { type: 'remove', id: 2 });
    await pass();
    expect([names(), state()]).toEqual([
      ['edited', 'row 3'],
      [2, true],
    ]);
    await news.show();
    expect(names().sort()).toEqual(['FOUR', 'edited', 'row 3', 'six']);
    expect([state(), loads()]).toEqual([[0, false], 1]);
  });

  it('only those that match the search are counted', async () => {
    const { send, collection, state } = await holding(LOCAL);
    send(put(4, 'pear'), put(5, 'plum'));
    collection.piece(AdkFilter).setSearch('pear');
    await pass(1000);
    expect(state()).toEqual([1, true]);
  });

  it("the user's own row and its echo are not held", async () => {
    const { send, source, collection, names, state } = await holding(LOCAL);
    source.hold();
    void collection.piece(AdkMutations).create({ name: 'mine' });
    send(put(4, 'mine'));
    await pass();
    source.releaseAll();
    await pass();
    expect([names().length, state()]).toEqual([4, [0, false]]);
  });

  it('a waiting row follows an edit made on another screen', async () => {
    const { source, create, news, names } = await holding(LOCAL);
    await create();
    const other = openCollection(source, { pieces: LOCAL }).collection;
    await pass();
    await other.piece(AdkMutations).update(4, { name: 'edited' });
    await news.show();
    expect(names().at(-1)).toBe('edited');
  });
});

describe.each([
  ['page', PAGED],
  ['window', [AdkList, AdkSort, AdkWindow]],
])("on a server's %s", (_, pieces) => {
  it('nothing moves in a storm, which is counted with one small request a second', async () => {
    const { create, source, first, state, news, collection } = await holding(pieces, 30);
    const before = source.requests.length;
    for (let left = 300; left; left--) await create().then(() => pass(10));
    await pass(2000);
    const reads = source.requests.slice(before).filter(({ kind }) => kind === 'get');
    expect(reads.length).toBeLessThanOrEqual(4);
    expect(reads.every(({ query }) => query?.limit === 1)).toBe(true);
    expect([first(), state()]).toEqual([30, [300, true]]);
    void news.show();
    await pass();
    expect([first(), collection.total(), state()]).toEqual([330, 330, [0, false]]);
  });

  it('an edit of an unseen row, or a row that does not match, is not new', async () => {
    const { send, create, state, collection } = await holding(pieces, 500);
    collection.piece(AdkFilter).setSearch('row');
    await pass(1000);
    send(put(1, 'row one'));
    await create('other');
    await pass(1100);
    expect(state()).toEqual([0, true]);
  });
});

describe('the count', () => {
  it('ends when the user turns the page', async () => {
    const { create, state, collection } = await holding(PAGED, 30);
    await create();
    await pass(1100);
    collection.piece(AdkPagination).next();
    await pass();
    expect(state()).toEqual([0, false]);
  });

  it('ends when a window scrolls to unread rows, which brings its other rows up to date', async () => {
    const { create, state, collection } = await holding([AdkList, AdkSort, AdkWindow], 500);
    const window = collection.piece(AdkWindow);
    await create();
    await pass(1100);
    window.show(300, 310);
    await pass(1000);
    window.show(0, 10);
    await pass(1000);
    expect([state(), window.at(0)]).toMatchObject([[0, false], { row: { id: 501 } }]);
  });

  it('stands after a failed request, and is asked for again with the next change', async () => {
    const { create, state, source } = await holding(PAGED);
    await create();
    source.failNext();
    await pass(1100);
    expect(state()).toEqual([0, true]);
    await create();
    await pass(1100);
    expect(state()).toEqual([2, true]);
  });

  it('is not asked for once the element is gone', async () => {
    const { send, close } = await holding(PAGED);
    send(...range(4, 5).map((id) => put(id, 'new')));
    await pass();
    send(put(6, 'new'));
    close();
    await pass(100);
    expect(vi.getTimerCount()).toBe(0);
  });
});
