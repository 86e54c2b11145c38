import { DestroyRef, effect, inject, NgZone, signal, untracked } from '@angular/core';
import type { AdkQuery, AdkReadOptions, AdkResult, ID } from '@adk/state';
import {
  injectAdkCollection,
  injectAdkPeek,
  type AdkLoadOptions,
  type AdkWriteEvent,
} from '@adk/state/collection';
import { isOutage, toAdkError } from '@adk/state/internal';
import type { Engine } from './engine';
import { KeptRows, type Kept, type Scope } from './kept-rows';
import { OPTIONS } from './options';

/** Milliseconds between two tries to replace old rows. */
const RETRY_DELAY = 15_000;

/** Keeps the rows that an element reads, and shows them when the server cannot be reached. */
export class OldRows {
  readonly #collection = injectAdkCollection<object>();
  readonly #peek = injectAdkPeek<object>();
  readonly #zone = inject(NgZone);
  readonly #kept: KeptRows;
  readonly #confirmed: AdkWriteEvent<object>[] = [];
  /** When the rows on screen were read. */
  #readAt?: Date;

  /** That time, while the server cannot be reached. */
  readonly since = signal<Date | null>(null);

  constructor(
    private readonly engine: Engine,
    private readonly key: () => string,
  ) {
    this.#kept = new KeptRows(engine.database, inject(OPTIONS).keepRows);
    const subscription = this.#collection.writes.subscribe((event) => this.#onWrite(event));
    inject(DestroyRef).onDestroy(() => subscription.unsubscribe());
    effect(() => {
      void [engine.wakeUps(), engine.online()];
      untracked(() => this.since() && this.#refresh());
    });
    effect((onCleanup) => {
      if (!this.since()) return;
      const timer = this.#zone.runOutsideAngular(() =>
        setInterval(() => this.#refresh(), RETRY_DELAY),
      );
      onCleanup(() => clearInterval(timer));
    });
  }

  /** The collection's `interceptLoad` hook. */
  load(
    query: AdkQuery,
    options: AdkLoadOptions,
    next: (options: AdkLoadOptions) => Promise<AdkResult<unknown>>,
  ): Promise<AdkResult<unknown>> {
    const scope = this.#scope();
    // The rows on screen are at least as new as the kept ones, and stay after a failed refresh.
    const isShown = options.refresh && this.#readAt && !untracked(this.since);
    return this.#answer(next(options), options, scope, {
      keep: (result) => this.#kept.keep(scope, query, result),
      find: async () => (isShown ? undefined : this.#kept.find(scope, query)),
    });
  }

  /** The collection's `interceptRead` hook. */
  read(id: ID, options: AdkReadOptions, next: () => Promise<object>): Promise<object> {
    const scope = this.#scope();
    return this.#answer(next(), options, scope, {
      keep: (row) => this.#kept.keepRow(scope, id, row),
      find: async () => {
        const old = await this.#kept.findRow(scope, id, (row) => this.#collection.idOf(row));
        // What a screen holds is at least as new.
        const shown = this.#peek(id);
        return shown ? { value: shown, at: old?.at ?? Date.now() } : old;
      },
    });
  }

  /** Keeps the server's answer, or in an outage puts a kept one in its place. */
  #answer<V>(
    answer: Promise<V>,
    { signal, refresh }: AdkLoadOptions,
    [user]: Scope,
    { keep, find }: { keep(value: V): Promise<void>; find(): Promise<Kept<V> | undefined> },
  ): Promise<V> {
    const onReply = (value: V): V => {
      if (signal?.aborted) return value;
      this.#readAt = new Date();
      this.since.set(null);
      if (this.engine.session.isSignedIn(user)) void keep(value);
      return value;
    };
    const onError = async (error: unknown): Promise<V> => {
      if (signal?.aborted || !isOutage(toAdkError(error))) throw error;
      const old = this.engine.session.isSignedIn(user) ? await find() : undefined;
      if (signal?.aborted) throw error;
      if (old) this.#readAt = new Date(old.at);
      if (old || refresh) this.since.set(this.#readAt ?? null);
      if (old) return old.value;
      throw error;
    };
    // A reply from server rendering is on the promise at once, and hydration needs it there.
    const atOnce = 'value' in answer && { value: answer.value };
    return Object.assign(answer.then(onReply, onError), atOnce);
  }

  #refresh(): void {
    if (this.engine.hasNetwork()) void this.#collection.refresh();
  }

  #onWrite(event: AdkWriteEvent<object>): void {
    if (event.phase !== 'confirmed' || this.#confirmed.push(event) > 1) return;
    const scope = this.#scope();
    // The rows of a bulk write share one pass.
    setTimeout(() => {
      const events = this.#confirmed.splice(0);
      void this.#kept.amend(scope, events, (row) => this.#collection.idOf(row));
    });
  }

  #scope(): Scope {
    return untracked(() => [this.engine.session.user(), this.key(), this.#collection.resource()]);
  }
}
