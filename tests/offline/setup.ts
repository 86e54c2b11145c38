import type { Type } from '@angular/core';
import { expect, onTestFinished, vi } from 'vitest';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkMutations } from '@adk/state/mutations';
import { AdkOutbox, type AdkOutboxOptions } from '@adk/state/offline';
import { Browser, type Tab } from './browser';
import { lost, Server, sourceOver, type Call, type Item } from './server';

export const never = () => new Promise(() => undefined);

/** A browser and a server of fruit. `intercept` answers the next writes in the server's place. */
export function setup({ versions = false } = {}) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'] });
  const [browser, server] = [new Browser(), new Server(['Apple', 'Pear', 'Plum'])];
  onTestFinished(() => {
    browser.close();
    vi.useRealTimers();
    expect(browser.faults).toEqual([]);
  });
  const sent: Call[] = [];
  const intercept: ((call: Call) => unknown)[] = [];
  const sourceOf = (table: Server, key: string) =>
    sourceOver(
      (call) => {
        if (!browser.navigator.onLine) return lost();
        if (call.kind.startsWith('get')) return table.answer(call);
        sent.push(call);
        return intercept.length ? intercept.shift()!(call) : table.answer(call);
      },
      { key, versions },
    );
  const source = sourceOf(server, 'fruit');

  async function openList(tab: Tab, pieces: Type<object>[] = [], from = source) {
    const own = [AdkList, AdkLoader, AdkMutations, AdkOutbox];
    const { collection, close } = tab.open<Item>(from, { pieces: [...own, ...pieces] });
    await browser.settle();
    const list = collection.piece(AdkList);
    const [writes, outbox] = [collection.piece(AdkMutations), collection.piece(AdkOutbox)];
    const shown = () => list.items().map(({ name, quantity }) => `${name} ${quantity}`);
    return { tab, collection, close, list, writes, outbox, shown };
  }

  return {
    ...{ browser, server, source, sourceOf, sent, intercept, openList },
    /** A new tab that shows the fruit. */
    visit: async (options: AdkOutboxOptions = {}, pieces: Type<object>[] = []) =>
      openList(await browser.openTab(options), pieces),
    stored: () => [...server.rows.values()].map(({ name, quantity }) => `${name} ${quantity}`),
    async wait(time: number) {
      await browser.settle();
      await vi.advanceTimersByTimeAsync(time);
      await browser.settle();
    },
  };
}
