import 'fake-indexeddb/auto';
import { setImmediate } from 'node:timers/promises';
import {
  createComponent,
  DOCUMENT,
  ErrorHandler,
  type ApplicationRef,
  type EnvironmentProviders,
  type Provider,
  type Type,
} from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import type { AdkSource } from '@adk/state';
import { ADK_OUTBOX, provideAdkOutbox, type AdkOutboxOptions } from '@adk/state/offline';
import { openCollection, type Extras } from '../screens';

/** Web Locks, as far as the outbox uses them: each name has one holder at a time. */
class Locks {
  readonly #last = new Map<string, Promise<unknown>>();

  request(name: string, ...given: unknown[]) {
    const hold = given.at(-1) as () => unknown;
    const held = (this.#last.get(name) ?? Promise.resolve()).then(hold);
    this.#last.set(name, held);
    return held;
  }
}

/** A `BroadcastChannel` class of its own, whose messages arrive before `settle` is over. */
function channelClass() {
  const open = new Set<EventTarget>();
  return class extends EventTarget {
    constructor() {
      super();
      open.add(this);
    }
    postMessage(data: unknown) {
      for (const other of open)
        if (other !== this)
          queueMicrotask(() => other.dispatchEvent(new MessageEvent('message', { data })));
    }
    close() {
      open.delete(this);
    }
  };
}

/** How many IndexedDB transactions and openings are under way, in all browsers. */
let working = 0;
const { transaction } = IDBDatabase.prototype;
IDBDatabase.prototype.transaction = function (...given: Parameters<typeof transaction>) {
  const started = transaction.apply(this, given);
  working++;
  for (const type of ['complete', 'abort']) started.addEventListener(type, () => working--);
  return started;
};
const { open } = IDBFactory.prototype;
IDBFactory.prototype.open = function (...given) {
  const request = open.apply(this, given);
  working++;
  request.addEventListener('success', () => working--);
  return request;
};

let browsers = 0;

/** One person's browser. Its tabs are separate applications that share storage and a network. */
export class Browser {
  readonly #channel = channelClass();
  readonly name = `outbox-${++browsers}`;
  readonly navigator: { onLine: boolean; locks?: Locks } = { onLine: true, locks: new Locks() };
  readonly tabs = new Set<Tab>();
  /** What has reached an `ErrorHandler`. */
  readonly faults: unknown[] = [];

  async openTab(
    options: AdkOutboxOptions = {},
    providers: (Provider | EnvironmentProviders)[] = [],
  ) {
    const window = Object.assign(new EventTarget(), {
      navigator: this.navigator,
      BroadcastChannel: this.#channel,
      requestAnimationFrame: (run: () => void) => setTimeout(run, 16),
      cancelAnimationFrame: (timer: number) => clearTimeout(timer),
    });
    const page = Object.defineProperties(document.implementation.createHTMLDocument(), {
      defaultView: { value: window },
      hidden: { value: false },
    });
    const app = await createApplication({
      providers: [
        { provide: DOCUMENT, useValue: page },
        { provide: ErrorHandler, useValue: { handleError: (e: unknown) => this.faults.push(e) } },
        provideAdkOutbox({ name: this.name, ...options }),
        ...providers,
      ],
    });
    const tab = new Tab(app, window);
    this.tabs.add(tab);
    app.onDestroy(() => this.tabs.delete(tab));
    return tab;
  }

  async setOnline(onLine: boolean) {
    this.navigator.onLine = onLine;
    for (const tab of this.tabs) tab.window.dispatchEvent(new Event(onLine ? 'online' : 'offline'));
    await this.settle();
  }

  /** Lets storage, promises and effects run, without waiting for a timer or a server. */
  async settle() {
    for (let quiet = 0; quiet < 2; quiet = working ? 0 : quiet + 1) {
      for (const tab of this.tabs) tab.app.tick();
      await setImmediate();
    }
  }

  close() {
    for (const tab of this.tabs) tab.close();
  }
}

export class Tab {
  constructor(
    readonly app: ApplicationRef,
    readonly window: EventTarget,
  ) {}

  get outbox() {
    return this.app.injector.get(ADK_OUTBOX);
  }

  /** A screen of exactly these pieces. */
  open<T extends object>(source: AdkSource<T>, extras: Extras) {
    const screen = openCollection(source, extras, this.app.injector);
    this.app.onDestroy(screen.close);
    return screen;
  }

  show<C>(type: Type<C>): C {
    const component = createComponent(type, { environmentInjector: this.app.injector });
    this.app.attachView(component.hostView);
    return component.instance;
  }

  close() {
    this.app.destroy();
  }
}
