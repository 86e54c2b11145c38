import { inject, InjectionToken, PLATFORM_ID, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Observable, Subject } from 'rxjs';
import { describe, expect, it, vi } from 'vitest';
import { AdkError } from '@adk/state';
import { AdkCache } from '@adk/state/cache';
import { AdkList } from '@adk/state/list';
import { AdkLive, provideAdkLive, type AdkLiveEvent } from '@adk/state/live';
import { AdkLoader } from '@adk/state/loader';
import { AdkLocalView, provideAdkLocalView } from '@adk/state/local';
import { AdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { AdkRecord } from '@adk/state/record';
import { AdkSort } from '@adk/state/sort';
import { fakeSource, mountDirective } from '@adk/state/testing';
import { AdkWindow } from '@adk/state/window';
import { range } from '../../../../tests/collection';
import {
  LOCAL,
  PAGED,
  pass,
  put,
  setHidden,
  setup,
  useFakeTime,
  type Row,
} from '../../../../tests/live';
import { openCollection } from '../../../../tests/screens';

const version = 'v';

describe('changes', () => {
  it('land together in the next frame, without a reload of a local view', async () => {
    const { send, names, loads, live } = await setup();
    send(put(1, 'a'), put(4, 'new'), { type: 'remove', id: 2 }, put(1, 'b'));
    expect(names()).toEqual(['row 1', 'row 2', 'row 3']);
    await pass();
    expect(names()).toEqual(['b', 'row 3', 'new']);
    await pass(5000);
    expect([loads(), live.status()]).toEqual([1, 'live']);
  });

  it('land under a pending edit', async () => {
    const { send, source, collection } = await setup();
    source.hold();
    void collection.piece(AdkMutations).update(1, { name: 'mine' });
    send(put(1, 'theirs', 2));
    await pass();
    expect(collection.piece(AdkList).get(1)).toEqual({ id: 1, name: 'mine', v: 2 });
  });

  it('reach a record, and other screens on the resource', async () => {
    const { send, source, collection } = await setup([AdkRecord], { bindings: { adkId: 2 } });
    const list = openCollection(source, { pieces: LOCAL }).collection.piece(AdkList);
    await pass();
    send(put(2, 'edited'));
    await pass();
    expect([collection.piece(AdkRecord).value()?.name, list.get(2)?.name]).toEqual([
      'edited',
      'edited',
    ]);
    send({ type: 'remove', id: 2 });
    await pass();
    expect(collection.piece(AdkRecord).status()).toBe('removed');
  });

  it.each([null, { type: 'put', row: {} }, { type: 'put' }, { type: 'remove' }, { type: 'what' }])(
    'that cannot be used, as %j, are said and made up for by a reload',
    async (event) => {
      const { send, live, loads, names } = await setup();
      send(event as never);
      await pass();
      send(put(1, 'next'));
      await pass();
      expect([live.error()?.kind, loads(), names()[0]]).toEqual(['invalid-reply', 2, 'next']);
    },
  );

  it('of one resource never reach the next', async () => {
    useFakeTime();
    const key = signal('a');
    const streams = { a: new Subject<AdkLiveEvent<Row>>(), b: new Subject<AdkLiveEvent<Row>>() };
    const STREAMS = new InjectionToken('streams', { factory: () => streams });
    const source = { ...fakeSource<Row>([{ id: 1, name: 'loaded' }]), key };
    const provider = provideAdkLive((resource) => inject(STREAMS)[resource as 'a']);
    const { collection } = openCollection(source, {
      pieces: [...LOCAL, AdkLive],
      providers: [provider],
    });
    await pass();
    streams.a.next(put(1, 'of a'));
    key.set('b');
    await pass();
    expect([streams.a.observed, streams.b.observed]).toEqual([false, true]);
    expect(collection.piece(AdkList).get(1)?.name).toBe('loaded');
  });

  it('cost a few comparisons each under a sort of many local rows', async () => {
    const compare = vi.fn((a: Row, b: Row) => (a.name < b.name ? -1 : +(a.name > b.name)));
    const providers = [
      provideAdkLocalView<Row>({ comparators: { name: compare }, pageSize: 10_000 }),
    ];
    const { send, collection, loads } = await setup([...LOCAL, AdkPagination], {
      count: 10_000,
      providers,
    });
    collection.piece(AdkSort).set([{ key: 'name', direction: 'asc' }]);
    const view = collection.piece(AdkLocalView);
    view.rows();
    compare.mockClear();
    for (const frame of range(0, 49)) {
      send(...range(1, 20).map((n) => put(frame * 200 + n, `z ${n}`)));
      await pass();
      view.rows();
    }
    send(put(77, 'a'));
    await pass();
    expect([view.rows()[0].id, loads()]).toEqual([77, 1]);
    expect(compare.mock.calls.length).toBeLessThan(30_000);
  });
});

describe('the echo of an own write', () => {
  it('makes no second row before the reply, even if the server changed the values', async () => {
    const { send, source, collection, names, loads } = await setup();
    source.hold();
    void collection.piece(AdkMutations).create({ name: ' new ' });
    send(put(4, 'new'), put(1, 'other'));
    await pass(500);
    expect(names().sort()).toEqual([' new ', 'other', 'row 2', 'row 3']);
    source.releaseAll();
    await pass();
    expect(names().sort()).toEqual(['new', 'other', 'row 2', 'row 3']);
    expect(loads()).toBe(1);
  });

  it("is not waited for for ever: a hung create lets others' rows through", async () => {
    const { send, source, collection, names } = await setup();
    source.hold();
    void collection.piece(AdkMutations).create({ name: 'mine' });
    send(put(9, 'theirs'));
    await pass(3100);
    expect(names()).toContain('theirs');
  });

  it('may be followed by a newer change, which a slow reply does not undo', async () => {
    const { send, source, collection, names } = await setup(LOCAL, { version });
    const stored = { id: 1, name: 'mine', v: 2 };
    let answer!: (row: Row) => void;
    await source.update(1, { name: 'theirs', v: 3 });
    vi.spyOn(source, 'update').mockReturnValue(new Promise((resolve) => (answer = resolve)));
    void collection.piece(AdkMutations).update(1, { name: 'mine' });
    send({ type: 'put', row: stored }, put(1, 'theirs', 3));
    await pass();
    answer(stored);
    await pass(2000);
    expect(names()[0]).toBe('theirs');
  });

  it('of a remove may come after an older put, which does not bring the row back', async () => {
    const { send, collection, names } = await setup();
    await collection.piece(AdkMutations).remove(2);
    send(put(2, 'late'));
    await pass();
    expect(names()).toEqual(['row 1', 'row 3']);
  });
});

describe('with a version field', () => {
  it.each([
    [9, 10],
    ['9', '10'],
    ['2025-03-01T10:00:00Z', '2025-03-01T10:00:00.5Z'],
  ])('drops a late %j and a repeated %j', async (older, newer) => {
    const { send, names } = await setup(LOCAL, { version });
    send(put(1, 'new', newer), put(1, 'late', older));
    await pass();
    send(put(1, 'repeated', newer));
    await pass();
    expect(names()[0]).toBe('new');
  });

  it('neither shows nor reloads for a change that the last load had already', async () => {
    const { send, names, loads, collection } = await setup(PAGED, { version });
    collection.piece(AdkSort).set([{ key: 'name', direction: 'asc' }]);
    await pass();
    send(put(1, 'late', 0));
    await pass(2000);
    expect([names()[0], loads()]).toEqual(['row 1', 2]);
  });

  it.each([
    ['list', LOCAL, {}],
    ['window', [AdkList, AdkWindow], {}],
    ['record', [AdkRecord], { adkId: 1 }],
  ])('keeps the newer of a slow load and a change, in a %s', async (kind, pieces, bindings) => {
    const { send, source, collection } = await setup(pieces, { version, bindings });
    const race = async (event: AdkLiveEvent<Row>) => {
      source.hold();
      void collection.refresh();
      send(event);
      await pass();
      source.releaseAll();
      await pass();
      return (
        kind === 'record' ? collection.piece(AdkRecord).value() : collection.piece(AdkList).get(1)
      )?.name;
    };
    expect(await race(put(1, 'event', 2))).toBe('event');
    source.hold(false);
    await source.update(1, { name: 'load', v: 4 });
    expect(await race(put(1, 'late event', 3))).toBe('load');
  });

  it.each([0, 16])('keeps a row removed when an older put follows after %i ms', async (wait) => {
    const { send, source, names } = await setup(LOCAL, { version });
    await source.remove(2);
    source.hold();
    send({ type: 'remove', id: 2 });
    await pass(wait);
    send(put(2, 'late', 2));
    await pass();
    expect(names()).toEqual(['row 1', 'row 3']);
  });

  it('asks the server about a put after a remove, and follows a row that is back', async () => {
    const { send, names } = await setup(LOCAL, { version });
    send({ type: 'remove', id: 2 }, put(2, 'row 2', 2));
    await pass(16);
    await pass(2000);
    expect(names()).toEqual(['row 1', 'row 2', 'row 3']);
    send(put(2, 'edited', 3));
    await pass();
    expect(names()[1]).toBe('edited');
  });

  it('needs no reload to order a remove that has a version', async () => {
    const { send, names, loads } = await setup(LOCAL, { version });
    const remove = { type: 'remove', id: 2, version: 3 } as const;
    send(remove, put(2, 'late', 2));
    await pass();
    expect(names()).toEqual(['row 1', 'row 3']);
    send(put(2, 'back', 4), remove);
    await pass(2000);
    expect([names(), loads()]).toEqual([['row 1', 'row 3', 'back'], 1]);
  });
});

describe('reloads', () => {
  it.each([
    ['page', PAGED],
    ['cached page', [...PAGED, AdkCache]],
    ['window', [AdkList, AdkSort, AdkWindow]],
  ])('bring a %s right, one a second however fast changes come', async (_, pieces) => {
    const { send, source, collection, loads } = await setup(pieces);
    collection.piece(AdkSort).set([{ key: 'id', direction: 'desc' }]);
    await pass();
    const before = loads();
    for (const id of range(4, 303)) {
      send({ type: 'put', row: await source.create({ id, name: 'new' }) });
      await pass(10);
    }
    await pass(1100);
    expect(loads() - before).toBeLessThanOrEqual(5);
    expect([collection.piece(AdkList).ids()[0], collection.total()]).toEqual([303, 303]);
  });

  it.each([
    ['page', PAGED],
    ['cached page', [...PAGED, AdkCache]],
    ['window', [AdkList, AdkWindow]],
  ])('of a %s let a slow one finish', async (_, pieces) => {
    const { send, source, collection, loads } = await setup(pieces);
    const row = await source.create({ name: 'new' });
    source.hold();
    for (const id of range(row.id, 8)) {
      send(put(id, 'new'));
      await pass(1000);
    }
    expect(loads()).toBe(2);
    source.releaseAll();
    await pass();
    expect([collection.total(), loads()]).toEqual([4, 3]);
  });

  it('of a local view come to an end while rows keep coming', async () => {
    const { send, source, collection, loads, names } = await setup();
    source.hold();
    void collection.piece(AdkLoader).load();
    send(put(4, 'new'));
    await pass();
    source.releaseAll();
    await pass(2000);
    expect([loads(), names()[3]]).toEqual([2, 'new']);
  });

  it('come at intervals without any stream, and not while the tab is hidden', async () => {
    useFakeTime();
    const source = fakeSource<Row>([]);
    const every = signal(5000);
    openCollection(source, { pieces: [...PAGED, AdkLive], bindings: { adkRefreshEvery: every } });
    await pass(10_000);
    expect(source.requests).toHaveLength(3);
    setHidden(true);
    await pass(60_000);
    expect(source.requests).toHaveLength(3);
    setHidden(false);
    every.set(0);
    await pass(60_000);
    expect(source.requests).toHaveLength(4);
  });
});

describe('the connection', () => {
  it('comes back after an error, and catches up', async () => {
    const { streams, live, source, names } = await setup();
    const error = new AdkError('network', 'Lost.');
    streams[0].error(error);
    expect([live.status(), live.error()]).toEqual(['reconnecting', error]);
    await source.update(1, { name: 'missed' });
    await pass(1000);
    expect([live.status(), live.error(), names()[0]]).toEqual(['live', null, 'missed']);
  });

  it('waits longer after each failure, up to 30 s, and afresh after a steady spell', async () => {
    const random = vi.spyOn(Math, 'random').mockReturnValue(0);
    const { streams } = await setup();
    const waitAfterError = async () => {
      const [count, start] = [streams.length, Date.now()];
      streams.at(-1)!.error(new Error());
      while (streams.length === count) await vi.advanceTimersByTimeAsync(1000);
      return (Date.now() - start) / 1000;
    };
    const waits: number[] = [];
    while (waits.length < 7) waits.push(await waitAfterError());
    await pass(11_000);
    waits.push(await waitAfterError());
    random.mockRestore();
    expect(waits).toEqual([1, 2, 4, 8, 16, 30, 30, 1]);
  });

  it('does not wait once the browser is online, or when asked', async () => {
    const { streams, live } = await setup();
    streams[0].error(new Error());
    window.dispatchEvent(new Event('online'));
    streams[1].error(new Error());
    live.reconnect();
    expect([streams.length, live.status()]).toEqual([3, 'live']);
    await pass(60_000);
    expect(streams).toHaveLength(3);
  });

  it('does not trust its connection once the browser is offline', async () => {
    const { streams } = await setup();
    window.dispatchEvent(new Event('offline'));
    expect(streams.map(({ observed }) => observed)).toEqual([false, true]);
  });

  it('reloads when a stream opens, unless it has resumed', async () => {
    useFakeTime();
    const events = new Subject<AdkLiveEvent<Row>>();
    const adkChanges = new Observable((subscriber) => {
      subscriber.next({ type: 'connecting' });
      return events.subscribe(subscriber);
    });
    const source = fakeSource<Row>([]);
    const live = openCollection(source, {
      pieces: [...PAGED, AdkLive],
      bindings: { adkChanges },
    }).collection.piece(AdkLive);
    await pass();
    expect(live.status()).toBe('connecting');
    events.next({ type: 'open' });
    await pass(2000);
    live.reconnect();
    events.next({ type: 'open', resumed: true });
    await pass(2000);
    expect([live.status(), source.requests.length]).toEqual(['live', 2]);
  });

  it('rests while the tab is hidden, and then catches up', async () => {
    const { streams, live, source, names, send } = await setup();
    send(put(1, 'before hiding'));
    setHidden(true);
    expect([live.status(), streams[0].observed]).toEqual(['resting', false]);
    await source.update(1, { name: 'missed' });
    setHidden(false);
    await pass(1000);
    expect([live.status(), names()[0]]).toEqual(['live', 'missed']);
  });

  it('stays closed once its stream has completed', async () => {
    const { streams, live } = await setup();
    streams[0].complete();
    await pass(60_000);
    expect([live.status(), streams.length]).toEqual(['idle', 1]);
  });

  it('ends with its element, timers and listeners too', async () => {
    const { streams, close, send, loads, live } = await setup(PAGED, {
      bindings: { adkRefreshEvery: 1000 },
    });
    send(put(9, 'new'));
    streams[0].error(new Error());
    close();
    live.reconnect();
    setHidden(false);
    await pass(100);
    expect([vi.getTimerCount(), streams.length, loads()]).toEqual([0, 1, 1]);
  });

  it('is not made on a server', async () => {
    TestBed.configureTestingModule({ providers: [{ provide: PLATFORM_ID, useValue: 'server' }] });
    const { streams, live, loads } = await setup(PAGED, { bindings: { adkRefreshEvery: 1000 } });
    await pass(5000);
    expect([streams.length, live.status(), loads()]).toEqual([0, 'idle', 1]);
  });

  it('is not made by a piece that a test has replaced', async () => {
    TestBed.overrideDirective(AdkLive, {
      set: { providers: [{ provide: AdkLive, useValue: {} }] },
    });
    const { streams, loads } = await setup(PAGED, { bindings: { adkRefreshEvery: 1000 } });
    await pass(5000);
    expect([streams.length, loads()]).toEqual([0, 1]);
  });
});

describe('mistakes', () => {
  it('are named', () => {
    expect(() => provideAdkLive(new Subject() as never)).toThrow(
      'provideAdkLive: changes is an object',
    );
    expect(() => provideAdkLive(() => new Subject(), { reloadGap: -1 })).toThrow('reloadGap is -1');
    const providers = [provideAdkLive(() => undefined as never)];
    expect(() => mountDirective(AdkLive, { providers })).toThrow(
      'the stream of changes is undefined',
    );
  });
});
