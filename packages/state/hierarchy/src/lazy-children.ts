import { DestroyRef, inject, PendingTasks, signal, untracked } from '@angular/core';
import type { AdkError, ID } from '@adk/state';
import {
  injectAdkConnector,
  injectAdkPeek,
  type AdkLoad,
  type AdkLoadEvent,
} from '@adk/state/collection';
import { checkExactIds, sameJson, toAdkError } from '@adk/state/internal';

/** How the children of a row are read when it is first opened. */
export interface AdkLazyChildren<T> {
  /** Whether the row may have children. */
  has(row: T): boolean;
  /** Reads all its children. Each must name the row as its parent. */
  load(row: T, options: { signal: AbortSignal }): Promise<readonly T[]>;
}

/** The reading of one row's children. With neither member, it is under way. */
export interface Reading {
  readonly ids?: readonly ID[];
  readonly error?: AdkError;
}

/** Reads children into the list, and keeps them there through the loads of the roots. */
export class LazyChildren<T extends object> {
  readonly #connector = injectAdkConnector();
  readonly #peek = injectAdkPeek<T>();
  readonly #tasks = inject(PendingTasks);
  #stop = new AbortController();
  #load?: AdkLoad;
  /** The children as they were before a load replaced the list. */
  #kept: T[] = [];

  /** By the parent's id as text. */
  readonly readings = signal<ReadonlyMap<string, Reading>>(new Map());

  constructor() {
    inject(DestroyRef).onDestroy(() => this.#stop.abort());
  }

  async read(id: ID, row: T, children: AdkLazyChildren<T>): Promise<void> {
    const [{ signal }, done] = [this.#stop, this.#tasks.add()];
    this.#note(id, {});
    try {
      const rows = await children.load(row, { signal });
      if (signal.aborted) return;
      const list = this.#connector.list()!;
      checkExactIds(rows, list);
      this.#append(rows);
      this.#note(id, { ids: rows.map((each) => list.idOf(each)) });
    } catch (error) {
      if (!signal.aborted) this.#note(id, { error: toAdkError(error) });
    } finally {
      done();
    }
  }

  /** Forgets the readings that have failed, so that they are made again. */
  forgetFailures(): void {
    this.readings.update((all) => new Map([...all].filter(([, { error }]) => !error)));
  }

  /** Forgets all children, so that those of open rows are read again. */
  forgetAll(): void {
    this.#stop.abort();
    this.#stop = new AbortController();
    if (untracked(this.readings).size) this.readings.set(new Map());
  }

  /** The collection's `onLoad` hook. */
  onLoad(event: AdkLoadEvent): void {
    if (event.phase === 'received') {
      const { resource, query } = event.load;
      if (!sameJson([resource, query], [this.#load?.resource, this.#load?.query])) this.forgetAll();
      this.#load = event.load;
      const ids = [...untracked(this.readings).values()].flatMap((reading) => reading.ids ?? []);
      this.#kept = ids.flatMap((id) => this.#peek(id) ?? []);
    } else if (event.phase === 'shown') {
      const list = this.#connector.list()!;
      const missing = this.#kept.splice(0).filter((row) => !list.has(list.idOf(row)));
      if (missing.length) this.#append(missing);
    }
  }

  /** Adds rows as a load of more would, so that pending writes are laid over them. */
  #append(rows: readonly T[]): void {
    this.#connector.list()!.addAll(rows);
    const load = this.#load;
    if (load) this.#connector.emit('onLoad', { phase: 'shown', load, appended: true });
  }

  #note(id: ID, reading: Reading): void {
    this.readings.update((all) => new Map(all).set(`${id}`, reading));
  }
}
