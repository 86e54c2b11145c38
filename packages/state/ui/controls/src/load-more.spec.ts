import { Component, inject, signal } from '@angular/core';
import { afterEach, expect, it, vi } from 'vitest';
import { provideAdkSource } from '@adk/state';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkPagination } from '@adk/state/pagination';
import { fakeSource } from '@adk/state/testing';
import { AdkLoadMore } from '@adk/state/ui/controls';
import { drain, rowsOf } from '../../../../../tests/collection';
import { render } from './controls.fixture';

@Component({
  hostDirectives: [AdkList, AdkPagination, AdkLoader],
  imports: [AdkLoadMore],
  providers: [provideAdkSource(() => inject(Feed).source)],
  template: `<button adk-load-more [adkInView]="inView()">More</button>`,
})
class Feed {
  source = fakeSource(rowsOf(35));
  list = inject(AdkList);
  inView = signal(true);
}

afterEach(() => vi.unstubAllGlobals());

async function setup() {
  const observers = new Set<Observer>();
  class Observer {
    constructor(readonly report: (entries: { isIntersecting: boolean }[]) => void) {}
    observe = () => observers.add(this);
    disconnect = () => observers.delete(this);
    last?: boolean;
  }
  vi.stubGlobal('IntersectionObserver', Observer);
  const screen = await render(Feed);
  /** Runs some frames. As in a browser, an observer reports at first and then only on a change. */
  const frames = async (inView: () => boolean) => {
    for (let frame = 0; frame < 8; frame++) {
      for (const observer of [...observers]) {
        if (observer.last === inView()) continue;
        observer.report([{ isIntersecting: (observer.last = inView()) }]);
      }
      await drain();
      await screen.settle();
    }
  };
  return { ...screen, ...screen.host, observers, frames, button: screen.one('button') };
}

it('loads for as long as it is in view, silently, and stops at the end', async () => {
  const { list, source, frames, button, said, observers } = await setup();
  await frames(() => list.count() < 30);
  expect(list.count()).toBe(30);
  await frames(() => true);
  expect([list.count(), source.requests.length, observers.size]).toEqual([35, 4, 0]);
  expect([button.dataset['state'], button.getAttribute('aria-disabled')]).toEqual(['done', 'true']);
  expect(said).toEqual([]);
});

it('waits for a press after an error', async () => {
  const { list, source, frames, button, click, said } = await setup();
  source.failNext();
  await frames(() => true);
  expect([source.requests.length, button.dataset['state']]).toEqual([2, 'error']);
  await click(button);
  await frames(() => false);
  expect([list.count(), said]).toEqual([20, ['Showing 20 of 35 rows']]);
});

it('stops watching when told to, and when destroyed', async () => {
  const { fixture, inView, observers, settle } = await setup();
  inView.set(false);
  await settle();
  expect(observers.size).toBe(0);
  inView.set(true);
  await settle();
  expect(observers.size).toBe(1);
  fixture.destroy();
  expect(observers.size).toBe(0);
});
