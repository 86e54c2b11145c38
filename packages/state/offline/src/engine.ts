import { isPlatformBrowser } from '@angular/common';
import {
  computed,
  DestroyRef,
  DOCUMENT,
  effect,
  ErrorHandler,
  inject,
  InjectionToken,
  NgZone,
  PendingTasks,
  PLATFORM_ID,
  signal,
  untracked,
} from '@angular/core';
import { ADK_WRITES, type AdkQueuedWrite, type AdkWrites } from '@adk/state/collection';
import { isTempId, Notifier } from '@adk/state/internal';
import { Database } from './database';
import type { StoredWrite } from './format';
import { OPTIONS } from './options';
import { inOrder, turnsOf } from './order';
import { OtherWrites } from './other-writes';
import { OwnWrites, type OwnWrite, type Screen } from './own-writes';
import { Sender } from './sender';
import { Session } from './session';
import { Store } from './store';
import { Tabs, type Message } from './tabs';
import { Task } from './task';

/** Each other tab reads the whole store to follow this one, so it hears of a backlog in steps of this share. */
const BACKLOG_STEP = 0.01;

/**
 * The outbox of one tab. Each stored write has one owner: the tab that made it or, once that has
 * closed, the first that claims it. Only the owner shows it in lists, changes it and sends it.
 */
export class Engine {
  readonly #options = inject(OPTIONS);
  readonly #zone = inject(NgZone);
  readonly #tasks = inject(PendingTasks);
  readonly #errors = inject(ErrorHandler);
  readonly #queued = inject<AdkWrites<object>>(ADK_WRITES);
  readonly #failures = this.#queued.failed;
  readonly #lifetime = new AbortController();
  readonly #tabs: Tabs;
  readonly #own: OwnWrites;
  readonly #others: OtherWrites;
  readonly #sender: Sender;
  readonly #save = this.#task(() => this.#saveOwn());
  readonly #read = this.#task(() => this.#adopt());
  readonly #send = this.#task(() =>
    this.#sendAll().finally(() => {
      this.#turns = undefined;
      this.#tabs.catchUp();
    }),
  );
  readonly #changes = new Notifier();
  /** Resolves when the store has been read, and knows who is signed in. */
  #ready: Promise<unknown> = Promise.resolve();
  /** Whether to try although the browser says that it is offline. It does for a local server too. */
  #insisting = false;
  /** The rest of the order of sending. It holds for as long as nothing happens but successes. */
  #turns?: ReturnType<typeof turnsOf>;
  /** Whether the write queue was last told that writes cannot be sent. */
  #paused = false;

  readonly session = new Session();
  readonly database = new Database(this.#options.name);
  readonly store = new Store(this.database);
  /** The user's writes from every tab, oldest first. */
  readonly writes = computed(
    () => {
      this.#changes.track();
      const all = [
        ...this.#others.all,
        ...Array.from(this.#own.all.values(), ({ stored }) => stored),
      ];
      return inOrder(all.filter(({ user }) => user === this.session.user()));
    },
    { equal: (a, b) => a.length === b.length && a.every((write, i) => write === b[i]) },
  );
  /** What the browser says. */
  readonly hasNetwork = signal(true);
  readonly online = computed(() => this.hasNetwork() && this.#sender.pause() !== 'outage');
  readonly signedOut = computed(
    () => this.#sender.pause() === 'signed-out' || this.session.signedIn() !== this.session.user(),
  );
  /** Counts the signs that the network may be back. */
  readonly wakeUps = signal(0);

  constructor(window: typeof globalThis) {
    const { name, idempotencyKey } = this.#options;
    const { signal } = this.#lifetime;
    this.#tabs = this.#zone.runOutsideAngular(
      () => new Tabs(window, name, signal, (message) => this.#hear(message)),
    );
    this.#own = new OwnWrites(this.store, this.#tabs.id, {
      onChange: (closing) => this.#onChange(closing),
      onDone: () => void this.#save.run(),
      onMended: (failure, user) => {
        // A retry is stored as the write of whoever is signed in now.
        if (this.session.isSignedIn(user)) void this.#queued.retry(failure);
      },
    });
    this.#others = new OtherWrites(this.store, this.#tabs, this.#own, () =>
      untracked(this.session.user),
    );
    this.#sender = new Sender(
      this.store.ids,
      idempotencyKey,
      (user) => this.session.isSignedIn(user),
      () => void this.#send.run(),
    );
    this.hasNetwork.set(window.navigator.onLine !== false);
    const wake = (): void => {
      this.hasNetwork.set(window.navigator.onLine !== false);
      this.wakeUps.update((count) => count + 1);
      this.#sender.resume();
      void this.#send.run();
    };
    for (const type of ['online', 'offline', 'focus'])
      window.addEventListener(type, wake, { signal });

    effect(() => {
      this.session.signedIn();
      untracked(() => this.#onUserChange());
    });
    effect(() => {
      // A failure that is dismissed or retried leaves the store.
      this.#failures();
      void this.#save.run();
    });
    effect(() => {
      void [this.online(), this.signedOut()];
      untracked(() => this.#publish());
    });
    inject(DestroyRef).onDestroy(() => {
      this.#lifetime.abort();
      this.#sender.interrupt();
      this.#sender.resume();
      this.database.close();
    });
  }

  /** Lets stored writes into the queue through `screen`. Call it again when the screen's source changes. */
  open(screen: Screen): void {
    this.#others.screens.add(screen);
    void this.#read.run();
  }

  close(screen: Screen): void {
    this.#others.screens.delete(screen);
  }

  add(screen: Screen, queued: AdkQueuedWrite<object>): void {
    this.#own.add(screen, queued, untracked(this.session.user));
  }

  /** Tries now, in every tab, whatever has paused the outbox. */
  async flush(): Promise<void> {
    this.#insisting = true;
    this.wakeUps.update((count) => count + 1);
    this.#signIn();
    await this.#ready;
    this.#tabs.post({ type: 'flush' });
    await this.#send.run();
    await this.#save.run();
  }

  async discard(id: string): Promise<void> {
    const own = this.#own.all.get(id);
    if (!own) await this.#others.discard(id);
    else if (own.state !== 'sending') this.#own.discard(own);
    await this.#save.run();
    await this.#read.run();
  }

  #task(job: () => Promise<void>): Task {
    const unlessEnded = async (): Promise<void> => {
      if (!this.#lifetime.signal.aborted) await job();
    };
    // Outside the zone, a timer for the next try does not keep the app from looking stable.
    return new Task(unlessEnded, (series) =>
      this.#zone
        .runOutsideAngular(series)
        .catch((error: unknown) => this.#errors.handleError(error))
        .finally(untracked(() => this.#tasks.add())),
    );
  }

  #hear(message: Message): void {
    if (message.type === 'discard') {
      if (this.#own.all.has(message.id)) void this.discard(message.id);
      return;
    }
    if (message.type === 'flush') this.#sender.resume(true);
    void this.#read.run();
  }

  #onChange(closing?: OwnWrite): void {
    // A closing page cannot wait for storage. The write stays stored, and is repeated on the next visit.
    // One with versions takes its turn, now or then, since its check may need a read.
    const canSend =
      untracked(this.online) && !untracked(this.signedOut) && !closing?.stored.versioned;
    if (closing?.stored.operation === 'remove' && canSend && !isTempId(closing.stored.rowId))
      void this.#sender.send([closing]).then(() => this.#read.run());
    this.#turns = undefined;
    void this.#save.run();
    void this.#send.run();
  }

  #onUserChange(): void {
    this.#sender.interrupt();
    this.#signIn();
  }

  #signIn(): void {
    const user = untracked(this.session.signedIn);
    this.#sender.resume(true);
    this.#ready = Promise.all([user && this.store.signIn(user), this.#read.run()]);
  }

  async #saveOwn(): Promise<void> {
    this.#own.tidy(untracked(this.#failures));
    this.#publish();
    if (this.#own.all.size) await this.#tabs.announce();
    const turns = this.#turns;
    const saved = await this.store.commit();
    if (!saved.length) return;
    const isProgress = turns && turns === this.#turns;
    this.#tabs.changed(isProgress ? this.#own.all.size * BACKLOG_STEP : 1);
    this.#publish(saved);
  }

  async #adopt(): Promise<void> {
    this.#turns = undefined;
    this.#giveUpForeign([...this.#own.all.values()]);
    this.#others.giveUpUnseen();
    await this.#save.run();
    await this.#others.read();
    this.#turns = undefined;
    this.#publish();
    void this.#save.run();
    void this.#send.run();
  }

  /** Leaves those of `writes` to the store that are another user's by now, or another key's. */
  #giveUpForeign(writes: readonly OwnWrite[]): void {
    const user = untracked(this.session.user);
    for (const own of [...writes].reverse()) {
      const isForeign = own.stored.user !== user || own.stored.key !== own.screen.key();
      if (isForeign && own.state !== 'sending' && this.#own.all.get(own.stored.id) === own)
        this.#own.giveUp(own);
    }
  }

  async #sendAll(): Promise<void> {
    await this.#ready;
    const insisting = this.#insisting;
    this.#insisting = false;
    while (!this.#lifetime.signal.aborted) {
      const chosen = this.#next();
      if (!chosen.length) return this.#sender.recover();
      if (this.#sender.resting || !(insisting || untracked(this.hasNetwork))) return;
      const { user } = chosen[0].stored;
      if (!this.session.isSignedIn(user)) return;
      this.#own.noteTry(chosen[0]);
      await this.#save.run();
      const [claimed, lastUser] = await Promise.all([
        this.store.claim(
          chosen.map(({ stored }) => stored),
          this.#tabs.id,
        ),
        this.store.lastUser(),
      ]);
      // Tabs share their cookies, so a login in another tab is this tab's too.
      if (user && (lastUser ?? user) !== user) return this.#sender.pause.set('signed-out');
      const ids = new Set(claimed.map(({ id }) => id));
      const due = chosen.filter((own) => this.#isReady(own.stored));
      for (const own of due) if (!ids.has(own.stored.id)) this.#own.forget(own);
      const kept = due.filter(({ stored }) => ids.has(stored.id));
      if (kept.length && !this.#lifetime.signal.aborted) await this.#sender.send(kept);
      if (chosen.some(({ state }) => state !== 'done')) this.#turns = undefined;
      this.#giveUpForeign(kept);
      void this.#save.run();
    }
  }

  #next(): OwnWrite[] {
    this.#publish();
    const isReady = (write: StoredWrite): boolean => this.#isReady(write);
    const turn =
      this.#turns?.next().value ??
      (this.#turns = turnsOf(untracked(this.writes), isReady, this.store.ids)).next().value;
    return turn?.map(({ id }) => this.#own.all.get(id)!) ?? [];
  }

  #isReady({ id, key }: StoredWrite): boolean {
    const own = this.#own.all.get(id);
    return own?.state === 'waiting' && !own.deferred.held && own.screen.key() === key;
  }

  /** Shows the writes as they are now, here and in the write queue. `saved` are the ids just stored. */
  #publish(saved: readonly string[] = []): void {
    const paused = !untracked(this.online) || untracked(this.signedOut);
    for (const id of paused === this.#paused ? saved : this.#own.all.keys()) {
      const own = this.#own.all.get(id);
      own?.deferred.mark(
        this.store.isStored(own.stored) ? (paused ? 'waiting' : 'stored') : undefined,
      );
    }
    this.#paused = paused;
    this.#changes.notify();
  }
}

const ENGINE = /* @__PURE__ */ new InjectionToken<Engine | null>('AdkOutbox', {
  factory() {
    const window = isPlatformBrowser(inject(PLATFORM_ID)) && inject(DOCUMENT).defaultView;
    return window ? untracked(() => new Engine(window)) : null;
  },
});

/** The app's outbox; `null` on a server. */
export function injectEngine(): Engine | null {
  return inject(ENGINE);
}
