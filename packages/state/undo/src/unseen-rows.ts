import { inject, PendingTasks } from '@angular/core';
import type { AdkSource } from '@adk/state';
import type { AdkCollection } from '@adk/state/collection';
import { readByIds } from '@adk/state/internal';
import type { History } from './history';
import { idOf, type Step } from './step';

/** Reads rows that are about to be edited off screen, since an undo needs their old values. */
export class UnseenRows<T extends object> {
  readonly #tasks = inject(PendingTasks);
  /** For each step, what lets its held writes go, by their rows' keys. */
  readonly #waiting = new Map<Step<T>, Map<string, () => void>>();

  constructor(
    private readonly collection: AdkCollection<T>,
    private readonly history: History<T>,
  ) {}

  /** Holds the row's write until the row has been read, together with the others of its step. */
  read(source: AdkSource<T>, step: Step<T>, key: string): void {
    if (!this.#waiting.has(step)) {
      this.#waiting.set(step, new Map());
      const done = this.#tasks.add();
      queueMicrotask(() => void this.#readAll(source, step).finally(done));
    }
    this.#waiting.get(step)!.set(key, step.changes.get(key)!.first.hold());
  }

  async #readAll(source: AdkSource<T>, step: Step<T>): Promise<void> {
    const releases = this.#waiting.get(step)!;
    this.#waiting.delete(step);
    const changes = [...releases.keys()].flatMap((key) => step.changes.get(key) ?? []);
    try {
      const rows = await readByIds(source, changes.map(idOf), { keepAlive: true });
      const byId = new Map(rows.map((row) => [`${this.collection.idOf(row)}`, row]));
      for (const change of changes) change.read = byId.get(`${idOf(change)}`);
      for (const key of releases.keys())
        if (!step.changes.get(key)?.read) this.history.forget(key, step);
    } catch {
      // The write must go on. Undoing only a part of it would mislead, so none of it is offered.
      for (const key of [...step.changes.keys()]) this.history.forget(key, step);
    }
    for (const release of releases.values()) release();
  }
}
