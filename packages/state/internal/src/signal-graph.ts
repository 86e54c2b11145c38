// The only file that uses Angular's signal primitives. They have no `ɵ` prefix but are outside the
// stable API, so check this file on each new major version of Angular.
import { DestroyRef, inject, type Signal } from '@angular/core';
import {
  createWatch,
  getActiveConsumer,
  producerAccessed,
  producerUpdateValueVersion,
  REACTIVE_NODE,
  setActiveConsumer,
  SIGNAL,
  type ReactiveNode,
} from '@angular/core/primitives/signals';

/** Returns something truthy inside a template, a `computed` or an effect. */
export { getActiveConsumer as isTracking };

/** An effect that runs only when its owner says so. */
export interface Watcher {
  run(): void;
  destroy(): void;
}

/** Calls `onChange` when a signal that the last run of `read` depended on has changed. */
export function createWatcher(read: () => void, onChange: (watcher: Watcher) => void): Watcher {
  return createWatch(read, onChange, false);
}

/**
 * Has changes pushed to a derived signal, as they are to one that a template reads. Otherwise each
 * read after any write checks every signal upstream. It stays lazy, and must not have been read
 * yet. Needs an injection context.
 */
export function live<S extends Signal<unknown>>(signal: S): S {
  const depend = (): void => producerAccessed(signal[SIGNAL] as ReactiveNode);
  const watcher = createWatcher(depend, () => undefined);
  watcher.run();
  inject(DestroyRef).onDestroy(watcher.destroy);
  return signal;
}

/**
 * The signals read by work that is done in many steps. A `computed` remembers only the reads of its
 * last run, so after a step over one row it would forget what was read for all the others.
 */
export class Dependencies {
  readonly #versions = new Map<ReactiveNode, number>();
  #recorder: ReactiveNode | null = null;

  /** How many signals have been read. */
  get size(): number {
    return this.#versions.size;
  }

  /** Runs one step, and adds what it reads. */
  record<R>(step: () => R): R {
    const outer = setActiveConsumer((this.#recorder ??= this.#createRecorder()));
    try {
      return step();
    } finally {
      setActiveConsumer(outer);
    }
  }

  /** Whether any of the signals has changed since it was read. */
  changed(): boolean {
    if (!this.#versions.size) return false;
    for (const [node, version] of this.#versions) {
      producerUpdateValueVersion(node);
      if (node.version !== version) return true;
    }
    return false;
  }

  /** Makes the current reactive context depend on them all. */
  track(): void {
    if (this.#versions.size) for (const node of this.#versions.keys()) producerAccessed(node);
  }

  clear(): void {
    this.#versions.clear();
  }

  #createRecorder(): ReactiveNode {
    const consumerOnSignalRead = (node: ReactiveNode): void => {
      this.#versions.set(node, node.version);
      // Angular links a consumer to what it reads, so one that has read anything is not used again.
      this.#recorder = null;
    };
    return Object.assign(Object.create(REACTIVE_NODE), { consumerOnSignalRead });
  }
}
