import { expect, it, vi } from 'vitest';
import { setup } from '../screens.fixture';

const draft = { tag: 99, a: 99, b: 99 };

it('updates a badge when a load brings the author its own edit before the reply', async () => {
  const { open, answer, request } = setup();
  const [screen, badge] = [await open(), await open({ limit: 1 })];
  badge.filter.set('b', { min: 90 });
  await answer();
  void screen.writes.update(1, { b: 99 });
  request('update').handle();
  void screen.collection.refresh();
  await answer('get');
  await answer();
  expect(badge.collection.total()).toBe(1);
});

it('reports the row from before an edit when a load brings the edit before the reply', async () => {
  const { open, answer, request } = setup();
  const screen = await open();
  const before: unknown[] = [];
  screen.collection.writes.subscribe((event) => before.push(event.before?.b));
  void screen.writes.update(1, { b: 99 });
  request('update').handle();
  void screen.collection.refresh();
  await answer('get');
  await answer();
  expect(before).toEqual([30, 30]);
});

it("keeps another user's change that overtakes the reply to an edit", async () => {
  const { open, answer, request, one } = setup();
  const screen = await open();
  void screen.writes.update(1, { a: 50 });
  request('update').handle();
  screen.collection.apply({ type: 'put', row: one.put({ ...one.rows.get(1)!, b: 99 }) });
  await answer();
  expect(screen.list.get(1)).toMatchObject({ a: 50, b: 99 });
});

it('writes a row where it was seen if the resource changes before the first load', async () => {
  const { open, answer, render, one, two } = setup();
  const screen = await open({ local: true }, false);
  screen.collection.apply({ type: 'put', row: one.rows.get(1)! });
  screen.server.set(two);
  void screen.writes.remove(1);
  await render();
  await answer();
  expect([one.rows.has(1), two.rows.has(1)]).toEqual([false, true]);
});

it('drops the drafts of a resource that is left before its first load', async () => {
  const { open, render, two } = setup();
  const screen = await open({}, false);
  void screen.writes.create(draft);
  screen.server.set(two);
  await render();
  expect(screen.list.items()).toEqual([]);
});

it('shows a new row once when the first load of its resource brings it before the reply', async () => {
  const { open, answer, request, two } = setup();
  const screen = await open();
  screen.server.set(two);
  void screen.writes.create(draft);
  request('create').handle();
  await answer('get');
  expect(screen.list.items().filter(({ tag }) => tag === 99)).toHaveLength(1);
});

it('refills a page while hung writes keep others waiting', async () => {
  const { open, answer } = setup();
  const screen = await open({ limit: 3 });
  void screen.writes.remove(1);
  for (const id of [2, 3, 4]) void screen.writes.update(id, { a: 50 });
  await answer('remove');
  vi.advanceTimersByTime(3000);
  await answer('get');
  expect(screen.list.ids()).toEqual([2, 3, 4]);
});

it('confirms a create to a collection whose injector has been destroyed', async () => {
  const { open, answer } = setup();
  const screen = await open({ optimistic: false });
  const outcome = screen.writes.create(draft);
  screen.close();
  await answer();
  expect(await outcome).toEqual({ ok: true, id: 6 });
});

it('counts the rows that a cancelled bulk remove puts back', async () => {
  const screen = await setup().open();
  void screen.writes.removeMany([1, 2, 3, 4]);
  screen.writes.cancel();
  expect([screen.list.ids(), screen.collection.total()]).toEqual([[3, 4, 5], 3]);
});

it("shows another screen's new row once when a change of filter brings it in", async () => {
  const { open, answer, request } = setup();
  const [author, screen] = [await open(), await open()];
  screen.filter.set('b', { max: 50 });
  await answer();
  void author.writes.create(draft);
  request('create').handle();
  screen.filter.set('b', null);
  await answer('get');
  expect(screen.list.items().filter(({ tag }) => tag === 99)).toHaveLength(1);
});

it('does not bring back a new row that was removed before its create was answered', async () => {
  const { open, answer, request } = setup();
  const screen = await open({ optimistic: false, local: true });
  void screen.writes.create(draft);
  request('create').handle();
  void screen.collection.refresh();
  await answer('get');
  void screen.writes.remove(6);
  await answer('remove');
  await answer('create');
  expect(screen.list.has(6)).toBe(false);
});
