import { HttpClient } from '@angular/common/http';
import { Directive, inject, Injectable, type Type } from '@angular/core';
import { Router } from '@angular/router';
import { afterEach, expect, it, vi } from 'vitest';
import { provideAdkCache } from '@adk/state/cache';
import { AdkLocalView } from '@adk/state/local';
import { collectGarbage, countListeners, countSubscriptions, Watched } from './census';
import { settle, startApp, type Screen, type Server } from './screen';

afterEach(() => vi.useRealTimers());

const NOTHING = { requests: 0, timers: 0, listeners: 0, subscriptions: 0, instances: 0 };

type Moment = (screen: Screen, server: Server, element: HTMLElement) => Promise<void>;

/** What a screen is doing when it is destroyed. Each one checks that it got there. */
const MOMENTS: Record<string, Moment> = {
  async firstRead(_, server) {
    expect(server.methods()).toEqual(['GET']);
  },
  async atRestWithAnEditor({ selection }, server, element) {
    await server.answer();
    selection.select(1);
    element.getElementsByTagName('tbody')[0].getElementsByTagName('button')[0].click();
    await settle();
    expect(element.getElementsByTagName('adk-cell-editor')).toHaveLength(1);
  },
  async rereadAndUnsavedSort({ sort, loader }, server) {
    await server.answer();
    sort.toggle('name');
    void loader.load();
    await settle();
    expect(server.methods()).toEqual(['GET']);
  },
  async debounce({ filter }, server) {
    await server.answer();
    filter.setSearch('row');
    await settle();
    expect([server.methods(), vi.getTimerCount() > 0]).toEqual([[], true]);
  },
  async writes({ writes }, server) {
    await server.answer();
    void writes.update(1, { name: 'sent' });
    void writes.update(1, { name: 'queued' });
    void writes.remove(2);
    await settle();
    expect(server.methods()).toEqual(['PATCH', 'DELETE']);
  },
};

async function setup(gcTime = 0) {
  vi.useFakeTimers({
    toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'],
  });
  const { server, mount } = await startApp([
    provideAdkCache({ gcTime, refetchOnFocus: true, refetchOnReconnect: true }),
  ]);
  const instances = new Watched();

  /** Mounts and destroys once, and gives what is still under way straight afterwards. */
  async function cycle(moment: Moment, directives: Type<object>[] = []) {
    const ref = await mount(directives);
    const screen = ref.instance;
    await moment(screen, server, ref.location.nativeElement);
    instances.add(screen, ...screen.pieces, ...screen.parts());
    instances.add(...directives.map((type) => ref.injector.get(type)));
    ref.destroy();
    ref.location.nativeElement.remove();
    await settle();
    // A write is left to finish. A read that remained would be counted below.
    while (server.methods().some((method) => method !== 'GET')) {
      for (const [{ method }, send] of [...server.open]) if (method !== 'GET') send();
      await settle();
    }
    // Angular and TanStack put off their own tidying to the next task.
    await vi.advanceTimersByTimeAsync(1);
    return { requests: server.open.size, timers: vi.getTimerCount() };
  }

  // The app's services start with the first screen, and stay.
  for (const moment of Object.values(MOMENTS)) await cycle(moment);
  const [listeners, subscriptions] = [countListeners(), countSubscriptions()];

  async function leftOver() {
    await collectGarbage();
    return {
      requests: server.open.size,
      timers: vi.getTimerCount(),
      listeners: listeners(),
      subscriptions: subscriptions(),
      instances: instances.alive().length,
    };
  }
  return { cycle, leftOver };
}

it('leaves nothing behind in 1,000 mounts, whatever was under way', async () => {
  const { cycle, leftOver } = await setup();
  for (let round = 0; round < 200; round++) {
    for (const [name, moment] of Object.entries(MOMENTS)) {
      const underWay = await cycle(moment, round % 2 ? [AdkLocalView] : []);
      expect(underWay, name).toEqual({ requests: 0, timers: 0 });
    }
  }
  expect(await leftOver()).toEqual(NOTHING);
}, 600_000);

it('keeps no screen alive through the answers that stay in the cache', async () => {
  const { leftOver } = await setup(Infinity);
  expect(await leftOver()).toEqual(NOTHING);
});

@Injectable({ providedIn: 'root' })
class Hoard {
  readonly kept: object[] = [];
}

@Directive()
class Leaky {
  constructor() {
    inject(HttpClient).get('/never-cancelled').subscribe();
    inject(Router).events.subscribe();
    inject(Hoard).kept.push(this);
    setInterval(() => undefined, 1000);
    window.addEventListener('resize', () => undefined);
  }
}

it('notices each kind of leak in a piece that does not clean up', async () => {
  const { cycle, leftOver } = await setup();
  await cycle(async () => undefined, [Leaky]);
  const left = await leftOver();
  expect(Object.entries(left).filter(([, count]) => count < 1)).toEqual([]);
});
