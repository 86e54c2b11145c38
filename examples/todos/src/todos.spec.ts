import type { AdkQuery } from '@adk/state';
import { AdkHttpClient } from '@adk/state/http';
import { fakeSource, mockDirective, mountDirective } from '@adk/state/testing';
import { describe, expect, it, vi } from 'vitest';
import { AdkTodos } from './todos';

const rows = [1, 2, 3, 4, 5].map((id) => ({ id, title: `Todo ${id}`, completed: id === 4 }));

// The HTTP piece is mocked; the other pieces are real.
async function setup(inputs = {}) {
  const source = fakeSource(rows);
  const get = vi.fn((query?: AdkQuery) => source.get(query ?? {}));
  const { directive: todos, fixture } = mountDirective(AdkTodos, {
    inputs: { adkUrl: '/api/todos', adkLimit: 2, ...inputs },
    mocks: [mockDirective(AdkHttpClient, { get })],
  });
  await fixture.whenStable();
  return { todos, fixture, get, ids: () => todos.items().map((todo) => todo.id) };
}

describe('AdkTodos', () => {
  it('loads the bound page', async () => {
    const { todos, ids } = await setup({ adkPage: 3 });
    expect(ids()).toEqual([5]);
    expect([todos.total(), todos.first(), todos.last()]).toEqual([5, false, true]);
  });

  it('leaves the order to the server', async () => {
    const { get } = await setup();
    expect(get.mock.calls.map(([query]) => query?.sort ?? [])).toEqual([[]]);
  });

  it.each([
    ['fetch', [3, 4]],
    ['next', [5]],
    ['previous', [1, 2]],
  ] as const)(
    '%s sends one request at once, and resolves with the rows in',
    async (action, shown) => {
      const { todos, fixture, get, ids } = await setup({ adkPage: 2 });
      get.mockClear();

      const done = todos[action]();
      expect(get).toHaveBeenCalledOnce();
      await done;
      expect(ids()).toEqual(shown);
      await fixture.whenStable();
      expect(get).toHaveBeenCalledOnce();
    },
  );

  it.each([
    ['open', 4, [1, 2]],
    ['done', 1, [4]],
  ] as const)('shows the %s todos from page 1', async (status, total, shown) => {
    const { todos, fixture, ids } = await setup({ adkPage: 2 });
    todos.setStatus(status);
    await fixture.whenStable();
    expect([todos.status(), todos.total(), ids()]).toEqual([status, total, shown]);
    todos.setStatus('all');
    await fixture.whenStable();
    expect([todos.status(), todos.total()]).toEqual(['all', 5]);
  });

  it('refuses to page past either end', async () => {
    const { todos, get } = await setup({ adkLimit: 10 });
    await expect(todos.previous()).rejects.toThrow('You are already on the first page');
    await expect(todos.next()).rejects.toThrow('You are already on the last page');
    expect(get).toHaveBeenCalledOnce();
  });

  it('adds the rows on screen to the selection', async () => {
    const { todos } = await setup();
    todos.select(1, 2);
    todos.deselect(2);
    await todos.next();
    todos.selectAll();
    expect(rows.map(({ id }) => id).filter((id) => todos.selected(id))).toEqual([1, 3, 4]);
    expect(todos.selectedCount()).toBe(3);
  });

  it('clears only the selection on reset', async () => {
    const { todos, ids } = await setup({ adkPage: 2 });
    todos.select(1, 3);
    todos.reset();
    expect(todos.selectedCount()).toBe(0);
    expect(ids()).toEqual([3, 4]);
  });
});
