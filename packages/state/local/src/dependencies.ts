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
  readonly #note = (node: unknown): void => {
    this.#versions.set(node as ReactiveNode, (node as ReactiveNode).version);
  };

  /** How many signals have been read. */
  get size(): number {
    return this.#versions.size;
  }

  /** Runs one step, and adds what it reads. */
  record<R>(step: () => R): R {
    const recorder: ReactiveNode = Object.create(REACTIVE_NODE);
    recorder.consumerOnSignalRead = this.#note;
    const outer = setActiveConsumer(recorder);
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
}
