import {
  producerAccessed,
  producerUpdateValueVersion,
  REACTIVE_NODE,
  setActiveConsumer,
  type ReactiveNode,
} from '@angular/core/primitives/signals';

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
    for (const [node, version] of this.#versions) {
      producerUpdateValueVersion(node);
      if (node.version !== version) return true;
    }
    return false;
  }

  /** Makes the current reactive context depend on them all. */
  track(): void {
    for (const node of this.#versions.keys()) producerAccessed(node);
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
