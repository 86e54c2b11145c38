import { DestroyRef, effect, inject, NgZone, signal, untracked } from '@angular/core';
import type { AdkQuery, AdkResult } from '@adk/state';
import {
  injectAdkCollection,
  type AdkLoadOptions,
  type AdkWriteEvent,
} from '@adk/state/collection';
import { toAdkError } from '@adk/state/internal';
import type { Engine } from './engine';
import { KeptRows, type Scope } from './kept-rows';
import { OPTIONS } from './options';
import { isOutage } from './sending';

/** Milliseconds between two tries to replace old rows. */
const RETRY_DELAY = 15_000;

/** Keeps the rows that an element reads, and shows them when the server cannot be reached. */
export class OldRows {
  readonly #collection = injectAdkCollection<object>();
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

  load(
    query: AdkQuery,
    options: AdkLoadOptions,
    next: (options: AdkLoadOptions) => Promise<AdkResult<unknown>>,
  ): Promise<AdkResult<unknown>> {
    const scope = this.#scope();
    const answer = next(options);
    const onReply = (result: AdkResult<unknown>): AdkResult<unknown> => {
      if (options.signal?.aborted) return result;
      this.#readAt = new Date();
      this.since.set(null);
      if (this.#mayUse(scope)) void this.#kept.keep(scope, query, result);
      return result;
    };
    const onError = async (error: unknown): Promise<AdkResult<unknown>> => {
      if (options.signal?.aborted || !isOutage(toAdkError(error))) throw error;
      // The rows on screen are at least as new as the kept ones, and stay after a failed refresh.
      const isShown = options.refresh && this.#readAt && !untracked(this.since);
      const old = !isShown && this.#mayUse(scope) ? await this.#kept.find(scope, query) : undefined;
      if (options.signal?.aborted) throw error;
      if (old) this.#readAt = new Date(old.at);
      if (old || options.refresh) this.since.set(this.#readAt ?? null);
      if (old) return old.result;
      throw error;
    };
    // A reply from server rendering is on the promise at once, and hydration needs it there.
    return Object.assign(
      answer.then(onReply, onError),
      'value' in answer && { value: answer.value },
    );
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

  #mayUse([user]: Scope): boolean {
    return this.engine.session.isSignedIn(user);
  }
}
