import { signal } from '@angular/core';
import { sameJson } from '@adk/state/internal';
import { AdkViewsError } from './error';
import { decode } from './format';
import type { AdkStoredView, AdkViewStore } from './store';

/**
 * The views under one key. Calls reach the store one at a time, in order. With a store that answers
 * at once, each has taken effect when it returns.
 */
export class StoredViews {
  readonly views = signal<readonly AdkStoredView[]>([], { equal: sameJson });
  /** Why the views could not be listed. */
  readonly listError = signal<AdkViewsError | null>(null);
  /** How many calls are under way or waiting. */
  readonly pending = signal(0);
  readonly key: string;
  readonly #store: () => AdkViewStore;
  #last: Promise<boolean> | undefined;

  constructor(store: () => AdkViewStore, key: string) {
    this.#store = store;
    this.key = key;
  }

  /** Lists the views, unless that has been tried. */
  start(signal: AbortSignal): void {
    if (!this.#last) void this.read(signal);
  }

  async read(signal: AbortSignal): Promise<void> {
    await this.#queue('', () => signal.aborted || this.#list(signal), this.listError.set);
  }

  save(view: AdkStoredView, failed: (error: AdkViewsError) => void): Promise<boolean> {
    const write = (): unknown => {
      const old = this.views().find(({ name }) => name === view.name);
      const unreadable = old && decode(old.name, old.text);
      if (unreadable instanceof AdkViewsError) throw unreadable;
      return after(this.#store().save(this.key, view), () =>
        this.#show([...this.#without(view.name), view]),
      );
    };
    // Listed first, since a newer version may have saved under this name in the meantime.
    return this.#queue(view.name, () => after(this.#list(), write), failed);
  }

  remove(name: string, failed: (error: AdkViewsError) => void): Promise<boolean> {
    const forget = (): void => this.#show(this.#without(name));
    return this.#queue(name, () => after(this.#store().remove(this.key, name), forget), failed);
  }

  #list(signal?: AbortSignal): unknown {
    return after(this.#store().list(this.key, { signal }), (views) => {
      this.#show(views);
      this.listError.set(null);
    });
  }

  #without(name: string): AdkStoredView[] {
    return this.views().filter((view) => view.name !== name);
  }

  #show(views: readonly AdkStoredView[]): void {
    if (views.some(({ name }) => typeof name !== 'string')) throw new Error('A view has no name.');
    const byName = new Map(views.map(({ name, text }) => [name, { name, text }]));
    const order = new Intl.Collator(undefined, { numeric: true }).compare;
    this.views.set([...byName.values()].sort((a, b) => order(a.name, b.name)));
  }

  #queue(
    name: string,
    call: () => unknown,
    failed: (error: AdkViewsError) => void,
  ): Promise<boolean> {
    const run = async (): Promise<boolean> => {
      try {
        const result = call();
        if (isPromise(result)) await result;
        return true;
      } catch (cause) {
        const kind = /quota/i.test(String((cause as Error | null)?.name)) ? 'quota' : 'blocked';
        failed(cause instanceof AdkViewsError ? cause : new AdkViewsError(kind, name, cause));
        return false;
      } finally {
        this.pending.update((count) => count - 1);
      }
    };
    const waiting = this.pending();
    this.pending.set(waiting + 1);
    return (this.#last = waiting && this.#last ? this.#last.then(run) : run());
  }
}

/** Calls `next` with the result: at once, unless it is a promise. */
function after<T>(result: T | PromiseLike<T>, next: (value: T) => unknown): unknown {
  return isPromise(result) ? result.then(next) : next(result);
}

function isPromise<T>(value: T | PromiseLike<T>): value is PromiseLike<T> {
  return !!(value as PromiseLike<T> | undefined)?.then;
}
