import { Component, Directive, input, Output, signal, type OnDestroy } from '@angular/core';
import { Subject } from 'rxjs';
import { expect, it, vi } from 'vitest';
import { setup } from './outlet.fixture';

const live = new Set<unknown>();
const events = new Subject<number>();

@Directive()
class Counted implements OnDestroy {
  readonly value = input(0);
  @Output() readonly valueChange = events;
  @Output() readonly ping = events;

  constructor() {
    live.add(this);
  }

  ngOnDestroy() {
    live.delete(this);
  }
}

@Component({ selector: 'app-one', template: '{{ value() }}' })
class One extends Counted {}

@Component({ selector: 'app-two', template: '{{ value() }}' })
class Two extends Counted {}

it('leaves no instance, subscription, effect or node after 1,000 swaps', async () => {
  const [value, title, ping] = [signal(0), signal('a'), vi.fn()];
  const bindings = { models: { value }, outputs: { ping } };
  const { set, page, fixture, element } = setup({
    ...bindings,
    attributes: { title },
    directives: [{ type: Counted, ...bindings }],
  });
  const nodes = page.childNodes.length;
  const elements = Array.from({ length: 1000 }, (_, swap) => {
    set({ type: swap % 2 ? One : Two });
    return element();
  });
  events.next(1);
  title.set('b');
  await fixture.whenStable();
  expect([new Set(elements).size, live.size, ping.mock.calls.length]).toEqual([1000, 2, 2]);
  expect(elements.filter((each) => each.title === 'b')).toEqual([element()]);

  set({ type: null });
  expect([live.size, events.observed, page.childNodes.length]).toEqual([0, false, nodes]);
});
