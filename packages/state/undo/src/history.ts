import { signal, untracked } from '@angular/core';
import type { Step } from './step';

/** The steps that can be undone and those that can be redone, each with the next one last. */
export class History<T> {
  readonly done = signal<readonly Step<T>[]>([]);
  readonly undone = signal<readonly Step<T>[]>([]);

  constructor(private readonly limit: number) {}

  /** Adds a new step. What was undone before it can no longer be redone. */
  add(step: Step<T>): void {
    this.done.update((steps) => [...steps, step].slice(-this.limit));
    if (untracked(this.undone).length) this.undone.set([]);
  }

  /** Moves the next step from one side to the other, and returns it. */
  move(direction: 'undo' | 'redo'): Step<T> | undefined {
    const [from, to] = direction === 'undo' ? [this.done, this.undone] : [this.undone, this.done];
    const step = from().at(-1);
    if (!step) return undefined;
    from.update((steps) => steps.slice(0, -1));
    to.update((steps) => [...steps, step]);
    return step;
  }

  /** Takes a row out of one step, or by default out of all. A step goes with its last row. */
  forget(key: string, only?: Step<T>): void {
    for (const side of [this.done, this.undone]) {
      const steps = untracked(side);
      const found = steps.filter((step) => (only ?? step) === step && step.changes.delete(key));
      if (found.length) side.set(steps.filter(({ count }) => count));
    }
  }

  clear(): void {
    for (const side of [this.done, this.undone]) if (untracked(side).length) side.set([]);
  }
}
