import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import type { AdkSource } from '@adk/state';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkMutations } from '@adk/state/mutations';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import { fakeSource, type AdkFakeSourceOptions } from '@adk/state/testing';
import { AdkUndo } from '@adk/state/undo';
import { AdkWindow, provideAdkWindow } from '@adk/state/window';
import { range } from '../../../../tests/collection';
import { openCollection, orders, render, type Order } from '../../../../tests/screens';

async function setup(
  options: AdkFakeSourceOptions<Order> = {},
  change: Partial<AdkSource<Order>> = {},
  count = 200,
) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const source = fakeSource(orders(count), options);
  const { collection, close } = openCollection<Order>(
    { ...source, ...change },
    {
      pieces: [AdkList, AdkSort, AdkFilter, AdkSelection, AdkMutations, AdkUndo, AdkWindow],
      providers: [provideAdkWindow({ keepBlocks: 2 })],
      bindings: { adkBlockSize: 10 },
    },
  );
  await render();
  const window = collection.piece(AdkWindow);
  const wait = async (time = 100) => {
    await vi.advanceTimersByTimeAsync(time);
    await render();
  };
  /** The ids from `start`, with 0 for a placeholder. */
  const ids = (start: number, length = 3) =>
    range(start, Math.min(start + length, window.length()) - 1).map((index) =>
      window.at(index)?.kind === 'row' ? window.at(index)?.id : 0,
    );
  const view = async (start: number, length = 3) => {
    window.show(start, start + length);
    await wait();
    return ids(start, length);
  };
  const pages = () => source.requests.flatMap(({ query }) => query?.page ?? []);
  return {
    source,
    collection,
    close,
    window,
    wait,
    ids,
    view,
    pages,
    writes: collection.piece(AdkMutations),
  };
}

describe('reading', () => {
  it('spans the total, and reads only the blocks in view', async () => {
    const { collection, window, ids, view, pages } = await setup();
    expect([window.length(), collection.total(), ids(9)]).toEqual([200, 200, [10, 0, 0]]);
    expect([await view(149), pages()]).toEqual([
      [150, 151, 152],
      [1, 15, 16],
    ]);
  });

  it('skips the blocks that a drag passes, and aborts one that is left', async () => {
    const { source, window, view, pages } = await setup();
    source.hold();
    await view(50);
    for (const start of [80, 110, 140]) window.show(start, start + 3);
    await view(170);
    expect([pages(), source.requests[1].aborted]).toEqual([[1, 6, 18], true]);
  });

  it('keeps few rows, and loses no tick or pending edit with the others', async () => {
    const { source, collection, window, writes, view } = await setup(
      {},
      { update: () => new Promise(() => undefined) },
    );
    collection.piece(AdkSelection).select(2);
    void writes.update(1, { title: 'edited' });
    for (const start of range(1, 19)) await view(start * 10);
    expect([collection.piece(AdkList).count(), source.rows.length]).toEqual([30, 200]);
    await view(0);
    expect(window.at(0)).toMatchObject({ row: { title: 'edited' } });
    expect([collection.piece(AdkSelection).ids(), collection.total()]).toEqual([[2], 200]);
  });

  it('keeps the block of a row that is being edited', async () => {
    const { window, wait, ids } = await setup();
    for (const start of range(1, 9)) {
      window.show(start * 10, start * 10 + 3, [1]);
      await wait();
    }
    expect(ids(0)).toEqual([1, 2, 3]);
  });

  it('fails one block alone, without a loop, and reads it again when asked or passed again', async () => {
    const { source, window, wait, ids, view, pages } = await setup();
    source.failNext();
    expect(await view(59)).toEqual([0, 61, 62]);
    await wait(60_000);
    expect([window.at(59), window.error(), pages().length]).toMatchObject([
      { error: { status: 500 } },
      null,
      3,
    ]);
    source.failNext();
    window.retry();
    await view(100);
    await view(59);
    expect(ids(59)).toEqual([60, 61, 62]);
  });

  it('keeps the old rows until another sort has answered, and never mixes the two', async () => {
    const { source, collection, window, wait, ids, view } = await setup({ ignoreAbort: true });
    await view(20);
    source.hold();
    await view(50);
    collection.piece(AdkSort).set([{ key: 'id', direction: 'desc' }]);
    await wait();
    expect([window.status(), ids(20)]).toEqual(['loading', [21, 22, 23]]);
    source.hold(false);
    source.pending[1].release();
    await wait();
    source.releaseAll();
    await wait();
    expect([window.status(), ids(20), ids(50)]).toEqual(['resolved', [0, 0, 0], [150, 149, 148]]);
  });

  it('shows a failed sort in the placeholders of the old rows, until it is tried again', async () => {
    const { source, collection, window, wait, ids, view } = await setup();
    source.failNext();
    collection.piece(AdkSort).set([{ key: 'id', direction: 'desc' }]);
    await wait();
    await view(100);
    expect(window.at(100)).toMatchObject({ kind: 'placeholder', error: { status: 500 } });
    window.retry();
    await wait();
    expect(ids(100)).toEqual([100, 99, 98]);
  });

  it('reports a failed first block, and stops reading when it is closed', async () => {
    const { source, collection, window, close, wait } = await setup();
    source.failNext();
    collection.piece(AdkFilter).set('total', 10);
    await wait();
    expect([window.status(), window.error()?.status, collection.total()]).toEqual([
      'error',
      500,
      null,
    ]);
    source.hold();
    void collection.refresh();
    close();
    expect(source.requests.at(-1)?.aborted).toBe(true);
  });

  it('names a piece that would load too', async () => {
    const open = async () => {
      openCollection(fakeSource([]), { pieces: [AdkList, AdkLoader, AdkWindow] });
      await render();
    };
    await expect(open()).rejects.toThrow('AdkWindow: it loads the rows itself.');
  });
});

describe('servers', () => {
  it('follows a cap on the page size', async () => {
    const { view } = await setup({ maxLimit: 4 });
    expect(await view(103)).toEqual([104, 105, 106]);
  });

  it.each([{ total: false }, { paging: 'cursor' as const }])(
    'grows to the end with %o',
    async (options) => {
      const { collection, window, view } = await setup(options, {}, 25);
      expect([window.length(), collection.total()]).toEqual([11, null]);
      await view(9);
      expect([await view(19, 6), collection.total()]).toEqual([range(20, 25), 25]);
    },
  );

  it('notices one that ignores the page', async () => {
    const { window, view } = await setup(
      {},
      { get: async () => ({ items: orders(10), total: 200 }) },
    );
    await view(50);
    expect(window.at(50)).toMatchObject({ kind: 'placeholder', error: { kind: 'invalid-reply' } });
  });

  it("reads the view again when someone else's removal has shifted the blocks", async () => {
    const { source, window, view } = await setup();
    await source.remove(1);
    expect([await view(8, 4), window.length()]).toEqual([[10, 11, 12, 13], 199]);
  });
});

describe('writes', () => {
  it('closes the gap of a removal at once, and opens it again on undo', async () => {
    const { collection, writes, ids, view } = await setup();
    void writes.remove(10);
    expect([await view(8), collection.total()]).toEqual([[9, 11, 12], 199]);
    collection.piece(AdkUndo).undo();
    expect([ids(8), collection.total()]).toEqual([[9, 10, 11], 200]);
  });

  it('shows a draft at the top, and then reads only the view again, without placeholders', async () => {
    const { source, window, writes, wait, ids, view, pages } = await setup();
    await view(50);
    source.hold();
    void writes.create({ title: 'new' });
    expect([window.at(0), window.length()]).toMatchObject([{ row: { title: 'new' } }, 201]);
    source.releaseAll();
    await wait();
    expect(ids(51)).toEqual([51, 52, 53]);
    source.hold(false);
    source.releaseAll();
    await wait();
    expect([ids(50), window.length(), pages().slice(2)]).toEqual([[51, 52, 53], 201, [5, 6]]);
  });

  it('writes to all that match', async () => {
    const { source, collection, writes } = await setup();
    collection.piece(AdkSelection).selectAllMatching();
    await writes.updateMany(collection.piece(AdkSelection).value(), { total: 0 });
    expect(source.rows.every(({ total }) => total === 0)).toBe(true);
  });

  it("ends with the server's rows in view, and never shows a row twice, in any order of events", async () => {
    const step = fc.tuple(
      fc.constantFrom('show', 'edit', 'remove', 'create', 'reply', 'reply', 'fail', 'wait'),
      fc.nat(59),
    );
    const holds = fc.asyncProperty(
      fc.array(step, { maxLength: 25, size: 'max' }),
      async (steps) => {
        const { source, collection, close, window, writes, wait, ids } = await setup({}, {}, 60);
        source.hold();
        let start = 0;
        for (const [name, n] of steps) {
          const id = ids(start, 12)[n % 12];
          const request = source.pending[n % source.pending.length];
          if (name === 'show') window.show((start = n % 45), start + 12);
          if (name === 'edit' && id) void writes.update(id, { total: n });
          if (name === 'remove' && id) void writes.remove(id);
          if (name === 'create') void writes.create({ title: 'new', total: n });
          if (name === 'reply') request?.release();
          if (name === 'fail') request?.fail();
          await wait(name === 'wait' ? n * 100 : 0);
          const shown = ids(0, 100).filter(Boolean);
          expect(shown).toEqual([...new Set(shown)]);
        }
        source.hold(false);
        source.releaseAll();
        window.show(start, start + 12);
        window.retry();
        for (const time of [10_000, 10_000]) await wait(time);
        const rows = range(start, start + 11)
          .map((index) => window.at(index))
          .filter(Boolean);
        expect(rows).toMatchObject(source.rows.slice(start, start + 12).map((row) => ({ row })));
        expect(collection.total()).toBe(source.rows.length);
        close();
      },
    );
    await fc.assert(holds, { seed: 16, numRuns: 60 });
  });
});
