import { describe, expect, it } from 'vitest';
import { lost } from '../../../../tests/offline/server';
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
