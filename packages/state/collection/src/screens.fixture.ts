import { TestBed } from '@angular/core/testing';
import { onTestFinished, vi } from 'vitest';
import { ADK_WRITES } from '@adk/state/collection';
import { drain } from '../../../../tests/collection';
import { Network, Server } from '../../../../tests/write-schedules/network';
import { openScreen, type ScreenOptions } from '../../../../tests/write-schedules/screen';

/** Two servers of five rows each, whose replies a test releases, with fake timers. */
export function setup() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const network = new Network();
  const [one, two] = [new Server('one', 5, 0), new Server('two', 5, 20)];
  const render = async () => {
    await drain();
    TestBed.tick();
    await drain();
  };
  /** Answers the open requests, or those of one kind, and any that follow from them. */
  const answer = async (kind?: string) => {
    await render();
    const open = network.open.filter(({ call }) => call.kind === (kind ?? call.kind));
    for (const request of open) request.deliver();
    if (open.length) await answer(kind);
  };
  return {
    one,
    two,
    render,
    answer,
    app: TestBed.inject(ADK_WRITES),
    /** The oldest open request of this kind. */
    request: (kind: string) => network.open.find(({ call }) => call.kind === kind)!,
    /** Opens a screen on the first server, and by default answers its load. */
    async open(options: Partial<ScreenOptions> = {}, loaded = true) {
      const all = { name: 'screen', limit: 10, pinnable: true, ...options };
      const screen = openScreen(network, one, all);
      await (loaded ? answer('get') : render());
      return screen;
    },
  };
}
