import { TestBed } from '@angular/core/testing';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { AdkError } from '@adk/state';
import { AdkLocalView } from '@adk/state/local';
import { AdkMutations } from '@adk/state/mutations';
import { fakeSource } from '@adk/state/testing';
import { drain, mountCollection, range, rowsOf, type Row } from '../../../../tests/collection';
import { setup } from './mutations.fixture';

afterEach(() => vi.useRealTimers());

const useFakeTimers = () => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });

it('retries only the fields that no later edit has set', async () => {
  const { writes, answer, settle, source } = await setup();
  void writes.update(1, { name: 'old', done: true });
  void writes.update(1, { name: 'new' });
  await answer(0, new Error('no'));
  void writes.retry(1);
  await settle();
  expect(source.rows[0]).toEqual({ id: 1, name: 'new', done: true });
});

describe.each([
  ['502', new AdkError('http', 'Bad gateway.', { status: 502 })],
  ['504', new AdkError('http', 'Gateway timeout.', { status: 504 })],
  ['no reply', new AdkError('network', 'The server could not be reached.')],
])('a create that gets %s', (_, error) => {
  async function lose({ stored }: { stored: boolean }) {
    const context = await setup({ count: 2 });
    const outcome = context.writes.create({ name: 'new' });
    if (stored) {
      void context.source.create({ name: 'new' });
      await context.answer(1);
    }
    await context.answer(0, error);
    return { ...context, outcome };
  }

  it('is called unknown, and not before the page has been read again', async () => {
    const { writes, list, source, answer } = await lose({ stored: true });
    expect([writes.errors(), writes.pending(), source.pending[0].kind]).toEqual([[], true, 'get']);
    await answer();
    expect(list.ids()).toEqual([1, 2, 3]);
    expect(writes.error()).toMatchObject({ outcome: 'unknown', changes: { name: 'new' } });
    expect(writes.error()?.message).toContain('It is not known whether the row was added.');
  });

  it.each([true, false])('makes one row with its retry (stored: %s)', async (stored) => {
    const { writes, list, source, settle, outcome } = await lose({ stored });
    await settle();
    expect(await writes.retry((await outcome).id, { done: true })).toEqual({ ok: true, id: 3 });
    await settle();
    expect(source.rows.slice(2)).toEqual([{ id: 3, name: 'new', done: true }]);
    expect([list.items(), writes.errors()]).toEqual([source.rows, []]);
  });

  it('is reported even if that read hangs', async () => {
    const { writes, answer } = await setup();
    useFakeTimers();
    void writes.create({ name: 'new' });
    await answer(0, error);
    await vi.advanceTimersByTimeAsync(3000);
    expect([writes.error()?.outcome, writes.pending()]).toEqual(['unknown', false]);
  });
});

it.each([{ id: null }, { id: undefined }, { id: 2 }, { id: {} }, null, 'ok', []])(
  'settles an edit that is answered with %j',
  async (reply) => {
    const source = { ...fakeSource(rowsOf(2)), update: async () => reply as never };
    const { inject, list, fixture } = mountCollection(source, { directives: [AdkMutations] });
    await fixture.whenStable();
    const writes = inject<AdkMutations<Row>>(AdkMutations);
    expect(await writes.update(1, { name: 'A' })).toEqual({ ok: true, id: 1 });
    expect([list.items(), writes.pending()]).toEqual([[{ id: 1, name: 'A' }, rowsOf(2)[1]], false]);
  },
);

it('refills the page while another write hangs', async () => {
  const { writes, list, answer } = await setup();
  useFakeTimers();
  void writes.update(1, { name: 'hangs' });
  void writes.remove(2);
  await answer(1);
  await vi.advanceTimersByTimeAsync(300);
  await answer(1);
  expect([list.ids(), list.get(1)?.name]).toEqual([[1, ...range(3, 11)], 'hangs']);
});

it('keeps the total up with a slow bulk write', async () => {
  const { writes, source, answer, pages } = await setup({ count: 200 });
  useFakeTimers();
  void writes.removeMany(range(101, 200));
  for (let reply = 0; reply < 4; reply++) {
    await answer();
    await vi.advanceTimersByTimeAsync(1000);
  }
  await answer(source.pending.findIndex(({ kind }) => kind === 'get'));
  expect(pages.total()).toBe(197);
});

it('loads again after a failed load, once a write has got through', async () => {
  const { writes, loader, answer, settle } = await setup();
  void loader.load();
  await answer(0, new Error('down'));
  void writes.update(1, { name: 'A' });
  await settle();
  expect(loader.status()).toBe('resolved');
});

describe('a local view on a URL with a query string', () => {
  it('reads nothing after edits of other fields', async () => {
    const key = () => '/products?shop=1';
    const { writes, settle, sent } = await setup({ key, directives: [AdkLocalView] });
    await settle();
    for (const id of range(1, 5)) await writes.update(id, { name: 'A' });
    expect(sent()).toEqual(range(1, 5).map((id) => `update ${id}`));
  });

  it('reads again after an edit of a field that the URL names', async () => {
    const key = () => '/todos?filter[done]=false';
    const { writes, settle, sent } = await setup({ key, directives: [AdkLocalView] });
    void writes.update(1, { done: true });
    await settle();
    expect(sent()).toEqual(['update 1', 'get']);
  });
});

describe('a server that ignores the page', () => {
  function mount(total: number | null, ...directives) {
    const server = fakeSource(rowsOf(200));
    const get = vi.fn(async () => ({ items: rowsOf(100), total, limit: 100 }));
    return { ...mountCollection({ ...server, get }, { directives }), server, get };
  }

  it.each([200, 1000, null])('stops a write to all matching (total %s)', async (total) => {
    const { inject, server, get, fixture } = mount(total, AdkMutations);
    await fixture.whenStable();
    const { error } = await inject(AdkMutations).removeMany({ all: true, except: [] });
    expect([error?.kind, server.rows.length, get.mock.calls.length]).toEqual([
      'invalid-reply',
      200,
      3,
    ]);
  });

  it.each([200, 1000, null])('fails the load of a local view (total %s)', async (total) => {
    const { loader, list } = mount(total, AdkLocalView);
    TestBed.tick();
    await drain();
    expect([loader.error()?.kind, list.count()]).toEqual(['invalid-reply', 0]);
  });
});
