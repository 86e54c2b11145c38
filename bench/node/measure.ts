import { createHash } from 'node:crypto';
import { CHECKED_FIELDS, type Row } from './data';

export const PEERS = ['NgRx', 'TanStack Table', 'TanStack DB', 'CDK'] as const;
export const NAMES = ['adk', ...PEERS, 'Floor'] as const;
export type Name = (typeof NAMES)[number];
export type Figures = Partial<Record<Name, number>>;

/** Does the work for the `i`th time, and returns what it read. */
export type Step = (i: number) => unknown;
/** Prepares a contender, off the clock. */
export type Setup = (rows: readonly Row[]) => Step;

export interface Work {
  readonly title: string;
  readonly contenders: Partial<Record<Name, Setup>>;
  /** How often a step can be taken before its contender must be set up again. */
  readonly steps?: (rowCount: number) => number;
}

export type Peer = (typeof PEERS)[number];

export interface Case extends Work {
  /** How many rows it is judged at. */
  readonly rows: number;
  /** Whether it is a single edit, and not a job on the whole list. */
  readonly single?: boolean;
  /** At least this many times as fast as the `best` of its peers, or as the one named. */
  readonly speed?: Partial<Record<Peer | 'Floor' | 'best', number>>;
}

const CHECKED_STEPS = 3;
const SAMPLE_MS = 3;
const MIN_SAMPLES = 5;
/** A contender that has taken this long stops at three samples. */
const SLOW_MS = 3000;

/** Holds the last result, so that the compiler cannot skip the work for it. */
export let lastResult: unknown;

function cpuTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Returns a function that tells the milliseconds since this call. */
export function stopwatch(): () => number {
  const [cpuStart, start] = [cpuTime(), performance.now()];
  // The clock also counts other processes' turns, and CPU time the collector's helper threads.
  return () => Math.min(performance.now() - start, cpuTime() - cpuStart);
}

let cleanups: (() => unknown)[] = [];

/** Has `cleanup` run once the contender that is being set up, or stepped, is done with. */
export function onRelease(cleanup: () => unknown): void {
  cleanups.push(cleanup);
}

/** Runs the cleanups of what was set up outside `measure`. */
export function release(): void {
  for (const cleanup of cleanups.splice(0).reverse()) cleanup();
}

class Runner {
  /** Milliseconds a step. */
  readonly samples: number[] = [];
  /** Milliseconds so far, setups included. */
  spent = 0;
  readonly #setup: () => Step;
  readonly #limit: number;
  readonly #cleanups: typeof cleanups = [];
  #step: Step | undefined;
  #taken = 0;
  #batch = 1;

  constructor(setup: () => Step, limit: number) {
    this.#setup = setup;
    this.#limit = limit;
  }

  /** A digest of all that the first steps read. */
  checksum(): string {
    const hash = createHash('sha1');
    for (let i = 0; i < Math.min(CHECKED_STEPS, this.#limit); i++) {
      hash.update(JSON.stringify(this.#ready(1)(this.#taken++), CHECKED_FIELDS));
    }
    return hash.digest('hex');
  }

  /** Times a batch of steps. One too short to count makes the next longer. */
  sample(): void {
    const begun = cpuTime();
    const count = this.#batch;
    const step = this.#ready(count);
    const first = this.#taken;
    const read = stopwatch();
    for (let i = first; i < first + count; i++) lastResult = step(i);
    const elapsed = read();
    this.#taken += count;
    this.spent += cpuTime() - begun;
    if (elapsed < SAMPLE_MS && count * 2 <= this.#limit) this.#batch *= 2;
    else this.samples.push(elapsed / count);
  }

  release(): void {
    cleanups = this.#cleanups;
    release();
  }

  #ready(count: number): Step {
    cleanups = this.#cleanups;
    if (!this.#step || this.#taken + count > this.#limit) {
      release();
      this.#step = this.#setup();
      this.#taken = 0;
    }
    return this.#step;
  }
}

/** The median milliseconds a step, with the contenders taking turns for `budget` ms each. */
export function measure(work: Work, rows: readonly Row[], budget: number): Figures {
  const limit = work.steps?.(rows.length) ?? Infinity;
  const runners = Object.entries(work.contenders).map(
    ([name, setup]) => [name, new Runner(() => setup(rows), limit)] as const,
  );
  agree(work.title, Object.fromEntries(runners.map(([name, each]) => [name, each.checksum()])));
  for (let busy = true; busy;) {
    busy = false;
    for (const [, runner] of runners) {
      const enough = runner.spent > SLOW_MS ? 3 : MIN_SAMPLES;
      if (runner.spent > budget && runner.samples.length >= enough) continue;
      runner.sample();
      busy = true;
    }
  }
  for (const [, runner] of runners) runner.release();
  return Object.fromEntries(runners.map(([name, { samples }]) => [name, median(samples)]));
}

/** Throws unless all contenders have the same checksum. */
export function agree(title: string, checksums: Partial<Record<Name, unknown>>): void {
  if (new Set(Object.values(checksums)).size === 1) return;
  throw new Error(`The contenders disagree on "${title}": ${JSON.stringify(checksums)}`);
}

function median(values: readonly number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}
