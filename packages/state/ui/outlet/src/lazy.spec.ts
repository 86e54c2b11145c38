import { provideAdkComponents } from '@adk/state/ui/outlet';
import { ErrorHandler, type Type } from '@angular/core';
import { describe, expect, it, vi } from 'vitest';
import { drain } from '../../../../../tests/collection';
import { Badge, Card, setup } from './outlet.fixture';

function held() {
  let resolve!: (type: Type<unknown>) => void;
  let reject!: (error: Error) => void;
  const promise = new Promise<Type<unknown>>((...ends) => ([resolve, reject] = ends));
  return { load: vi.fn(() => promise), resolve, reject };
}

describe('a lazy component', () => {
  it('shows the loading template and keeps the app unstable, then takes the newest inputs', async () => {
    const { load, resolve } = held();
    const { text, set, fixture } = setup({ type: load, inputs: { title: 'old' } });
    set({ inputs: { title: 'new' } });
    const stable = vi.fn();
    const settled = fixture.whenStable().then(() => stable(text()));
    await new Promise((done) => setTimeout(done));
    expect([text(), stable.mock.calls]).toEqual(['loading', []]);
    resolve(Card);
    await settled;
    expect(stable).toHaveBeenCalledWith('new');
  });

  it('takes a default export by name, imports once, and then renders at once', async () => {
    const card = vi.fn(async () => ({ default: Card }));
    const { text, set, fixture } = setup({ type: 'card' }, [
      provideAdkComponents({ components: { card } }),
    ]);
    await fixture.whenStable();
    set({ type: Badge });
    set({ type: 'card' });
    expect([text(), card.mock.calls.length]).toEqual(['untitled', 1]);
  });

  it.each(['resolve', 'reject'])('ignores an older choice that comes to %s late', async (end) => {
    const [older, newer] = [held(), held()];
    const { text, set, fixture, events } = setup({ type: older.load });
    set({ type: newer.load });
    newer.resolve(Badge);
    await fixture.whenStable();
    if (end === 'resolve') older.resolve(Card);
    else older.reject(new Error('late'));
    await drain();
    expect([text(), events.length]).toEqual(['badge', 1]);
  });

  it('creates nothing once the outlet is destroyed', async () => {
    const { load, resolve } = held();
    const { fixture, events } = setup({ type: load });
    fixture.destroy();
    resolve(Card);
    await drain();
    expect(events).toEqual([]);
  });

  it('shows the error template, and imports again only on retry', async () => {
    const load = vi.fn(async () => Card).mockRejectedValueOnce(new Error('offline'));
    const { text, set, fixture, element } = setup({ type: () => load() });
    await fixture.whenStable();
    set({ inputs: { title: 'back' } });
    expect([text(), load.mock.calls.length]).toEqual(['offline', 1]);
    element().click();
    await fixture.whenStable();
    expect(text()).toBe('back');
  });

  it('reports a failure that no template shows', async () => {
    const handleError = vi.fn();
    const { text, fixture } = setup({ type: async () => ({}) as never, error: null }, [
      { provide: ErrorHandler, useValue: { handleError } },
    ]);
    await fixture.whenStable();
    expect(text()).toBe('');
    expect(handleError.mock.calls[0][0].message).toMatch(/result of a lazy import is an object/);
  });
});
