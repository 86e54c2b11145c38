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
import { itemName, type State } from './codec';
import { Entry } from './entry';
import { AdkStorageError } from './error';
import type { AdkStorage, Settings } from './options';
import { Tracker, type Part, type Plan } from './tracker';

const BATCH_MS = 100;

/** Tells the instances on one page of each other's writes, which raise no `storage` event there. */
const writes = /* @__PURE__ */ new Subject<{ key: string; by: EntrySync }>();

/** Saves parts under a key, and restores them. Construct it in an injection context. */
export class EntrySync {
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
  #values = new Map<Tracker, unknown>();
  /** The parts that are or once were included, and so may hold what belongs to `#key`. */
  readonly #everIncluded = new Set<Tracker>();
  #key: string | null = null;
  /** A source that is bound together with the key may change just after it, in the same tick. */
  #keyJustChanged = false;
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
        if (this.#wantedKey() === this.#key) this.#readValues();
        this.#saveAndRestore();
      });
      this.#running = false;
    });
  }

  /** Ends the start, after any link has been applied. */
  finishStart(): void {
    // The link chose another source. A piece drops the old one's state itself only after the start.
    const outdated = this.#onOldResource();
    for (const tracker of outdated) tracker.part.show(tracker.initial, false);
    this.#markUnchanged();
    if (outdated.length) this.sync();
  }

  /** Keeps the current values from being saved, and from being replaced if a first key comes later. */
  #markUnchanged(): void {
    for (const tracker of this.#values.keys()) {
      if (tracker.resourceChanged()) continue;
      const { part, base } = tracker;
      tracker.setByLink = this.#key === null && (part.read() !== base || !!part.linked?.());
      tracker.markUnchanged();
    }
    this.#readValues();
  }

  /** Saves what is waiting, then runs `change`, which is not saved. */
  withoutSaving(change: () => void): void {
    if (this.#wantedKey() === this.#key) this.#readValues();
    this.#report(this.#saveAndRestore());
    change();
    this.#markUnchanged();
  }

  /** Saves what changed here, shows what changed elsewhere, and moves to a new key, all now. */
  sync(): void {
    if (!this.#running) return;
    untracked(() => {
      const key = this.#wantedKey();
      const failure = key === this.#key ? null : this.#switchKey(key);
      // Saves what is waiting under the resource that it belongs to.
      if (this.#onOldResource().length) {
        this.#readValues();
        this.#saveAndRestore();
        this.#switchResource();
      }
      for (const tracker of this.#all) {
        if (!this.#includes(tracker.part.name) || this.#values.has(tracker)) continue;
        tracker.forget();
        this.#values.set(tracker, tracker.base);
        this.#everIncluded.add(tracker);
      }
      this.#readValues();
      let problem = this.#saveAndRestore();
      // A restored value may have chosen another source.
      if (this.#switchResource()) problem = this.#saveAndRestore();
      this.#report(problem ?? failure);
      for (const tracker of this.#values.keys()) {
        if (!this.#includes(tracker.part.name)) this.#values.delete(tracker);
      }
    });
  }

  /** Removes the included parts from the store, and resets them. */
  clear(): void {
    if (!this.#running) return;
    untracked(() => {
      if (this.#wantedKey() !== this.#key) this.sync();
      const trackers = [...this.#values.keys()];
      for (const tracker of trackers) tracker.reset();
      this.#readValues();
      const problem = this.#withEntry((entry, key) => {
        const unread = trackers.some((tracker) => tracker.plan(entry, tracker.base).unread);
        entry.write(Object.assign({}, ...trackers.map((each) => each.toStored(undefined))), unread);
        writes.next({ key, by: this });
        return null;
      });
      this.#report(problem);
    });
  }

  #watch(): void {
    const included = this.#all.filter(({ part }) => this.#includes(part.name));
    const includeChanged =
      included.length !== this.#values.size || included.some((each) => !this.#values.has(each));
    if (this.#wantedKey() !== this.#key || includeChanged || this.#onOldResource().length)
      this.sync();
    this.#readValues();
    if (this.#key === null || [...this.#values].every(([{ base }, value]) => value === base))
      return;
    this.#timer ??= this.#zone.runOutsideAngular(() => setTimeout(() => this.sync(), BATCH_MS));
  }

  #readValues(): void {
    for (const tracker of this.#values.keys()) {
      if (!tracker.resourceChanged()) this.#values.set(tracker, tracker.part.read());
    }
  }

  #onOldResource(): Tracker[] {
    return [...this.#values.keys()].filter((tracker) => tracker.resourceChanged());
  }

  /** Moves the parts to the current resource, and tells whether any had to move. */
  #switchResource(): boolean {
    const trackers = this.#onOldResource();
    for (const tracker of trackers) {
      if (this.#keyJustChanged) tracker.forget();
      else tracker.switchResource();
      this.#values.set(tracker, tracker.base);
    }
    return trackers.length > 0;
  }

  /** Saves to the old key and resets. A change in this same tick could be for either key, so is dropped. */
  #switchKey(key: string | null): AdkStorageError | null {
    const failure = this.#saveAndRestore();
    this.#key = key;
    this.#keyJustChanged = true;
    this.#zone.runOutsideAngular(() => queueMicrotask(() => (this.#keyJustChanged = false)));
    for (const tracker of this.#everIncluded) {
      if (tracker.setByLink) tracker.forget();
      else tracker.reset();
      if (this.#values.has(tracker)) this.#values.set(tracker, tracker.base);
    }
    return failure && ['quota', 'blocked', 'unstorable'].includes(failure.kind) ? failure : null;
  }

  /** Saves the values changed here, restores those changed elsewhere, and returns the worst problem. */
  #saveAndRestore(): AdkStorageError | null {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    return this.#withEntry((entry, key) => {
      const plans = [...this.#values].map(([tracker, value]): Plan & { tracker: Tracker } => ({
        tracker,
        ...tracker.plan(entry, value),
      }));
      const saving = plans.filter(({ json }) => json !== undefined);
      const others = plans.filter(({ json }) => json === undefined);
      for (const { finish } of others) finish?.();
      if (saving.length) {
        // An entry that has become unreadable gets back the parts that it was known to hold.
        const known = entry.problem ? [...this.#values.keys()] : [];
        const changes: State = Object.assign(
          {},
          ...known.map((tracker) => tracker.toStored(tracker.lastStored())),
          ...saving.map(({ tracker, json }) => tracker.toStored(json)),
        );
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
      this.#readValues();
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
