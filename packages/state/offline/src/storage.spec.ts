import { signal } from '@angular/core';
import { openDB } from 'idb';
import { describe, expect, it, vi } from 'vitest';
import { ADK_WRITES } from '@adk/state/collection';
import { AdkLoader } from '@adk/state/loader';
import { IDS, WRITES } from '../fixtures/format-1';
import { setup } from '../../../../tests/offline/setup';

/** Leaves a database as a release with format 1 did. */
async function leaveDatabase(name: string, writes: readonly object[]) {
  const database = await openDB(name, 1, {
    upgrade(made) {
      made.createObjectStore('writes', { keyPath: 'id' });
      made.createObjectStore('ids', { keyPath: 'temp' });
      made.createObjectStore('rows', { keyPath: 'id' }).createIndex('at', 'at');
      made.createObjectStore('session');
    },
  });
  for (const write of writes) await database.put('writes', write);
  for (const id of IDS) await database.put('ids', id);
  return database;
}

describe('stored writes', () => {
  it('open whole from format 1', async () => {
    const { browser, visit, sent } = setup({ versions: true });
    await leaveDatabase(browser.name, WRITES);
    const { writes } = await visit({ user: () => 7 });
    expect(sent.map(({ kind, id, changes }) => [kind, id, changes])).toEqual([
      ['create', undefined, { name: 'Café', picked: new Date(86400000) }],
      ['update', 1, { quantity: 2, parent: 3 }],
      ['remove', 2, undefined],
    ]);
    expect(sent[0].options?.idempotencyKey).toBe(WRITES[0].idempotencyKey);
    expect(writes.error(3)).toMatchObject({ status: 422, fieldErrors: { name: ['Too short.'] } });
  });

  it('of a newer format are left in place, and mentioned', async () => {
    const { browser, visit, sent } = setup();
    const database = await leaveDatabase(browser.name, [{ ...WRITES[0], version: 2 }]);
    const { outbox, writes } = await visit({ user: () => 7 });
    await writes.update(1, { quantity: 2 });
    await browser.settle();
    expect([outbox.storageProblem(), sent.length]).toEqual(['unreadable', 1]);
    expect(await database.getAllKeys('writes')).toEqual(['a']);
  });
});

describe('storage that fails', () => {
  it('is said to be full, and the write still goes out', async () => {
    const { browser, visit, stored } = setup();
    const { outbox, writes, tab } = await visit();
    await browser.setOnline(false);
    const put = vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(() => {
      throw new DOMException('No room.', 'QuotaExceededError');
    });
    void writes.update(1, { quantity: 2 });
    await browser.settle();
    expect(outbox.storageProblem()).toBe('full');
    expect(tab.app.injector.get(ADK_WRITES).pending()[0].outbox).toBeUndefined();
    await browser.setOnline(true);
    expect(stored()[0]).toBe('Apple 2');
    put.mockRestore();
    await writes.update(1, { quantity: 3 });
    expect(outbox.storageProblem()).toBeNull();
  });

  it('is said to be unavailable, and the write still goes out', async () => {
    const { visit } = setup();
    vi.spyOn(indexedDB, 'open').mockImplementation(() => {
      throw new DOMException('Denied.', 'SecurityError');
    });
    const { outbox, writes } = await visit();
    expect(await writes.update(1, { quantity: 2 })).toMatchObject({ ok: true });
    expect(outbox.storageProblem()).toBe('unavailable');
  });
});

describe('the last rows read', () => {
  it('are shown offline as old, with the edits since, until the server is back', async () => {
    const { browser, visit, server, wait } = setup();
    const first = await visit();
    await first.writes.update(1, { quantity: 2 });
    await wait(1);
    first.tab.close();
    await browser.setOnline(false);
    server.answer({ kind: 'remove', id: 3 });

    const { shown, outbox } = await visit();
    expect([shown(), outbox.oldRowsFrom()]).toEqual([
      ['Apple 2', 'Pear 1', 'Plum 1'],
      expect.any(Date),
    ]);
    await browser.setOnline(true);
    expect([shown(), outbox.oldRowsFrom()]).toEqual([['Apple 2', 'Pear 1'], null]);
  });

  it("are kept from a user's first reply, which comes before storage has opened", async () => {
    const { browser, visit } = setup();
    (await visit({ user: () => 'first' })).tab.close();
    await browser.setOnline(false);
    expect((await visit({ user: () => 'first' })).shown()).toEqual(['Apple 1', 'Pear 1', 'Plum 1']);
  });

  it('are deleted when another user signs in', async () => {
    const { browser, visit } = setup();
    (await visit({ user: () => 'first' })).tab.close();
    await browser.setOnline(false);
    (await visit({ user: () => 'firstborn' })).tab.close();
    expect((await visit({ user: () => 'first' })).shown()).toEqual([]);
  });

  it.each([
    ['for another user', { user: signal('second') }, {}],
    ['if they are too many', {}, { keepRows: 2 }],
  ])('are not shown %s', async (_, later, first) => {
    const { browser, visit } = setup();
    (await visit({ user: () => 'first', ...first })).tab.close();
    await browser.setOnline(false);
    const { shown, collection } = await visit({ user: () => 'first', ...later });
    expect([shown(), collection.piece(AdkLoader).error()?.kind]).toEqual([[], 'network']);
  });
});
