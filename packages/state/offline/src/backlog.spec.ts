import { DOCUMENT } from '@angular/core';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { ADK_WRITES } from '@adk/state/collection';
import { AdkRecord } from '@adk/state/record';
import { AdkOutbox } from '@adk/state/offline';
import { AdkUndo } from '@adk/state/undo';
import { range } from '../../../../tests/collection';
import type { Item } from '../../../../tests/offline/server';
import { setup } from '../../../../tests/offline/setup';

describe('a long backlog', () => {
  const COUNT = 300;

  async function setupBacklog() {
    const world = setup();
    for (const id of range(4, COUNT)) world.server.rows.set(id, { id, version: 1, name: 'Fig' });
    const screen = await world.visit({ keepRows: 0 });
    await world.browser.setOnline(false);
    for (const id of range(1, COUNT)) void screen.writes.update(id, { quantity: 2 });
    await world.browser.settle();
    onTestFinished(() => void vi.restoreAllMocks());
    return { ...world, ...screen };
  }

  it('is put in order once, and not for each write', async () => {
    const { browser, sent } = await setupBacklog();
    const sort = vi.spyOn(Array.prototype, 'sort');
    await browser.setOnline(true);
    const sorts = sort.mock.contexts.filter((writes) => (writes as object[]).length > COUNT / 2);
    expect(sent.map(({ id }) => id)).toEqual(range(1, COUNT));
    expect(sorts.length).toBeLessThan(5);
  });

  it('has its list read again once after a reload, and not after each write', async () => {
    const { browser, server, tab, visit, stored } = await setupBacklog();
    tab.close();
    const { shown } = await visit({ keepRows: 0 });
    const answer = vi.spyOn(server, 'answer');
    await browser.setOnline(true);
    expect(answer.mock.calls.filter(([{ kind }]) => kind === 'get')).toHaveLength(1);
    expect(shown()).toEqual(stored());
  });

  it('is followed by another tab in steps, and to its end', async () => {
    const { browser, visit } = await setupBacklog();
    const other = await visit({ keepRows: 0 });
    const post = vi.spyOn(
      other.tab.app.injector.get(DOCUMENT).defaultView!.BroadcastChannel.prototype,
      'postMessage',
    );
    await browser.setOnline(true);
    expect(other.outbox.waiting()).toEqual([]);
    expect(post.mock.calls.length).toBeLessThan(COUNT * 0.7);
  });
});

describe('a new row with an id of its own', () => {
  it('goes out after the removal of the row that had that id', async () => {
    const { browser, visit, sent } = setup();
    const { writes, outbox } = await visit();
    await browser.setOnline(false);
    void writes.remove(1);
    void writes.create({ id: 1, name: 'Fig' });
    await browser.setOnline(true);
    expect([sent.map(({ kind }) => kind), outbox.waiting()]).toEqual([['remove', 'create'], []]);
  });

  it('takes its waiting edit along if the server gives it another', async () => {
    const { browser, visit, stored } = setup();
    const { writes, outbox } = await visit();
    await browser.setOnline(false);
    void writes.create({ id: 'fig', name: 'Fig', quantity: 1 });
    void writes.update('fig', { quantity: 2 });
    await browser.setOnline(true);
    expect([stored()[3], outbox.waiting()]).toEqual(['Fig 2', []]);
  });
});

describe('a checked write after a reload', () => {
  it.each([
    [{ name: 'Gala' }, 'Gala 1', []],
    [{ quantity: 7 }, 'Apple 7', ['conflict']],
  ])(
    'undoes an edit of the quantity, or not, after the change %j',
    async (changes, row, errors) => {
      const { browser, server, visit, stored } = setup({ versions: true });
      const { writes, collection, tab } = await visit({}, [AdkUndo]);
      await writes.update(1, { quantity: 2 });
      await browser.setOnline(false);
      collection.piece(AdkUndo).undo();
      await browser.settle();
      tab.close();
      server.answer({ kind: 'update', id: 1, changes });
      const { outbox } = await visit();
      await browser.setOnline(true);
      expect([stored()[0], outbox.refused().map(({ error }) => error?.kind)]).toEqual([
        row,
        errors,
      ]);
    },
  );

  it('undoes a create that was still waiting', async () => {
    const { browser, visit, stored } = setup();
    const { writes, collection, tab } = await visit({}, [AdkUndo]);
    await browser.setOnline(false);
    void writes.create({ name: 'Fig' });
    collection.piece(AdkUndo).undo();
    await browser.settle();
    tab.close();
    const { outbox } = await visit();
    await browser.setOnline(true);
    expect([stored().length, outbox.refused()]).toEqual([3, []]);
  });

  it("does not save a record over a colleague's change that came while the user typed", async () => {
    const { browser, server, source, visit, stored } = setup();
    server.answer({ kind: 'update', id: 1, changes: { quantity: 7 } });
    const tab = await browser.openTab();
    const { collection } = tab.open<Item>(source, {
      pieces: [AdkRecord, AdkOutbox],
      bindings: { adkId: 1 },
    });
    await browser.settle();
    await browser.setOnline(false);
    void collection.piece(AdkRecord).save({ name: 'Gala', quantity: 2 }, { seen: { quantity: 1 } });
    await browser.settle();
    tab.close();
    const later = await visit();
    await browser.setOnline(true);
    const failures = later.tab.app.injector.get(ADK_WRITES).failed();
    expect([stored()[0], failures.map(({ kind }) => kind)]).toEqual(['Apple 7', ['conflict']]);
  });
});
