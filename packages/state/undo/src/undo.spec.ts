import { ApplicationRef, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { AdkError, type AdkSource } from '@adk/state';
import { ADK_WRITES } from '@adk/state/collection';
import { AdkRecord } from '@adk/state/record';
import { fakeSource, type AdkFakeSourceOptions } from '@adk/state/testing';
import { AdkUndo, provideAdkUndo } from '@adk/state/undo';
import { range } from '../../../../tests/collection';
import {
  openCollection,
  openList,
  orders,
  render,
  written,
  type Extras,
  type Order,
} from '../../../../tests/screens';

interface Options extends AdkFakeSourceOptions<Order>, Extras {
  count?: number;
  /** Replaces members of the source. */
  change?: Partial<AdkSource<Order>>;
}

async function setup({ count = 5, change, ...options }: Options = {}) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const source = fakeSource(orders(count), options);
  const screen = await openList({ ...source, ...change }, { ...options, pieces: [AdkUndo] });
  const wait = async (time: number) => {
    await vi.advanceTimersByTimeAsync(time);
    await render();
  };
  const titles = () => source.rows.map(({ title }) => title);
  return { ...screen, source, wait, titles, history: screen.collection.piece(AdkUndo) };
}

describe('a removal', () => {
  it('waits for the delay, and can then no longer be undone', async () => {
    const { source, list, writes, history, wait } = await setup({
      bindings: { adkUndoDelay: 800 },
    });
    void writes.remove(2);
    await wait(799);
    expect([list.has(2), written(source), history.canUndo()]).toEqual([false, [], true]);
    await wait(1);
    expect([written(source), history.canUndo()]).toEqual([['remove 2'], false]);
  });

  it('sends only row 2 when 2 and 4 are deleted and one is undone', async () => {
    const { source, list, pages, writes, history, wait } = await setup();
    void writes.remove(2);
    await wait(1000);
    const second = writes.remove(4);
    history.undo();
    expect([list.ids(), pages.total()]).toEqual([[1, 3, 4, 5], 4]);
    await wait(60_000);
    expect([written(source), writes.errors()]).toEqual([['remove 2'], []]);
    expect(await second).toMatchObject({ ok: false, error: { kind: 'cancelled' } });
  });

  it.each([
    ['remove', 'remove'],
    ['remove', 'removeMany'],
    ['removeMany', 'remove'],
    ['removeMany', 'removeMany'],
  ] as const)('is one step if %s is followed by %s for the same row', async (...calls) => {
    const { source, list, writes, history, wait } = await setup();
    const removeTwice = () =>
      calls.map((call) => (call === 'remove' ? writes.remove(2) : writes.removeMany([2])));
    removeTwice();
    expect(history.done().map(({ row }) => row?.id)).toEqual([2]);
    await vi.advanceTimersByTimeAsync(10);
    await TestBed.inject(ApplicationRef).whenStable();
    history.undo();
    await wait(60_000);
    expect([list.has(2), written(source), writes.pending()]).toEqual([true, [], false]);

    const results = removeTwice();
    await wait(5000);
    expect(written(source)).toEqual(['remove 2']);
    expect(await Promise.all(results)).toMatchObject(
      calls.map((call) => (call === 'remove' ? { ok: true } : { succeeded: [2] })),
    );
  });

  it('goes on waiting when a later bulk removal that names its row is undone', async () => {
    const { source, list, writes, history, wait } = await setup();
    void writes.remove(2);
    void writes.removeMany([2, 3]);
    history.undo();
    expect([list.ids(), writes.progress()?.done]).toEqual([[1, 3, 4, 5], true]);
    await wait(5000);
    expect([written(source), writes.progress()?.succeeded]).toEqual([['remove 2'], 0]);
  });

  it('fails once for both of two calls, and can then be made again', async () => {
    const { source, writes, wait } = await setup();
    const results = [writes.remove(2), writes.remove('2')];
    source.failNext();
    await wait(5000);
    expect(await Promise.all(results)).toMatchObject([{ ok: false }, { ok: false }]);
    void writes.remove(2);
    await wait(5000);
    expect([written(source), writes.errors()]).toEqual([['remove 2', 'remove 2'], []]);
  });

  it('waits again when it is redone', async () => {
    const { source, list, writes, history, wait } = await setup();
    void writes.remove(2);
    history.undo();
    await wait(60_000);
    history.redo();
    history.undo();
    history.redo();
    await wait(4999);
    expect([list.has(2), written(source)]).toEqual([false, []]);
    await wait(1);
    expect([written(source), history.canUndo()]).toEqual([['remove 2'], false]);
  });

  it('stays hidden through a load, and leaves the app stable', async () => {
    const { list, writes, collection } = await setup();
    void writes.remove(2);
    void writes.removeMany([3, 4]);
    await collection.refresh();
    await vi.advanceTimersByTimeAsync(10);
    await TestBed.inject(ApplicationRef).whenStable();
    expect(list.ids()).toEqual([1, 5]);
    expect(TestBed.inject(ADK_WRITES).pending()).toMatchObject(Array(3).fill({ held: true }));
  });

  it('waits for as long as it is paused', async () => {
    const { source, writes, history, wait } = await setup();
    void writes.remove(2);
    const resume = history.pause();
    await wait(60_000);
    expect(written(source)).toEqual([]);
    resume();
    await wait(5000);
    expect(written(source)).toEqual(['remove 2']);
  });

  it('is sent at once without a delay, and takes the edits of its row out of the history', async () => {
    const { source, writes, history } = await setup({ providers: [provideAdkUndo({ delay: 0 })] });
    await writes.update(2, { total: 1 });
    await writes.remove(2);
    expect([written(source), history.canUndo()]).toEqual([['update 2', 'remove 2'], false]);
  });

  it('is reported if it fails, and its retry does not wait', async () => {
    const { source, list, writes, wait } = await setup();
    void writes.remove(2);
    source.failNext();
    await wait(5000);
    expect([list.has(2), writes.error(2)?.status]).toEqual([true, 500]);
    expect(await writes.retry(2)).toEqual({ ok: true, id: 2 });
  });

  it('neither holds up a write to all matching rows nor joins it', async () => {
    const { source, selection, writes } = await setup({ count: 3 });
    void writes.remove(2);
    selection.selectAllMatching();
    await writes.updateMany(selection.value(), { total: 0 });
    expect(written(source)).toEqual(['update 1', 'update 3']);
  });

  it('works for a record', async () => {
    const source = fakeSource(orders(1));
    const pieces = [AdkRecord, AdkUndo];
    const { collection } = openCollection(source, { pieces, bindings: { adkId: 1 } });
    await render();
    const [record, history] = [collection.piece(AdkRecord), collection.piece(AdkUndo)];
    await record.save({ title: 'edited' });
    void record.remove();
    history.undo();
    history.undo();
    await render();
    expect([record.value()?.title, source.rows[0].title]).toEqual(['order 1', 'order 1']);
  });
});

describe('leaving', () => {
  it('sends what waits when the screen is closed', async () => {
    const { source, writes, close } = await setup();
    void writes.remove(2);
    close();
    expect(written(source)).toEqual(['remove 2']);
  });

  it('sends it to where it was made when another resource is opened, and forgets the steps', async () => {
    const shop = signal('a');
    const pinned = fakeSource(orders(5));
    const change = { key: shop, adkPin: () => pinned };
    const { source, writes, history } = await setup({ change });
    await writes.update(1, { total: 0 });
    void writes.remove(2);
    shop.set('b');
    history.undo();
    await render();
    expect([written(source), written(pinned)]).toEqual([['update 1'], ['remove 2']]);
    expect([history.canUndo(), history.canRedo()]).toEqual([false, false]);
  });

  it('sends every row at once, to outlive the page, and asks nothing', async () => {
    const remove = vi.fn(() => new Promise<void>(() => undefined));
    const { writes } = await setup({
      count: 10,
      change: { remove, supports: { keepAlive: true } },
    });
    void writes.removeMany(range(1, 10));
    expect(window.dispatchEvent(new Event('beforeunload', { cancelable: true }))).toBe(true);
    window.dispatchEvent(new Event('pagehide'));
    expect(remove.mock.calls).toEqual(range(1, 10).map((id) => [id, { keepAlive: true }]));
  });

  it('asks first if the source has versions, whose check may die with the page', async () => {
    const { source, writes, wait } = await setup({
      change: { supports: { keepAlive: true, versions: true } },
    });
    void writes.remove(2);
    expect(window.dispatchEvent(new Event('beforeunload', { cancelable: true }))).toBe(false);
    await wait(0);
    expect(written(source)).toEqual(['remove 2']);
  });

  it("does not undo a create over someone's change, if the source has versions", async () => {
    const { source, list, writes, history, wait, titles } = await setup({ version: 'version' });
    const { id } = await writes.create({ title: 'mine' });
    const theirs = await source.update(id, { title: 'theirs' });
    list.update(theirs!);
    history.undo();
    window.dispatchEvent(new Event('pagehide'));
    await wait(0);
    expect([titles().at(-1), writes.error(id)?.kind]).toEqual(['theirs', 'conflict']);
  });

  it('sends and asks first, if the request would die with the page', async () => {
    const { source, writes, wait } = await setup();
    const stopListening = vi.spyOn(window, 'removeEventListener');
    void writes.remove(2);
    expect(window.dispatchEvent(new Event('beforeunload', { cancelable: true }))).toBe(false);
    // Chromium asks only if a listener is left when the event ends.
    expect(stopListening).not.toHaveBeenCalled();
    await wait(0);
    expect(stopListening).toHaveBeenCalledWith('beforeunload', expect.anything());
    expect(written(source)).toEqual(['remove 2']);
    expect(window.dispatchEvent(new Event('beforeunload', { cancelable: true }))).toBe(true);
  });
});

describe('an edit', () => {
  it('is written back and redone, with only its own fields', async () => {
    const { source, list, writes, history } = await setup();
    await writes.update(1, { title: 'edited' });
    await source.update(1, { total: 7 });
    history.undo();
    expect(list.get(1)?.title).toBe('order 1');
    await render();
    expect(source.requests.at(-1)?.changes).toEqual({ title: 'order 1' });
    history.redo();
    await render();
    expect(source.rows[0]).toMatchObject({ title: 'edited', total: 7 });
    expect([history.canUndo(), history.canRedo()]).toEqual([true, false]);
  });

  it.each([{}, { version: 'version' as const }])(
    'leaves a field that someone has changed since, and says so (%o)',
    async (options) => {
      const { source, list, writes, history } = await setup(options);
      await writes.update(1, { title: 'mine', total: 1 });
      await source.update(1, { title: 'theirs' });
      history.undo();
      await render();
      expect(source.rows[0]).toMatchObject({ title: 'theirs', total: 10 });
      expect([list.get(1), writes.error(1)?.conflict?.fields]).toEqual([source.rows[0], ['title']]);
      await writes.retry(1);
      expect(source.rows[0].title).toBe('order 1');
    },
  );

  it('still looks first when a failed undo is retried', async () => {
    const { source, writes, history, titles } = await setup();
    await writes.update(1, { title: 'mine' });
    source.failNext();
    history.undo();
    await render();
    await source.update(1, { title: 'theirs' });
    await writes.retry(1);
    expect([titles()[0], writes.error(1)?.kind]).toEqual(['theirs', 'conflict']);
  });

  it('goes by the list where the source cannot read a row', async () => {
    const change = { getOne: undefined, getMany: undefined };
    const { source, writes, history, collection, titles } = await setup({ change });
    await writes.update(1, { title: 'mine' });
    await writes.update(2, { title: 'mine' });
    await source.update(1, { title: 'theirs' });
    await collection.refresh();
    history.undo();
    history.undo();
    await render();
    expect(titles().slice(0, 2)).toEqual(['theirs', 'order 2']);
  });

  it('is undone while it is on its way, also if the server changes the value', async () => {
    const { source, writes, history, titles } = await setup({
      change: { update: (id, { title }) => source.update(id, { title: title!.trim() }) },
    });
    void writes.update(1, { title: ' padded ' });
    history.undo();
    await render();
    expect([titles()[0], writes.errors()]).toEqual(['order 1', []]);
  });

  it('is not reported as undone while it may still reach the server', async () => {
    const { source, writes, history } = await setup();
    source.hold();
    void writes.update(1, { title: 'mine' });
    history.undo();
    source.hold(false);
    source.pending[0].fail(new AdkError('timeout', 'Slow.'));
    await render();
    expect(writes.error(1)).toMatchObject({ outcome: 'unknown', changes: { title: 'order 1' } });
    await source.update(1, { title: 'mine' });
    await writes.retry(1);
    expect([source.rows[0].title, writes.errors()]).toEqual(['order 1', []]);
  });

  it('empties a field that the row did not have', async () => {
    const { source, writes, history } = await setup();
    await writes.update(1, { note: 'new' } as Partial<Order>);
    history.undo();
    await render();
    expect(source.requests.at(-1)?.changes).toEqual({ note: null });
  });

  it('is no step if it fails, and a new one ends the redoing', async () => {
    const { source, writes, history } = await setup();
    source.failNext(new AdkError('http', 'No.', { status: 422 }));
    await writes.update(1, { total: 1 });
    await render();
    expect(history.canUndo()).toBe(false);
    await writes.update(1, { total: 2 });
    history.undo();
    await writes.update(2, { total: 2 });
    expect([history.done().length, history.canRedo()]).toEqual([1, false]);
  });

  it('is forgotten past the limit', async () => {
    const { writes, history } = await setup({ providers: [provideAdkUndo({ limit: 2 })] });
    for (const id of [1, 2, 3]) await writes.update(id, { total: 0 });
    expect(history.done().map(({ row }) => row?.id)).toEqual([2, 3]);
  });
});

describe('a create', () => {
  it('is undone by a removal that waits, so that a redo keeps its id', async () => {
    const { source, list, writes, history, wait } = await setup();
    void writes.create({ title: 'new' });
    history.undo();
    await wait(100);
    expect(list.count()).toBe(5);
    history.redo();
    await wait(60_000);
    expect([list.has(6), written(source)]).toEqual([true, ['create']]);
    history.undo();
    await wait(5000);
    expect([written(source), history.canRedo()]).toEqual([['create', 'remove 6'], false]);
  });

  it('keeps a row that someone has changed since', async () => {
    const { source, writes, history, wait, titles } = await setup();
    await writes.create({ title: 'new' });
    await source.update(6, { title: 'theirs' });
    history.undo();
    await wait(5000);
    expect([titles()[5], writes.error(6)?.kind]).toEqual(['theirs', 'conflict']);
  });
});

describe('a bulk write', () => {
  it('is one step, which gives each row its own value back, on screen or not', async () => {
    const { source, writes, history, wait } = await setup({ count: 30 });
    await writes.updateMany([1, 2, 25, 26], { title: 'same' });
    expect(history.done()).toMatchObject([{ operation: 'update', count: 4 }]);
    history.undo();
    await wait(0);
    expect(source.rows).toEqual(orders(30));
    history.redo();
    await wait(0);
    expect(source.rows.filter(({ title }) => title === 'same').length).toBe(4);
  });

  it('is written, but is no step, if the old values cannot be read', async () => {
    const change = { getMany: () => Promise.reject(new AdkError('network', 'Lost.')) };
    const { source, writes, history } = await setup({ count: 30, change });
    await writes.updateMany([1, 25], { title: 'same' });
    expect([written(source).length, history.canUndo()]).toEqual([2, false]);
  });

  it('stops when it is undone halfway, and writes back only what was sent', async () => {
    const { source, writes, history, wait } = await setup({ count: 10 });
    void writes.updateMany(range(1, 10), { title: 'same' });
    history.undo();
    await wait(0);
    expect([source.rows, written(source).length]).toEqual([orders(10), 12]);
    history.redo();
    await wait(0);
    expect(source.rows.every(({ title }) => title === 'same')).toBe(true);
  });

  it('sends nothing for a removal of all matching rows that is undone', async () => {
    const { source, list, selection, writes, history, wait } = await setup({ count: 30 });
    selection.selectAllMatching();
    void writes.removeMany(selection.value());
    await wait(1000);
    expect([list.count(), history.done()[0].count]).toEqual([0, 30]);
    history.undo();
    await wait(60_000);
    expect([list.ids(), written(source)]).toEqual([range(1, 10), []]);
  });

  it('leaves no refused row to retry once it is undone', async () => {
    const { source, writes, history } = await setup();
    source.failNext();
    await writes.updateMany([1, 2], { title: 'same' });
    await render();
    history.undo();
    expect(writes.errors()).toEqual([]);
  });

  it('is undone in few requests, however unevenly its rows are answered', async () => {
    const screen = await setup({ count: 6000, bulk: true });
    const { source, collection, selection, writes, history, wait } = screen;
    const ids = range(1, 6000);
    await source.updateMany!({ ids }, { title: 'open' });
    await source.updateMany!({ ids: ids.filter((id) => id % 3 === 0) }, { title: 'closed' });
    await collection.refresh();
    const before = source.rows;
    selection.selectAllMatching();
    await writes.updateMany(selection.value(), { title: 'closed' });
    const sent = source.requests.length;
    source.hold();
    history.undo();
    while (writes.pending()) {
      await wait(0);
      source.pending.at(-1)?.release();
    }
    expect(source.rows).toEqual(before);
    expect(source.requests.length - sent).toBeLessThan(12);
  });

  it('leaves the history when it is cancelled', async () => {
    const { source, writes, history, wait } = await setup();
    void writes.removeMany([1, 2]);
    writes.cancel();
    await wait(60_000);
    expect([history.canUndo(), written(source)]).toEqual([false, []]);
  });

  it('uses the bulk endpoint both ways, and spares a row that someone has changed', async () => {
    const screen = await setup({ count: 100, bulk: true });
    const { source, collection, selection, writes, history, wait } = screen;
    await source.updateMany!({ ids: range(1, 100) }, { title: 'open' });
    await collection.refresh();
    selection.selectAllMatching();
    await writes.updateMany(selection.value(), { title: 'closed' });
    await source.update(50, { title: 'theirs' });
    const before = source.requests.length;
    history.undo();
    await wait(0);
    const sent = source.requests.slice(before).filter(({ kind }) => kind !== 'get');
    expect(sent.map(({ kind, ids }) => `${kind} ${ids?.length}`)).toEqual([
      'getMany 100',
      'updateMany 99',
    ]);
    expect(writes.errors()).toMatchObject([{ id: 50, kind: 'conflict' }]);
  });
});
