import {
  computed,
  effect,
  inject,
  linkedSignal,
  NgZone,
  PendingTasks,
  untracked,
  type Signal,
} from '@angular/core';
import type { AdkQuery } from '@adk/state';
import { Matches, type Rules } from './matches';

/** What the user has asked for, and the rules that follow from it. */
export interface Wanted<T> {
  readonly criteria: AdkQuery;
  readonly rules: Rules<T>;
  /** The `choice` of each `rows` hook. */
  readonly choices: readonly unknown[];
}

/** What the rows on screen answer, and those rows. */
export interface Applied<T> {
  readonly wanted: Wanted<T>;
  readonly matches: Matches<T>;
}

/** What the slices need from their view. */
interface View<T> {
  readonly matches: Matches<T>;
  readonly wanted: Signal<Wanted<T>>;
  /** How many rows the list holds. */
  size(): number;
  /** Slices are for more rows than this. Once it is finite, it stays so. */
  readonly threshold: Signal<number>;
  /** The work to do before `next` is shown, in short steps. */
  prepare(next: Applied<T>): Iterable<void>;
}

/** How long a slice runs, which leaves the rest of a frame to the browser. */
const SLICE_MS = 10;

/**
 * Keeps the rows on screen while the next ones are worked out between frames, and then swaps them.
 * Needs an injection context.
 */
export class Slices<T> {
  readonly #zone = inject(NgZone);
  readonly #tasks = inject(PendingTasks);

  readonly #applied = linkedSignal<Wanted<T>, Applied<T>>({
    source: () => this.view.wanted(),
    computation: (wanted, previous) =>
      previous && this.#canKeep(previous.value, wanted)
        ? previous.value
        : { wanted, matches: previous?.value.matches ?? this.view.matches },
  });
  /** `undefined` for a view that never slices, whose rows always answer what is wanted. */
  readonly applied: Signal<Applied<T> | undefined> = computed(() =>
    this.view.threshold() < Infinity ? this.#applied() : undefined,
  );
  readonly busy: Signal<boolean> = computed(() => {
    const applied = this.applied();
    return !!applied && applied.wanted !== this.view.wanted();
  });

  constructor(private readonly view: View<T>) {
    effect((onCleanup) => {
      if (!this.busy()) return;
      const wanted = view.wanted();
      onCleanup(untracked(() => this.#start(wanted)));
    });
  }

  /** Rows that nobody has read are not on screen, and both sets of rows share one search text. */
  #canKeep({ wanted, matches }: Applied<T>, next: Wanted<T>): boolean {
    const isLong = this.view.size() > this.view.threshold();
    return isLong && matches.ranked && wanted.rules.text === next.rules.text;
  }

  /** Returns a function that gives the work up. */
  #start(wanted: Wanted<T>): () => void {
    const shown = this.#applied();
    // Another grouping of the same rows needs no new matches.
    const same = shown.wanted.rules === wanted.rules;
    const next = { wanted, matches: same ? shown.matches : new Matches(shown.matches) };
    const steps = this.view.prepare(next)[Symbol.iterator]();
    const finish = this.#tasks.add();
    let unused = next.matches;
    let timer: ReturnType<typeof setTimeout>;

    const runSlice = (): void => {
      // The effect is about to start on what is wanted now.
      if (this.view.wanted() !== wanted) return;
      if (advance(steps)) return void (timer = setTimeout(runSlice));
      unused = shown.matches;
      this.#applied.set(next);
      stop();
    };
    const stop = (): void => {
      clearTimeout(timer);
      if (!same) unused.release();
      finish();
    };
    this.#zone.runOutsideAngular(() => (timer = setTimeout(runSlice)));
    return stop;
  }
}

/** Takes steps for the length of a slice, and tells whether any are left. */
function advance(steps: Iterator<void>): boolean {
  const end = performance.now() + SLICE_MS;
  try {
    while (!steps.next().done) if (performance.now() >= end) return true;
  } catch {
    // A comparator or predicate threw. It throws again for whoever reads the new rows.
  }
  return false;
}
