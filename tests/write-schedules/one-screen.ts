import type { Provider, Type } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { expect } from 'vitest';
import type { ID } from '@adk/state';
import { AdkFilter } from '@adk/state/filter';
import { AdkMutations, provideAdkMutations } from '@adk/state/mutations';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import { fakeSource } from '@adk/state/testing';
import { drain, mountCollection, range } from '../collection';

/** `tag` names a row whatever its id. Every write sets `a` or `b` to a number never used before. */
interface Item {
  id: ID;
  tag: number;
  a: number;
  b: number;
}

const USER = ['create', 'update', 'update', 'update', 'remove', 'remove', 'select'] as const;
const PAGING = ['page', 'page', 'load', 'more', 'sort', 'filter', 'render', 'render'] as const;
const SERVER = ['apply', 'apply', 'release', 'release', 'release', 'release', 'fail'] as const;

const schedules = fc.record({
  count: fc.nat(9),
  optimistic: fc.constantFrom(true, true, true, false),
  steps: fc.array(fc.tuple(fc.constantFrom(...USER, ...PAGING, ...SERVER), fc.nat(59)), {
    maxLength: 40,
    size: 'max',
  }),
});

/** A server on which a write can take effect well before its reply arrives. */
function slowServer(rows: Item[]) {
  const store = fakeSource(rows, { hold: true, ignoreAbort: true });
  const replies: (() => void)[] = [];
  const server = {
    store,
    replies,
    slow: false,
    source: { ...store, key: () => 'items' },
  };
  for (const kind of ['create', 'update', 'remove']) {
    server.source[kind] = (...args: unknown[]) =>
      store[kind](...args).finally(
        () => server.slow && new Promise<void>((deliver) => replies.push(deliver)),
      );
  }
  return server;
}

/**
 * Plays random schedules of writes, loads and page turns against delayed, reordered and failed
 * replies, and checks what is on screen after each step and at rest.
 */
export async function checkWriteSchedules(
  numRuns: number,
  extras: { directives?: Type<object>[]; providers?: Provider[] } = {},
) {
  const property = fc.asyncProperty(schedules, async ({ count, optimistic, steps }) => {
    TestBed.resetTestingModule();
    const seed = range(1, count).map((id) => ({ id, tag: id, a: id, b: 0 }));
    const server = slowServer(seed);
    const { store, replies } = server;
    const { fixture, inject, list, pages, loader } = mountCollection<Item>(server.source, {
      inputs: { adkLimit: 3 },
      directives: [AdkMutations, AdkSelection, AdkSort, AdkFilter, ...(extras.directives ?? [])],
      providers: [provideAdkMutations({ optimistic, concurrency: 3 }), extras.providers ?? []],
    });
    const writes = inject<AdkMutations<Item>>(AdkMutations);
    store.releaseAll();
    await drain();

    /** Every write in the order it was made, with its outcome once it has one. */
    const log: { tag: number; changes: Partial<Item> | null; ok?: boolean; born?: true }[] = [];
    const record = (entry: (typeof log)[number], outcome: Promise<{ ok: boolean }>) => {
      log.push(entry);
      void outcome.then(({ ok }) => (entry.ok = ok));
    };
    const checkScreen = () => {
      for (const row of list.items()) {
        const own = log.filter(({ tag }) => tag === row.tag);
        for (const field of ['a', 'b'] as const) {
          const setting = own.filter(({ changes }) => changes && field in changes);
          const source = setting.find(({ changes }) => changes?.[field] === row[field]);
          expect(source?.ok, 'a rejected change shows').not.toBe(false);
        }
        expect(
          list.items().filter(({ tag }) => tag === row.tag),
          'a row shows twice',
        ).toHaveLength(1);
        const live = own.filter(({ ok }) => ok ?? optimistic);
        expect(
          live.some(({ changes }) => !changes),
          'a removed row shows',
        ).toBe(false);
        if (!optimistic && own.some(({ ok }) => ok === undefined)) continue;
        expect(row, 'an edit was undone').toMatchObject(
          Object.assign({}, ...live.map((w) => w.changes)),
        );
      }
    };

    let fresh = 100;
    for (const [action, n] of steps) {
      const row = list.items()[n % list.count()];
      const held = store.pending[n % store.pending.length];
      if (action === 'create') {
        const changes = { tag: ++fresh, a: fresh, b: fresh };
        record({ tag: fresh, changes, born: true }, writes.create(changes, { index: n % 4 }));
      }
      if (action === 'update' && row) {
        const changes = { [n < 30 ? 'a' : 'b']: ++fresh };
        record({ tag: row.tag, changes }, writes.update(row.id, changes));
      }
      if (action === 'remove' && row)
        record({ tag: row.tag, changes: null }, writes.remove(row.id));
      if (action === 'select' && row && !writes.pending(row.id))
        inject(AdkSelection).select(row.id);
      if (action === 'page') pages.goTo(1 + (n % 4));
      if (action === 'load') void loader.load();
      if (action === 'more') void loader.loadMore();
      if (action === 'sort') inject(AdkSort).toggle('a');
      if (action === 'filter') inject(AdkFilter).set('b', n % 2 ? { max: 50 } : null);
      if (action === 'render') TestBed.tick();
      server.slow = action === 'apply';
      if (action === 'release' && n % 2 && replies.length)
        replies.splice(n % replies.length, 1)[0]();
      else if (action === 'release' || action === 'apply') held?.release();
      if (action === 'fail') held?.fail();
      await drain();
      checkScreen();
    }

    server.slow = false;
    store.hold(false);
    [...store.pending].reverse().forEach((request) => request.release());
    replies.forEach((deliver) => deliver());
    await fixture.whenStable();
    if (loader.error()) {
      expect(steps.some(([action]) => action === 'fail')).toBe(true);
      await loader.load();
      await fixture.whenStable();
    }
    checkScreen();

    const query = { sort: inject(AdkSort).keys(), filters: inject(AdkFilter).filters() };
    const { items } = await fakeSource(store.rows).get(query);
    const { from, to } = pages.range();
    expect(list.items()).toEqual(items.slice(from - 1, to));
    expect([pages.total(), list.count() > 0]).toEqual([items.length, items.length > 0]);

    // Writes to one row reach the server in order, so replaying the accepted ones gives its rows.
    const expected = new Map(
      seed.map(({ id, ...fields }) => [fields.tag, fields as Partial<Item>]),
    );
    for (const { tag, changes, ok } of log) {
      if (ok && changes) expected.set(tag, { ...expected.get(tag), ...changes });
    }
    for (const { tag, changes, ok } of log) if (ok && !changes) expected.delete(tag);
    expect(new Map(store.rows.map(({ id, ...fields }) => [fields.tag, fields]))).toEqual(expected);

    const ids = store.rows.map(({ id }) => id);
    expect(ids).toEqual(expect.arrayContaining([...inject(AdkSelection).ids()]));
    expect(JSON.stringify(store.requests)).not.toContain('adk-temp');
    expect(log.filter(({ ok }) => ok === undefined)).toEqual([]);
    expect([writes.pending(), ids.some((id) => writes.pending(id))]).toEqual([false, false]);
  });
  await fc.assert(property, { seed: 4, numRuns });
}
