import { signal } from '@angular/core';
import { describe, expect, it } from 'vitest';
import { AdkError, provideAdkSource, type AdkSource, type ID } from '@adk/state';
import { provideAdkSourceWrapper } from '@adk/state/collection';
import { provideAdkList } from '@adk/state/list';
import { AdkRecord } from '@adk/state/record';
import { fakeSource, mockDirective, mountDirective } from '@adk/state/testing';
import {
  openCollection,
  openList,
  orders,
  render,
  written,
  type Extras,
  type Order,
} from '../../../../tests/screens';

async function open(source: AdkSource<Order>, id: ID | null, extras: Extras = {}) {
  const opened = openCollection(source, {
    ...extras,
    pieces: [AdkRecord],
    bindings: { adkId: id },
  });
  await render();
  return { ...opened, record: opened.collection.piece(AdkRecord) };
}

const refusal = (status: number) => new AdkError('http', 'No.', { status });

describe('reading', () => {
  it('reads one row, with no list', async () => {
    const source = fakeSource(orders(3), { hold: true });
    const { record } = await open(source, '2');
    expect([record.status(), record.value()]).toEqual(['loading', undefined]);
    source.releaseAll();
    await render();
    expect([record.status(), record.value()]).toEqual(['resolved', source.rows[1]]);
    expect(source.requests).toMatchObject([{ kind: 'getOne', id: '2' }]);
  });

  it('asks for nothing without an id, and takes 0 for one', async () => {
    const source = fakeSource([{ id: 0, title: 'zero', total: 0 }]);
    const { record } = await open(source, null);
    expect([record.status(), source.requests]).toEqual(['idle', []]);
    record.id.set(0);
    await render();
    expect(record.value()?.title).toBe('zero');
  });

  it('tells a missing row from a failure, and can try again', async () => {
    const source = fakeSource(orders(1));
    const { record, collection } = await open(source, 9);
    expect([record.status(), record.error()]).toEqual(['not-found', null]);
    source.failNext();
    record.id.set(1);
    await render();
    expect([record.status(), record.error()?.status]).toEqual(['error', 500]);
    await collection.refresh();
    expect([record.status(), record.error()]).toEqual(['resolved', null]);
  });

  it('never shows the last row under the next id, nor its late reply', async () => {
    const source = fakeSource(orders(3), { ignoreAbort: true });
    const { record } = await open(source, 1);
    source.hold();
    record.id.set(2);
    expect([record.status(), record.value()]).toEqual(['loading', undefined]);
    await render();
    record.id.set(3);
    await render();
    const [second, third] = source.pending;
    third.release();
    second.release();
    await render();
    expect([second.aborted, record.value()?.id]).toEqual([true, 3]);
  });

  it('reads the same id anew in another resource', async () => {
    const sources = [fakeSource(orders(1)), fakeSource([{ id: 1, title: 'other', total: 0 }])];
    const shop = signal(0);
    const { record } = await open(
      { ...sources[0], key: () => `/${shop()}`, getOne: (id) => sources[shop()].getOne(id) },
      1,
    );
    shop.set(1);
    expect(record.value()).toBeUndefined();
    await render();
    expect(record.value()?.title).toBe('other');
  });

  it('stops reading when it is closed', async () => {
    const source = fakeSource(orders(1), { hold: true });
    (await open(source, 1)).close();
    expect(source.requests[0].aborted).toBe(true);
  });

  it('names what the source lacks', () => {
    const providers = [provideAdkSource(() => ({ get: fakeSource([]).get }))];
    expect(() => mountDirective(AdkRecord, { providers, inputs: { adkId: 1 } })).toThrow(
      'AdkRecord: the source has no getOne method.',
    );
  });

  it('stays inert when a test has replaced it', async () => {
    const source = fakeSource(orders(1));
    mountDirective(AdkRecord, {
      providers: [provideAdkSource(() => source)],
      inputs: { adkId: 1 },
      mocks: [mockDirective(AdkRecord, {})],
    });
    await render();
    expect(source.requests).toEqual([]);
  });
});

describe('beside a list', () => {
  it("shows the list's row at once, with its pending edit", async () => {
    const source = fakeSource(orders(3));
    const { writes } = await openList(source);
    source.hold();
    void writes.update(2, { title: 'edited' });
    const { record } = await open(source, 2);
    expect([record.status(), record.value()?.title]).toEqual(['reloading', 'edited']);
  });

  it('shows the row of a list that closes as it opens, and of none that closed earlier', async () => {
    const source = fakeSource(orders(3));
    const list = await openList(source);
    source.hold();
    list.close();
    expect((await open(source, 2)).record.value()?.id).toBe(2);
    expect((await open(source, 3)).record.value()).toBeUndefined();
  });

  it('agrees with it before and after each write, whoever makes it', async () => {
    const source = fakeSource(orders(3));
    const { list, writes, collection } = await openList(source);
    const { record } = await open(source, 2);
    const both = () => [list.get(2)?.title, record.value()?.title];
    void record.save({ title: 'a' });
    expect(both()).toEqual(['a', 'a']);
    await render();
    source.failNext();
    void writes.update(2, { title: 'b' });
    expect(both()).toEqual(['b', 'b']);
    await render();
    expect([...both(), record.error()?.status]).toEqual(['a', 'a', 500]);
    collection.apply({ type: 'put', row: { id: 2, title: 'c', total: 0 } });
    expect(both()).toEqual(['c', 'c']);
    await record.remove();
    expect([...both(), record.status()]).toEqual([undefined, undefined, 'removed']);
  });

  it('agrees with it where the id has another name', async () => {
    const idOf = (row: Order) => row.title;
    const source = fakeSource(orders(2), { idOf });
    const providers = [provideAdkList({ idOf })];
    const { list } = await openList(source, { providers });
    const { record } = await open(source, 'order 2', { providers });
    void record.save({ total: 1 });
    expect(list.get('order 2')?.total).toBe(1);
  });

  it('hands it a newer row, without the fields that only the record has', async () => {
    const source = fakeSource(orders(3));
    const { list } = await openList(source);
    await source.update(2, { title: 'newer', notes: 'long' } as Partial<Order>);
    const { record } = await open(source, 2);
    expect(list.get(2)).toEqual({ ...orders(2)[1], title: 'newer' });
    expect(record.value()).toEqual(source.rows[1]);
  });

  it('lets no slow read undo a write or a later load', async () => {
    const source = fakeSource(orders(3));
    const { list, writes, collection } = await openList(source);
    source.hold();
    const [first, second] = [await open(source, 1), await open(source, 2)];
    source.hold(false);
    await writes.update(1, { title: 'written' });
    await source.update(2, { title: 'loaded' });
    await collection.refresh();
    source.releaseAll();
    await render();
    expect([first.record.value()?.title, list.get(1)?.title]).toEqual(['written', 'written']);
    expect([second.record.status(), list.get(2)?.title]).toEqual(['resolved', 'loaded']);
  });

  it('reads its row again after a write under another query string', async () => {
    const source = fakeSource(orders(3));
    const { writes } = await openList({ ...source, key: () => '/orders?open=1' });
    const { record } = await open({ ...source, key: () => '/orders' }, 2);
    await writes.update(2, { title: 'edited' });
    await render();
    expect(record.value()?.title).toBe('edited');
  });

  it('follows a row that is still being created, and never asks for its temporary id', async () => {
    const source = fakeSource(orders(1));
    const { list, writes } = await openList(source);
    source.hold();
    void writes.create({ title: 'new' });
    const { record } = await open(source, list.ids()[1]);
    expect([record.status(), record.value()?.title]).toEqual(['resolved', 'new']);
    source.hold(false);
    source.releaseAll();
    await render();
    await record.save({ total: 5 });
    expect(record.value()).toEqual({ id: 2, title: 'new', total: 5 });
    expect(source.requests.filter(({ kind }) => kind === 'getOne')).toEqual([]);
  });
});

describe('writing', () => {
  it('sends only what changed, and nothing if nothing did', async () => {
    const source = fakeSource(orders(1));
    const { record } = await open(source, 1);
    await record.save({ ...record.value(), total: 11 });
    expect(await record.save({ ...record.value() })).toEqual({ ok: true, id: 1 });
    expect(source.requests.slice(1)).toMatchObject([{ kind: 'update', changes: { total: 11 } }]);
    expect(Object.keys(source.requests[1].changes!)).toEqual(['total']);
  });

  it("writes under the row's own id, where a route has given it as text", async () => {
    const source = fakeSource(orders(1));
    await (await open(source, '1')).record.save({ total: 1 });
    expect(source.requests.at(-1)?.id).toBe(1);
  });

  it('gives a second click the outcome of the first', async () => {
    const source = fakeSource(orders(1));
    const { record } = await open(source, 1);
    source.failNext(refusal(422));
    const results = await Promise.all([record.save({ total: 1 }), record.save({ total: 1 })]);
    expect([results.map(({ ok }) => ok), written(source)]).toEqual([[false, false], ['update 1']]);
  });

  it('forgets a refused value that is set back, but sends one whose outcome is unknown', async () => {
    const source = fakeSource(orders(1));
    const { record } = await open(source, 1);
    source.failNext(refusal(422));
    await record.save({ total: 1 });
    await record.save({ total: 10 });
    expect([record.error(), written(source).length]).toEqual([null, 1]);
    source.failNext(new AdkError('timeout', 'Slow.'));
    await record.save({ total: 1 });
    await record.save({ total: 10 });
    expect(written(source).length).toBe(3);
  });

  it('finds that its row is gone when a save says so', async () => {
    const source = fakeSource(orders(1));
    const { record } = await open(source, 1);
    await source.remove(1);
    await record.save({ total: 1 });
    await render();
    expect([record.status(), record.failure()?.changes]).toEqual(['not-found', { total: 1 }]);
  });

  it('brings the row back when its removal fails', async () => {
    const source = fakeSource(orders(1));
    const { record } = await open(source, 1);
    source.failNext();
    const removal = record.remove();
    expect([record.status(), record.saving()]).toEqual(['removed', true]);
    await removal;
    expect([record.status(), record.value()?.id]).toEqual(['resolved', 1]);
  });

  it('creates a row once on a double click, and then shows it', async () => {
    const source = fakeSource(orders(1));
    const { record } = await open(source, null);
    source.failNext(refusal(422));
    await record.create({ title: '' });
    expect([record.error()?.status, record.saving()]).toEqual([422, false]);
    const both = Promise.all([record.create({ title: 'new' }), record.create({ title: 'new' })]);
    expect(record.saving()).toBe(true);
    await both;
    source.hold();
    await render();
    expect([record.id(), record.value()?.title, record.error()]).toEqual([2, 'new', null]);
    expect(written(source)).toEqual(['create', 'create']);
  });

  it('refuses to save without an id', async () => {
    const { record } = await open(fakeSource(orders(1)), null);
    expect(() => record.save({ total: 1 })).toThrow('AdkRecord: there is no id.');
  });
});

describe('a conflict', () => {
  async function setup(extras?: Extras) {
    const source = fakeSource(orders(2), { version: 'version' });
    const { list } = await openList(source, extras);
    const { record } = await open(source, 1, extras);
    await source.update(1, { title: 'theirs' });
    return { source, list, record };
  }

  it('holds both versions, and every screen shows theirs', async () => {
    const { source, list, record } = await setup();
    const result = await record.save({ title: 'mine' });
    expect(result).toMatchObject({ ok: false, error: { kind: 'conflict', retryable: false } });
    expect(record.conflict()).toMatchObject({
      mine: { title: 'mine' },
      theirs: { title: 'theirs' },
      fields: ['title'],
    });
    expect([source.rows[0], list.get(1), record.value()].map((row) => row?.title)).toEqual(
      Array(3).fill('theirs'),
    );
  });

  it.each([
    ['retry', 'mine'],
    ['dismiss', 'theirs'],
  ] as const)('is settled by %s as %s', async (choice, title) => {
    const { source, record } = await setup();
    await record.save({ title: 'mine' });
    await record[choice]();
    expect([source.rows[0].title, record.value()?.title, record.error()]).toEqual([
      title,
      title,
      null,
    ]);
  });

  it('also stops the saves that were queued behind it', async () => {
    const { source, record } = await setup();
    await Promise.all([record.save({ total: 1 }), record.save({ title: 'mine' })]);
    expect(source.rows[0]).toMatchObject({ title: 'theirs', total: 10 });
    expect(record.conflict()?.mine).toMatchObject({ title: 'mine', total: 1 });
  });

  it('stops a removal', async () => {
    const { source, record } = await setup();
    await record.remove();
    expect([source.rows.length, record.conflict()?.mine]).toEqual([2, undefined]);
    await record.retry();
    expect(source.rows.length).toBe(1);
  });

  it('is found through a wrapper that passes on no options', async () => {
    const wrapper = provideAdkSourceWrapper<Order>(() => (next) => ({
      ...next,
      update: async (id, changes) => (await null, next.update!(id, changes)),
    }));
    const { record } = await setup({ providers: [wrapper] });
    expect(await record.save({ title: 'mine' })).toMatchObject({ error: { kind: 'conflict' } });
  });

  it("is none between a user's own quick saves, nor if both made the same change", async () => {
    const { record } = await setup();
    const saves = [{ title: 'theirs' }, { total: 1 }, { total: 2 }].map((each) =>
      record.save(each),
    );
    expect((await Promise.all(saves)).map(({ ok }) => ok)).toEqual([true, true, true]);
  });

  it('reads the other version if the source leaves it out', async () => {
    const { source, record } = await setup();
    source.failNext(new AdkError('conflict', 'Changed.', { status: 412 }));
    await record.save({ title: 'mine' });
    expect([record.error()?.status, record.conflict()?.theirs.title]).toEqual([412, 'theirs']);
  });

  it('needs no version where a field has changed under the typing', async () => {
    const source = fakeSource(orders(1));
    const { record } = await open(source, 1);
    const seen = record.value();
    await source.update(1, { title: 'theirs' });
    await record.reload();
    expect((await record.save({ total: 1 }, { seen })).ok).toBe(true);
    await record.save({ title: 'mine' }, { seen });
    expect([record.conflict()?.fields, source.rows[0].title]).toEqual([['title'], 'theirs']);
    await record.retry();
    expect(source.rows[0].title).toBe('mine');
  });
});
