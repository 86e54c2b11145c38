import { isPlatformBrowser } from '@angular/common';
import {
  DestroyRef,
  DOCUMENT,
  effect,
  EnvironmentInjector,
  inject,
  Injector,
  NgZone,
  PLATFORM_ID,
  runInInjectionContext,
  signal,
  untracked,
} from '@angular/core';
import { filter, fromEvent, merge, Subject } from 'rxjs';
import { itemName } from './codec';
import { Entry } from './entry';
import { AdkStorageError } from './error';
import type { AdkStorage, Settings } from './options';
import { Tracker, type Part, type Plan } from './tracker';

const BATCH_MS = 100;

/** Tells the keepers of one page of each other's writes, which raise no `storage` event there. */
const writes = /* @__PURE__ */ new Subject<{ key: string; by: Keeper }>();

/** Keeps some parts and the entry under a key in step. Construct it in an injection context. */
export class Keeper {
  readonly error = signal<AdkStorageError | null>(null);

  readonly #injector = inject(Injector);
  readonly #zone = inject(NgZone);
  readonly #window = isPlatformBrowser(inject(PLATFORM_ID)) ? inject(DOCUMENT).defaultView : null;
  readonly #settings: Settings;
  readonly #wantedKey: () => string | null;
  readonly #includes: (name: string) => boolean;
  #store: AdkStorage | undefined;
  #all: readonly Tracker[] = [];
  /** The included parts, each with the last value that is known to belong to `#key`. */
  #seen = new Map<Tracker, unknown>();
  /** The parts that are or once were included, and so may hold what belongs to `#key`. */
  readonly #used = new Set<Tracker>();
  #key: string | null = null;
  #running = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(settings: Settings, key: () => string | null, includes: (name: string) => boolean) {
    this.#settings = settings;
    this.#wantedKey = key;
    this.#includes = includes;
  }

  /** Restores `parts`, and saves them from now on. Does nothing on a server. */
  start(parts: readonly Part[]): void {
    const window = this.#window;
    if (!window) return;
    this.#all = parts.map((part) => new Tracker(part));
    this.#key = this.#wantedKey();
    this.#running = true;
    this.sync();

    // A root effect also runs while the host's view is detached.
    const injector = this.#injector.get(EnvironmentInjector);
    const watcher = effect(() => this.#watch(), { injector });
    const listener = this.#zone.runOutsideAngular(() =>
      merge(
        fromEvent<StorageEvent>(window, 'storage').pipe(
          filter(({ key }) => key === null || key === itemName(this.#key ?? '')),
        ),
        writes.pipe(filter(({ key, by }) => key === this.#key && by !== this)),
        fromEvent(window.document, 'visibilitychange'),
        fromEvent(window, 'pagehide'),
        // A page in the back/forward cache has missed its `storage` events.
        fromEvent(window, 'pageshow'),
      ).subscribe(() => this.sync()),
    );
    this.#injector.get(DestroyRef).onDestroy(() => {
      watcher.destroy();
      listener.unsubscribe();
      untracked(() => {
        if (this.#wantedKey() === this.#key) this.#look();
        this.#exchange();
      });
      this.#running = false;
    });
  }

  /** Takes the current values as ones that nobody chose, and that outrank a key still to come. */
  accept(): void {
    for (const tracker of this.#seen.keys()) {
      tracker.pinned = this.#key === null && tracker.part.read() !== tracker.base;
      tracker.accept();
    }
    this.#look();
  }

  /** Saves what is waiting, then runs `change`, which is not saved. */
  exempt(change: () => void): void {
    if (this.#wantedKey() === this.#key) this.#look();
    this.#report(this.#exchange());
    change();
    this.accept();
  }

  /** Saves what changed here, shows what changed elsewhere, and moves to a new key, all now. */
  sync(): void {
    if (!this.#running) return;
    untracked(() => {
      const key = this.#wantedKey();
      const failure = key === this.#key ? null : this.#moveTo(key);
      for (const tracker of this.#all) {
        if (!this.#includes(tracker.part.name) || this.#seen.has(tracker)) continue;
        tracker.forget();
        this.#seen.set(tracker, tracker.base);
        this.#used.add(tracker);
      }
      this.#look();
      this.#report(this.#exchange() ?? failure);
      for (const tracker of this.#seen.keys()) {
        if (!this.#includes(tracker.part.name)) this.#seen.delete(tracker);
      }
    });
  }

  /** Removes the included parts from the store, and resets them. */
  clear(): void {
    if (!this.#running) return;
    untracked(() => {
      if (this.#wantedKey() !== this.#key) this.sync();
      const trackers = [...this.#seen.keys()];
      for (const tracker of trackers) tracker.reset();
      this.#look();
      const problem = this.#withEntry((entry, key) => {
        const unread = trackers.some((tracker) => tracker.plan(entry, tracker.base).unread);
        entry.write(Object.fromEntries(trackers.map(({ part }) => [part.name, undefined])), unread);
        writes.next({ key, by: this });
        return null;
      });
      this.#report(problem);
    });
  }

  #watch(): void {
    const included = this.#all.filter(({ part }) => this.#includes(part.name));
    const others =
      included.length !== this.#seen.size || included.some((each) => !this.#seen.has(each));
    if (this.#wantedKey() !== this.#key || others) this.sync();
    this.#look();
    if (this.#key === null || [...this.#seen].every(([{ base }, value]) => value === base)) return;
    this.#timer ??= this.#zone.runOutsideAngular(() => setTimeout(() => this.sync(), BATCH_MS));
  }

  #look(): void {
    for (const tracker of this.#seen.keys()) this.#seen.set(tracker, tracker.part.read());
  }

  /** Leaves the old key. A change not yet seen may be meant for either key, so neither gets it. */
  #moveTo(key: string | null): AdkStorageError | null {
    const failure = this.#exchange();
    this.#key = key;
    for (const tracker of this.#used) {
      if (tracker.pinned) tracker.forget();
      else tracker.reset();
    }
    return failure && ['quota', 'blocked', 'unstorable'].includes(failure.kind) ? failure : null;
  }

  /** Brings the seen values and the entry into step, and returns the gravest problem. */
  #exchange(): AdkStorageError | null {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    return this.#withEntry((entry, key) => {
      const plans = [...this.#seen].map(([tracker, value]): Plan & { name: string } => ({
        name: tracker.part.name,
        ...tracker.plan(entry, value),
      }));
      const saving = plans.filter(({ json }) => json !== undefined);
      const others = plans.filter(({ json }) => json === undefined);
      for (const { finish } of others) finish?.();
      if (saving.length) {
        // An entry that has become unreadable gets back the parts that it was known to hold.
        const known = entry.problem ? [...this.#seen.keys()] : [];
        const changes = Object.fromEntries([
          ...known.map((tracker) => [tracker.part.name, tracker.lastStored()]),
          ...saving.map(({ name, json }) => [name, json]),
        ]);
        entry.write(
          changes,
          saving.some(({ unread }) => unread),
        );
        for (const { finish } of saving) finish?.();
        writes.next({ key, by: this });
      }
      return (
        others.find(({ unsaved }) => unsaved)?.unsaved ??
        others.find(({ unread }) => unread)?.unread ??
        (saving.length ? null : entry.problem)
      );
    });
  }

  #withEntry(use: (entry: Entry, key: string) => AdkStorageError | null): AdkStorageError | null {
    if (this.#key === null) return null;
    try {
      return use(new Entry(() => this.#open(), this.#key, this.#settings), this.#key);
    } catch (error) {
      if (error instanceof AdkStorageError) return error;
      throw error;
    } finally {
      this.#look();
    }
  }

  #open(): AdkStorage {
    const { storage } = this.#settings;
    return (this.#store ??=
      typeof storage === 'function'
        ? runInInjectionContext(this.#injector, storage)
        : this.#window![storage === 'local' ? 'localStorage' : 'sessionStorage']);
  }

  #report(problem: AdkStorageError | null): void {
    if (problem?.message !== this.error()?.message) this.error.set(problem);
  }
}
