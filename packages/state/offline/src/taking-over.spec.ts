import type { Provider } from '@angular/core';
import { describe, expect, it } from 'vitest';
import { provideAdkSource } from '@adk/state';
import { provideAdkSourceWrapper } from '@adk/state/collection';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkMutations } from '@adk/state/mutations';
import { AdkOutbox } from '@adk/state/offline';
import type { Tab } from '../../../../tests/offline/browser';
import { lost, type Item } from '../../../../tests/offline/server';
import { never, setup } from '../../../../tests/offline/setup';

describe("a closed tab's write to a row that this tab has changed too", () => {
  async function setupTabs(first: 'closing' | 'staying' = 'closing') {
    const world = setup({ versions: true });
    const [closing, staying] = [await world.visit(), await world.visit()];
    await world.browser.setOnline(false);
    const makers = first === 'closing' ? [closing, staying] : [staying, closing];
    for (const [index, { writes }] of makers.entries()) {
      void writes.update(1, { name: ['First', 'Second'][index] });
      await world.browser.settle();
    }
    closing.tab.close();
    await world.browser.settle();
    return { ...world, ...staying };
  }

  it.each(['closing', 'staying'] as const)('is a conflict (first: the %s tab)', async (first) => {
    const { browser, writes, stored } = await setupTabs(first);
    await browser.setOnline(true);
    expect([stored()[0], writes.error(1)?.conflict?.mine?.name]).toEqual(['First 1', 'Second']);
    void writes.retry(1);
    await browser.settle();
    expect(stored()[0]).toBe('Second 1');
  });

  it.each(['before', 'between'])('is a conflict after a reload %s the two', async (when) => {
    const { browser, server, intercept, tab, visit, stored } = await setupTabs();
    if (when === 'between') {
      intercept.push((call) => server.answer(call), never);
      await browser.setOnline(true);
    }
    tab.close();
    const { writes } = await visit();
    await browser.setOnline(true);
    expect([stored()[0], writes.error(1)?.kind]).toEqual(['First 1', 'conflict']);
  });

  it('is not overwritten by a further edit', async () => {
    const { browser, writes, stored } = await setupTabs();
    void writes.update(1, { name: 'Third' });
    await browser.setOnline(true);
    expect([stored()[0], writes.error(1)?.kind]).toEqual(['First 1', 'conflict']);
  });
});

describe('a write from an earlier visit', () => {
  it('is built on by an edit that was made with it on screen', async () => {
    const { browser, visit, stored } = setup({ versions: true });
    for (const quantity of [2, 3, 4]) {
      const { writes, tab } = await visit();
      await browser.setOnline(false);
      void writes.update(1, { quantity });
      await browser.settle();
      tab.close();
    }
    const { outbox } = await visit();
    await browser.setOnline(true);
    expect([stored()[0], outbox.refused()]).toEqual(['Apple 4', []]);
  });

  it('is built on after its new row has got its id', async () => {
    const { browser, server, visit, intercept, stored, wait } = setup({ versions: true });
    const first = await visit();
    await browser.setOnline(false);
    void first.writes.create({ name: 'Fig', quantity: 1 });
    void first.writes.update(first.list.ids().at(-1)!, { quantity: 2 });
    await browser.settle();
    first.tab.close();
    const { writes, outbox } = await visit();
    intercept.push((call) => server.answer(call), lost);
    await browser.setOnline(true);
    void writes.update(4, { quantity: 3 });
    await wait(1000);
    expect([stored()[3], outbox.refused()]).toEqual(['Fig 3', []]);
  });

  it('does not take the version that the conflict of the write before it has brought', async () => {
    const { browser, server, visit, intercept, stored } = setup({ versions: true });
    const { writes, tab } = await visit();
    await browser.setOnline(false);
    void writes.update(1, { name: 'Gala' });
    void writes.update(1, { quantity: 2 });
    server.answer({ kind: 'update', id: 1, changes: { quantity: 7 } });
    intercept.push((call) => server.answer(call), never);
    await browser.setOnline(true);
    tab.close();
    await visit();
    expect(stored()[0]).toBe('Apple 7');
  });
});

describe('a write whose change the server has already', () => {
  async function setupEdits(reload: boolean) {
    const world = setup({ versions: true });
    const first = await world.visit();
    await world.browser.setOnline(false);
    void first.writes.update(1, { name: 'Gala' });
    void first.writes.update(1, { quantity: 2 });
    await world.browser.settle();
    if (reload) first.tab.close();
    return { ...world, ...(reload ? await world.visit() : first) };
  }

  it.each([false, true])(
    "keeps the next from overwriting a colleague's (reload: %s)",
    async (reload) => {
      const { browser, server, writes, stored } = await setupEdits(reload);
      server.answer({ kind: 'update', id: 1, changes: { name: 'Gala', quantity: 7 } });
      await browser.setOnline(true);
      expect([stored()[0], writes.error(1)?.kind]).toEqual(['Gala 7', 'conflict']);
    },
  );

  it('keeps a removal from doing so', async () => {
    const { browser, server, visit, stored } = setup({ versions: true });
    const { writes } = await visit();
    await browser.setOnline(false);
    void writes.update(1, { name: 'Gala' });
    void writes.remove(1);
    server.answer({ kind: 'update', id: 1, changes: { name: 'Gala', quantity: 7 } });
    await browser.setOnline(true);
    expect([stored()[0], writes.error(1)?.kind]).toEqual(['Gala 7', 'conflict']);
  });

  it('lets the next go if that was its own try, on a server that ignores keys', async () => {
    const { browser, server, intercept, stored, wait } = await setupEdits(false);
    intercept.push((call) => (server.answer({ ...call, options: {} }), lost()));
    await browser.setOnline(true);
    await wait(1000);
    expect(stored()[0]).toBe('Gala 2');
  });
});

describe('a write that was made through wrappers', () => {
  const softDelete = provideAdkSourceWrapper<Item>(() => (next) => ({
    ...next,
    remove: async (id) => void (await next.update!(id, { note: 'archived' })),
  }));
  const stamp = provideAdkSourceWrapper<Item>(() => (next) => ({
    ...next,
    update: (id, changes) => next.update!(id, { ...changes, quantity: 0 }),
  }));
  const readOnly = provideAdkSourceWrapper<Item>(() => (next) => ({
    ...next,
    get: (query) => next.get(query),
  }));

  async function setupRemoval(wrappers: Provider[]) {
    const world = setup();
    const { browser, source } = world;
    async function open(tab: Tab, providers: Provider[]) {
      const pieces = [AdkList, AdkLoader, AdkMutations, AdkOutbox];
      const { collection } = tab.open(source, { pieces, providers });
      await browser.settle();
      return collection.piece(AdkMutations);
    }
    const tab = await browser.openTab();
    const writes = await open(tab, wrappers);
    await browser.setOnline(false);
    void writes.remove(1);
    await browser.settle();
    tab.close();
    await browser.setOnline(true);
    async function start(providers: Provider[]) {
      const later = await browser.openTab({
        sources: [[provideAdkSource(() => source), providers]],
      });
      await browser.settle();
      return later;
    }
    return { ...world, open, start };
  }

  it.each([
    ['no wrapper', []],
    ['a wrapper of reads', [readOnly]],
    ['only one of them', [stamp, readOnly]],
  ])('waits while `sources` and the open screen have %s', async (_, fewer) => {
    const { server, sent, open, start } = await setupRemoval([readOnly, softDelete, stamp]);
    const tab = await start(fewer);
    await open(tab, fewer);
    expect([sent, tab.outbox.waiting().length]).toEqual([[], 1]);
    await open(tab, [softDelete, stamp]);
    expect(server.rows.get(1)).toMatchObject({ note: 'archived', quantity: 0 });
  });

  it('goes out at the start if `sources` has them', async () => {
    const { server, start } = await setupRemoval([softDelete]);
    await start([softDelete]);
    expect(server.rows.get(1)?.note).toBe('archived');
  });

  it('does not wait for a wrapper of reads', async () => {
    const { server, start } = await setupRemoval([readOnly]);
    await start([]);
    expect(server.rows.has(1)).toBe(false);
  });
});

it('keeps a write that was made with versions from a screen without them', async () => {
  const { browser, source, visit, openList, sent } = setup({ versions: true });
  const { writes, tab } = await visit();
  await browser.setOnline(false);
  void writes.update(1, { quantity: 2 });
  await browser.settle();
  tab.close();
  await browser.setOnline(true);
  const { outbox } = await openList(await browser.openTab(), [], { ...source, supports: {} });
  expect([sent, outbox.waiting().length]).toEqual([[], 1]);
});
