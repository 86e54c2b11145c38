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
  /** Whether the list is long enough for slices. */
  isLong(): boolean;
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
  readonly applied: Signal<Applied<T>> = this.#applied;
  readonly busy: Signal<boolean> = computed(() => this.applied().wanted !== this.view.wanted());

  constructor(private readonly view: View<T>) {
    effect((onCleanup) => {
      const wanted = view.wanted();
      if (this.busy()) onCleanup(untracked(() => this.#start(wanted)));
    });
  }

  /** Rows that nobody has read are not on screen, and both sets of rows share one search text. */
  #canKeep({ wanted, matches }: Applied<T>, next: Wanted<T>): boolean {
    return matches.ranked && wanted.rules.text === next.rules.text && this.view.isLong();
  }

  /** Returns a function that gives the work up. */
  #start(wanted: Wanted<T>): () => void {
    const shown = this.applied().matches;
    const next = { wanted, matches: new Matches(shown) };
    const steps = this.view.prepare(next)[Symbol.iterator]();
    const finish = this.#tasks.add();
    let unused = next.matches;
    let timer: ReturnType<typeof setTimeout>;

    const runSlice = (): void => {
      // The effect is about to start on what is wanted now.
      if (this.view.wanted() !== wanted) return;
      if (advance(steps)) return void (timer = setTimeout(runSlice));
      unused = shown;
      this.#applied.set(next);
      stop();
    };
    const stop = (): void => {
      clearTimeout(timer);
      unused.release();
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
