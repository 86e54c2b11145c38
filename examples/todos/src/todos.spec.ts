import { AdkHttpClient } from '@adk/state/http';
import { fakeSource, mockDirective, mountDirective } from '@adk/state/testing';
import { describe, expect, it } from 'vitest';
import { AdkTodos } from './todos';

const rows = [1, 2, 3, 4, 5].map((id) => ({ id, title: `Todo ${id}`, completed: id === 4 }));

// The HTTP piece is mocked; the other pieces are real.
async function setup(inputs = {}) {
  const source = fakeSource(rows);
  const { directive: todos, fixture } = mountDirective(AdkTodos, {
    inputs: { adkUrl: '/api/todos', adkLimit: 2, ...inputs },
    mocks: [
      mockDirective(AdkHttpClient, {
        get: (query) => source.get(query ?? {}),
        update: source.update,
      }),
    ],
  });
  await fixture.whenStable();
  return { todos, fixture, source };
}

describe('AdkTodos', () => {
  it('loads the bound page', async () => {
    const { todos } = await setup({ adkPage: 3 });
    expect([todos.collection.total(), todos.list.ids()]).toEqual([5, [5]]);
  });

  it.each([
    [false, 4, [1, 2]],
    [true, 1, [4]],
  ])('shows the todos with completed: %s from page 1', async (completed, total, shown) => {
    const { todos, fixture } = await setup({ adkPage: 2 });
    todos.filter.set('completed', completed);
    await fixture.whenStable();
    expect([todos.collection.total(), todos.list.ids()]).toEqual([total, shown]);
  });

  it('completes an open todo, and reopens a completed one', async () => {
    const { todos, fixture, source } = await setup({ adkPage: 2 });
    for (const todo of todos.list.items()) todos.toggle(todo);
    await fixture.whenStable();
    expect(source.rows.filter(({ completed }) => completed)).toMatchObject([{ id: 3 }]);
  });
});
