import { signal } from '@angular/core';
import { describe, expect, it } from 'vitest';
import { provideAdkSource } from '@adk/state';
import { ADK_WRITES, provideAdkSourceWrapper } from '@adk/state/collection';
import { AdkOutbox } from '@adk/state/offline';
import { AdkUndo } from '@adk/state/undo';
import { lost, refusal, Server, type Item } from '../../../../tests/offline/server';
import { never, setup } from '../../../../tests/offline/setup';

describe('writes made offline', () => {
  it('show as waiting, survive a reload, and go out in order', async () => {
    const { browser, visit, sent, stored } = setup();
    const first = await visit();
    await browser.setOnline(false);
    void first.writes.update(2, { quantity: 5 });
    void first.writes.create({ name: 'Fig', quantity: 2 });
    void first.writes.remove(1);
    await browser.settle();
    expect(first.outbox.online()).toBe(false);
    expect(first.tab.app.injector.get(ADK_WRITES).pending()).toMatchObject(
      Array(3).fill({ outbox: 'waiting' }),
    );
    first.tab.close();

    const { outbox, shown } = await visit();
    expect(outbox.waiting().map(({ operation }) => operation)).toEqual([
      'update',
      'create',
      'remove',
    ]);
    expect(shown()).toEqual(['Pear 5', 'Plum 1', 'Fig 2']);
    await browser.setOnline(true);
    expect(sent.map(({ kind }) => kind)).toEqual(['update', 'create', 'remove']);
    expect([shown(), outbox.waiting()]).toEqual([stored(), []]);
    expect(stored()).toEqual(['Pear 5', 'Plum 1', 'Fig 2']);
  });

  it('go out after their screen has closed, and after a reload on another screen', async () => {
    const { browser, visit, source, stored } = setup();
    const { writes, close, tab } = await visit();
    await browser.setOnline(false);
    void writes.update(1, { quantity: 2 });
    close();
    await browser.setOnline(true);
    expect(stored()).toContain('Apple 2');

    const second = await visit();
    tab.close();
    await browser.setOnline(false);
    void second.writes.update(1, { quantity: 3 });
    await browser.settle();
    second.tab.close();
    await browser.openTab({ sources: [() => source] });
    await browser.setOnline(true);
    expect(stored()).toContain('Apple 3');
  });

  it.each([false, true])('get the real id of a new row (reload in between: %s)', async (reload) => {
    const { browser, visit, openList, sourceOf, server, intercept } = setup();
    const crates = new Server([]);
    const open = async () => {
      const fruit = await visit();
      return { fruit, crate: await openList(fruit.tab, [], sourceOf(crates, 'crates')) };
    };
    const { fruit, crate } = await open();
    await browser.setOnline(false);
    void fruit.writes.create({ name: 'Fig' });
    const temp = fruit.list.ids().at(-1)!;
    void fruit.writes.update(temp, { quantity: 9 });
    void crate.writes.create({ name: 'Crate', parent: temp });
    if (reload) intercept.push((call) => server.answer(call), never);
    await browser.setOnline(true);
    if (reload) {
      fruit.tab.close();
      await open();
    }
    expect(server.rows.get(4)).toMatchObject({ name: 'Fig', quantity: 9 });
    expect([server.rows.size, [...crates.rows.values()]]).toMatchObject([4, [{ parent: 4 }]]);
  });

  it('end at 3 after 2 and 3, with online and focus together and a reload in mid-send', async () => {
    const { browser, visit, server, sent, intercept, stored } = setup({ versions: true });
    const { writes, tab } = await visit();
    await browser.setOnline(false);
    void writes.update(1, { quantity: 2 });
    void writes.update(1, { quantity: 3 });
    await browser.settle();
    intercept.push((call) => (server.answer(call), never()));
    const online = browser.setOnline(true);
    tab.window.dispatchEvent(new Event('focus'));
    await online;
    expect(sent).toHaveLength(1);
    tab.close();

    const { shown, outbox } = await visit();
    expect([stored()[0], shown()[0], outbox.refused()]).toEqual(['Apple 3', 'Apple 3', []]);
    expect(server.applied.map(({ changes }) => changes)).toEqual([
      { quantity: 2 },
      { quantity: 3 },
    ]);
  });

  it('are a conflict if someone else has changed the row, also after a reload', async () => {
    const { browser, visit, server, stored } = setup({ versions: true });
    const first = await visit();
    await browser.setOnline(false);
    void first.writes.update(1, { quantity: 2 });
    await browser.settle();
    first.tab.close();
    server.answer({ kind: 'update', id: 1, changes: { quantity: 7 } });
    await browser.setOnline(true);

    const { writes } = await visit();
    expect(writes.error(1)?.conflict).toMatchObject({
      theirs: { quantity: 7 },
      mine: { quantity: 2 },
    });
    void writes.retry(1);
    await browser.settle();
    expect(stored()[0]).toBe('Apple 2');
  });

  it.each([false, true])(
    "do not overwrite a colleague's change through one of `sources` (it has versions: %s)",
    async (versions) => {
      const { browser, visit, openList, source, server, sent, stored } = setup({ versions: true });
      const first = await visit();
      await browser.setOnline(false);
      void first.writes.update(1, { quantity: 2 });
      await browser.settle();
      first.tab.close();
      server.answer({ kind: 'update', id: 1, changes: { quantity: 7 } });

      const tab = await browser.openTab({
        sources: [() => ({ ...source, supports: { versions } })],
      });
      await browser.setOnline(true);
      expect(sent).toHaveLength(versions ? 1 : 0);
      const { writes } = await openList(tab);
      expect([stored()[0], writes.error(1)?.kind]).toEqual(['Apple 7', 'conflict']);
    },
  );

  it("go through a screen's wrappers if `sources` has its providers", async () => {
    const { browser, visit, source, stored } = setup();
    const first = await visit();
    await browser.setOnline(false);
    void first.writes.create({ name: 'Fig' });
    await browser.settle();
    first.tab.close();

    const byTheDozen = provideAdkSourceWrapper<Item>(() => (next) => ({
      ...next,
      create: (draft, options) => next.create!({ ...draft, quantity: 12 }, options),
    }));
    await browser.openTab({ sources: [[provideAdkSource(() => source), byTheDozen]] });
    await browser.setOnline(true);
    expect(stored().at(-1)).toBe('Fig 12');
  });

  it('can be discarded, a new row together with its edits', async () => {
    const { browser, visit, sent } = setup();
    const { writes, list, outbox, shown } = await visit();
    await browser.setOnline(false);
    void writes.create({ name: 'Fig' });
    void writes.update(list.ids().at(-1)!, { quantity: 9 });
    await browser.settle();
    await outbox.discard(outbox.waiting()[0].id);
    await browser.setOnline(true);
    expect([shown().length, outbox.waiting(), sent]).toEqual([3, [], []]);
  });

  it('keep a removal that can be undone from the server, and send it after a crash', async () => {
    const { browser, visit, sent, wait } = setup();
    const { writes, collection, tab } = await visit({}, [AdkUndo]);
    void writes.remove(1);
    await wait(1000);
    collection.piece(AdkUndo).undo();
    void writes.remove(2);
    await wait(1000);
    expect(sent).toEqual([]);
    await browser.setOnline(false);
    tab.close();
    await visit({}, [AdkUndo]);
    await browser.setOnline(true);
    expect(sent).toMatchObject([{ kind: 'remove', id: 2 }]);
  });
});

describe('a try that fails', () => {
  it('is repeated with the same key, after longer and longer waits', async () => {
    const { visit, server, sent, intercept, wait } = setup();
    const { writes, outbox, shown } = await visit();
    intercept.push(
      (call) => (server.answer(call), lost()),
      lost,
      () => refusal(503),
    );
    const result = writes.create({ name: 'Fig', quantity: 2 });
    const counts: number[] = [];
    for (const time of [700, 300, 1000, 1000, 4000]) counts.push((await wait(time), sent.length));
    expect(counts).toEqual([1, 2, 2, 3, 4]);
    expect(new Set(sent.map(({ options }) => options?.idempotencyKey)).size).toBe(1);
    expect(sent[0].options?.idempotencyKey).toMatch(/^[\da-f-]{36}$/);
    expect([await result, outbox.online()]).toEqual([{ ok: true, id: 4 }, true]);
    expect(shown().filter((row) => row === 'Fig 2')).toHaveLength(1);
  });

  it('shows its new row once after a reload, if the server has stored it', async () => {
    const { browser, visit, server, intercept } = setup();
    const first = await visit();
    intercept.push((call) => (server.answer(call), lost()), never);
    void first.writes.create({ name: 'Fig', quantity: 2 });
    void first.writes.create({ name: 'Apple', quantity: 1 });
    await browser.settle();
    first.tab.close();
    // The second is like an older row, but was never sent.
    expect((await visit()).shown()).toEqual(['Apple 1', 'Pear 1', 'Plum 1', 'Fig 2', 'Apple 1']);
  });

  it('is kept if it is refused, and blocks only what depends on it', async () => {
    const { browser, visit, intercept, stored, server } = setup();
    const first = await visit();
    await browser.setOnline(false);
    void first.writes.create({ name: '', quantity: 1 });
    const temp = first.list.ids().at(-1)!;
    void first.writes.update(1, { parent: temp });
    void first.writes.update(2, { quantity: 5 });
    intercept.push(() => refusal(422, { fieldErrors: { name: ['Enter a name.'] } }));
    await browser.setOnline(true);
    expect(stored()).toEqual(['Apple 1', 'Pear 5', 'Plum 1']);
    first.tab.close();

    const { writes, outbox } = await visit();
    expect([outbox.refused().length, outbox.waiting().length]).toEqual([1, 1]);
    expect(writes.error(temp)?.fieldErrors).toEqual({ name: ['Enter a name.'] });
    void writes.retry(temp, { name: 'Fig' });
    await browser.settle();
    expect([stored().at(-1), server.rows.get(1)?.parent]).toEqual(['Fig 1', 4]);
    expect([outbox.refused(), outbox.waiting()]).toEqual([[], []]);
  });

  it.each(['open', 'closed', 'reloaded'])(
    'is repeated if the user has already mended the refused field of a new row (screen: %s)',
    async (screen) => {
      const { browser, visit, intercept, stored, wait } = setup();
      const { writes, list, close, tab } = await visit();
      await browser.setOnline(false);
      void writes.create({ name: 'F', quantity: 1 });
      void writes.update(list.ids().at(-1)!, { name: 'Fig' });
      await browser.settle();
      if (screen === 'closed') close();
      if (screen === 'reloaded') tab.close();
      const { outbox } = screen === 'reloaded' ? await visit() : tab;
      intercept.push(() => refusal(422, { fieldErrors: { name: ['Too short.'] } }), lost);
      await browser.setOnline(true);
      expect(outbox.waiting()).toMatchObject([{ operation: 'create', changes: { name: 'Fig' } }]);
      await wait(1000);
      expect([stored().slice(3), outbox.refused(), outbox.waiting()]).toEqual([['Fig 1'], [], []]);
    },
  );

  it.each([
    ['another field', { quantity: 2 }, 1],
    ['that field, but not enough', { name: 'Fi' }, 2],
  ])('stays refused if the user has changed %s', async (_, changes, tries) => {
    const { browser, visit, intercept, sent } = setup();
    const { writes, list } = await visit();
    await browser.setOnline(false);
    void writes.create({ name: 'F', quantity: 1 });
    void writes.update(list.ids().at(-1)!, changes);
    intercept.push(...Array(3).fill(() => refusal(422, { fieldErrors: { name: ['Too short.'] } })));
    await browser.setOnline(true);
    expect([sent.length, writes.errors()]).toMatchObject([tries, [{ changes }]]);
  });

  it('leaves storage when it is dismissed', async () => {
    const { browser, visit, intercept } = setup();
    const { writes, tab } = await visit();
    intercept.push(() => refusal(403));
    await writes.update(1, { quantity: 2 });
    writes.dismiss(1);
    await browser.settle();
    tab.close();
    expect((await visit()).outbox.refused()).toEqual([]);
  });

  it('counts as refused after four server errors, and lets the others go', async () => {
    const { visit, intercept, stored, wait } = setup();
    const { writes, outbox } = await visit();
    intercept.push(...Array(4).fill(() => refusal(500)));
    void writes.update(1, { quantity: 2 });
    void writes.update(2, { quantity: 2 });
    for (const time of [1000, 2000, 4000]) await wait(time);
    expect(outbox.refused()).toMatchObject([{ rowId: 1, error: { status: 500 } }]);
    expect(stored()).toEqual(['Apple 1', 'Pear 2', 'Plum 1']);
  });
});

describe('two tabs', () => {
  it.each(['Web Locks', 'pings'])('send each write once, with %s', async (means) => {
    const { browser, visit, sent, wait } = setup();
    if (means === 'pings') delete browser.navigator.locks;
    const [maker, second, third] = [await visit(), await visit(), await visit()];
    await browser.setOnline(false);
    void maker.writes.create({ name: 'Fig' });
    await wait(7000);
    expect(second.outbox.waiting()).toHaveLength(1);
    maker.tab.close();
    await wait(7000);
    await browser.setOnline(true);
    expect([sent.length, second.outbox.waiting(), third.outbox.waiting()]).toEqual([1, [], []]);
  });

  it('keep the order of their writes to one row', async () => {
    const { browser, visit, sent } = setup();
    const [one, two] = [await visit(), await visit()];
    await browser.setOnline(false);
    for (const [{ writes }, quantity] of [
      [two, 2],
      [one, 3],
      [two, 4],
    ] as const) {
      void writes.update(1, { quantity });
      await browser.settle();
    }
    await browser.setOnline(true);
    expect(sent.map(({ changes }) => changes?.quantity)).toEqual([2, 3, 4]);
  });
});

describe('a login', () => {
  it('pauses the queue when it has expired, until a flush', async () => {
    const { visit, intercept, sent, wait, stored } = setup();
    const { writes, outbox } = await visit();
    intercept.push(() => refusal(401));
    void writes.update(1, { quantity: 2 });
    void writes.update(2, { quantity: 2 });
    await wait(120_000);
    expect([sent.length, outbox.signedOut(), outbox.waiting().length]).toEqual([1, true, 2]);
    await outbox.flush();
    expect([stored(), outbox.signedOut()]).toEqual([['Apple 2', 'Pear 2', 'Plum 1'], false]);
  });

  it("neither sends nor shows another user's writes", async () => {
    const { browser, visit, sent } = setup();
    const user = signal<string | null>('first');
    const { writes, outbox, shown } = await visit({ user });
    await browser.setOnline(false);
    void writes.update(1, { quantity: 2 });
    user.set('second');
    await browser.setOnline(true);
    expect([sent, outbox.waiting(), shown()[0]]).toEqual([[], [], 'Apple 1']);
    user.set(null);
    await browser.settle();
    expect(sent).toEqual([]);
    user.set('first');
    await browser.settle();
    expect([sent.length, shown()[0]]).toEqual([1, 'Apple 2']);
  });

  it("does not repeat another user's mended row", async () => {
    const { browser, visit, intercept, sent } = setup();
    const user = signal('first');
    const { writes, list, outbox } = await visit({ user });
    await browser.setOnline(false);
    void writes.create({ name: 'F' });
    void writes.update(list.ids().at(-1)!, { name: 'Fig' });
    intercept.push(() => (user.set('second'), refusal(422, { fieldErrors: { name: ['No.'] } })));
    await browser.setOnline(true);
    expect([sent.length, outbox.waiting()]).toEqual([1, []]);
  });

  it('in another tab stops this one, since tabs share their cookies', async () => {
    const { browser, visit, sent } = setup();
    const { writes, outbox } = await visit({ user: () => 'first' });
    await browser.setOnline(false);
    void writes.update(1, { quantity: 2 });
    await visit({ user: () => 'second' });
    await browser.setOnline(true);
    expect([sent, outbox.signedOut()]).toEqual([[], true]);
  });
});

it('asks for a key if the source has none', async () => {
  const { browser, source } = setup();
  const tab = await browser.openTab();
  const open = () => (
    tab.open({ ...source, key: undefined }, { pieces: [AdkOutbox] }),
    tab.app.tick()
  );
  expect(open).toThrow(/Bind adkOutboxKey/);
});
