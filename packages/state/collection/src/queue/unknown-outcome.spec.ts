import { expect, it } from 'vitest';
import { errorOf } from '../../../../../tests/write-schedules/network';
import { setup } from '../screens.fixture';

const draft = { tag: 99, a: 99, b: 99 };

/** A screen whose create was stored as row 6, but answered with 502. */
async function lostCreate(options = {}) {
  const context = setup();
  const screen = await context.open(options);
  void screen.writes.create(draft);
  context.request('create').handle();
  context.request('create').deliver(errorOf(502));
  await context.answer();
  return { ...context, screen, id: screen.writes.error()!.id };
}

it('finds the stored row when a load brought it before the reply was lost', async () => {
  const { open, answer, request, one } = setup();
  const screen = await open({ optimistic: false });
  void screen.writes.create(draft);
  request('create').handle();
  void screen.collection.refresh();
  await answer('get');
  request('create').deliver(errorOf(502));
  await answer();
  void screen.writes.retry(screen.writes.error()!.id);
  await answer();
  expect(one.rows.size).toBe(6);
});

it('finds the stored row on a screen that was opened again', async () => {
  const { open, answer, request, one, app } = setup();
  const screen = await open();
  void screen.writes.create(draft);
  screen.close();
  request('create').handle();
  request('create').deliver(errorOf(502));
  await open();
  void app.retry(app.failed()[0]);
  await answer();
  expect(one.rows.size).toBe(6);
});

it('keeps an edit of the stored row that was made before the retry', async () => {
  const { screen, id, answer, one } = await lostCreate();
  void screen.writes.update(6, { a: 1 });
  await answer();
  const outcome = screen.writes.retry(id);
  await answer();
  expect([await outcome, one.rows.get(6)!.a]).toEqual([{ ok: true, id: 6 }, 1]);
});

it('shows the corrections of a retry in a local view', async () => {
  const { screen, id, answer } = await lostCreate({ local: true });
  void screen.writes.retry(id, { a: 1 });
  await answer();
  expect(screen.list.get(6)!.a).toBe(1);
});

it('finds the row that a corrected second try stored', async () => {
  const { open, answer, request, one } = setup();
  const { writes } = await open();
  void writes.create(draft);
  request('create').deliver(errorOf(502));
  await answer();
  void writes.retry(writes.error()!.id, { a: 1 });
  await answer('get');
  request('create').handle();
  request('create').deliver(errorOf(502));
  await answer();
  void writes.retry(writes.error()!.id);
  await answer();
  expect(one.rows.size).toBe(6);
});

it('does not send the create again while the page cannot be read', async () => {
  const { open, render, answer, request, one } = setup();
  const { writes } = await open();
  void writes.create(draft);
  request('create').handle();
  request('create').deliver(errorOf(502));
  await render();
  request('get').deliver(errorOf(502));
  await render();
  const outcome = writes.retry(writes.error()!.id);
  request('get').deliver(errorOf(502));
  await answer();
  expect(await outcome).toMatchObject({ ok: false, error: { outcome: 'unknown' } });
  expect(one.rows.size).toBe(6);
});
