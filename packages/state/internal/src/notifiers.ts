import { signal } from '@angular/core';
import type { ID } from '@adk/state';
import { isTracking } from './signal-graph';

/** A signal without a value, for state that is kept in a mutable structure. */
export class Notifier {
  // A reader holds the signal's node, and the node holds `equal`. Mentioning `this` there keeps a
  // weakly held notifier alive for exactly as long as it has a reader.
  readonly #signal = signal<unknown>(null, { equal: (_, next) => next === this });
  /** Whether it has been read since the last write. If not, every reader is awake already. */
  #read = false;

  /** Makes the current reactive context depend on this notifier. */
  track(): void {
    this.#signal();
    this.#read = true;
  }

  /** Wakes the readers. Call it before mutating: it throws where a signal write is not allowed. */
  notify(): void {
    if (this.#read || isTracking()) this.#signal.set(null);
    this.#read = false;
  }
}

/** One notifier per id, made on the first tracked read and dropped with its last reader. */
export class KeyedNotifier {
  /** By the id as text, so that `1` and `'1'` share one. */
  readonly #notifiers = new Map<string, WeakRef<Notifier>>();
  readonly #cleanup = new FinalizationRegistry<string>((key) => {
    if (!this.#notifiers.get(key)?.deref()) this.#notifiers.delete(key);
  });

  /** Makes the current reactive context, if there is one, depend on `id`. */
  track(id: ID): void {
    if (!isTracking()) return;
    const key = String(id);
    let notifier = this.#notifiers.get(key)?.deref();
    if (!notifier) {
      notifier = new Notifier();
      this.#notifiers.set(key, new WeakRef(notifier));
      this.#cleanup.register(notifier, key);
    }
    notifier.track();
  }

  /** Wakes the readers of `id`. */
  notify(id: ID): void {
    if (this.#notifiers.size) this.#notifiers.get(String(id))?.deref()?.notify();
  }

  /** Wakes the readers of every id that `changed` accepts as text, at a cost per id being read. */
  notifyWhere(changed: (id: string) => boolean): void {
    for (const [key, notifier] of this.#notifiers) if (changed(key)) notifier.deref()?.notify();
  }
}
