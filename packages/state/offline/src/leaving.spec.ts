import { describe, expect, it } from 'vitest';
import { AdkUndo } from '@adk/state/undo';
import { setup } from '../../../../tests/offline/setup';

describe('a removal that waits for undo when the page is left', () => {
  async function setupLeaving(versions: boolean) {
    const world = setup({ versions });
    const { writes, tab } = await world.visit({}, [AdkUndo]);
    void writes.remove(1);
    await world.browser.settle();
    world.server.answer({ kind: 'update', id: 1, changes: { quantity: 7 } });
    const asks = () => !tab.window.dispatchEvent(new Event('beforeunload', { cancelable: true }));
    const hide = () => tab.window.dispatchEvent(new Event('pagehide'));
    return { ...world, writes, tab, asks, hide };
  }

  it('goes out at once without versions', async () => {
    const { hide, sent } = await setupLeaving(false);
    hide();
    expect(sent).toMatchObject([{ kind: 'remove', options: { keepAlive: true } }]);
  });

  it('is kept without a question, and checked on the next visit', async () => {
    const { asks, hide, tab, sent, visit, stored } = await setupLeaving(true);
    expect(asks()).toBe(false);
    hide();
    tab.close();
    expect(sent).toEqual([]);
    const { writes } = await visit();
    expect([stored()[0], writes.error(1)?.kind]).toEqual(['Apple 7', 'conflict']);
  });

  it('is checked now if the page lives on', async () => {
    const { hide, browser, writes, stored } = await setupLeaving(true);
    hide();
    await browser.settle();
    expect([stored()[0], writes.error(1)?.kind]).toEqual(['Apple 7', 'conflict']);
  });
});
