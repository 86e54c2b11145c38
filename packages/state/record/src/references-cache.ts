import type { AdkError, ID } from '@adk/state';
import { Notifier } from '@adk/state/internal';

/** What is known of one id. Whoever tracks it keeps it alive. */
export class Reference<T> extends Notifier {
  row?: T;
  status: 'loading' | 'resolved' | 'missing' | 'error' = 'loading';
  error: AdkError | null = null;
  /** Whether its next reader must ask for it. */
  due = true;
  /** The read that is gathering ids or under way. It never rejects. */
  reading?: Promise<void>;

  constructor(readonly id: ID) {
    super();
  }
}

/**
 * Holds the references that have a reader, and the `keep` that were last used. Dropping one that is
 * on screen would have it asked for again, without end.
 */
export class ReferenceCache<T> {
  /** By the id as text, so that `1` and `'1'` share one. */
  readonly #all = new Map<string, WeakRef<Reference<T>>>();
  readonly #recent = new Set<Reference<T>>();
  readonly #cleanup = new FinalizationRegistry<string>((key) => {
    if (!this.#all.get(key)?.deref()) this.#all.delete(key);
  });

  constructor(private readonly keep: number) {}

  /** The reference for `id`, which is made if there is none. */
  use(id: ID): Reference<T> {
    const key = `${id}`;
    let reference = this.#all.get(key)?.deref();
    if (!reference) {
      this.#all.set(key, new WeakRef((reference = new Reference(id))));
      this.#cleanup.register(reference, key);
    }
    const recent = this.#recent;
    recent.delete(reference);
    if (recent.add(reference).size > this.keep) recent.delete(recent.values().next().value!);
    return reference;
  }

  /** Has the readers of what failed for this reason ask again. The error stays until they have an answer. */
  retry(isPassing: (error: AdkError) => boolean): void {
    for (const held of this.#all.values()) {
      const reference = held.deref();
      if (!reference?.error || reference.reading || !isPassing(reference.error)) continue;
      reference.due = true;
      reference.notify();
    }
  }

  /** Wakes every reader to ask again, so that only the rows in use are read. */
  outdate(): void {
    for (const held of this.#all.values()) {
      const reference = held.deref();
      if (!reference || (reference.due && !reference.error)) continue;
      reference.due = true;
      if (reference.error) reference.status = reference.row ? 'resolved' : 'loading';
      reference.error = null;
      reference.notify();
    }
  }
}
