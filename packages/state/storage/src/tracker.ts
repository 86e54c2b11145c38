import { fromJson, toJson } from './codec';
import type { Entry } from './entry';
import { AdkStorageError } from './error';

/** One value that is saved under its own name within an entry. */
export interface Part<T = unknown> {
  readonly name: string;
  /** The value to save. It reads signals, and keeps its identity while they stay the same. */
  read(): T;
  /** Returns a stored value that can be shown, and throws at any other. */
  check(value: unknown): T;
  /** Says why a value is too large to save or restore; `null` if it is not. */
  exceededLimit?(value: T): string | null;
  /** Makes this the current value. `keepUnsaved` spares what `read` leaves out. */
  show(value: T, keepUnsaved: boolean): void;
  /** Combines changes made here and elsewhere. Without it, the change made here wins. */
  merge?(base: T, mine: T, theirs: T): T;
}

/** What it takes to bring one part and an entry into step. */
export interface Plan {
  /** Why the stored part cannot be read. */
  readonly unread?: AdkStorageError;
  /** Why the current value cannot be saved. */
  readonly unsaved?: AdkStorageError;
  /** What to write, if anything. */
  readonly json?: unknown;
  /** Runs once `json` is written, or at once if there is none. */
  readonly finish?: () => void;
}

/** Equal for values that are stored alike. A value that cannot be stored stands for itself. */
export function fingerprint(value: unknown): unknown {
  try {
    return JSON.stringify(toJson(value, ''));
  } catch {
    return value;
  }
}

/** Remembers where a part and its stored form last agreed, to tell which has changed since. */
export class Tracker {
  readonly part: Part;
  /** The value at that time. */
  base: unknown;
  /** Whether the next plan leaves the value alone, because it outranks what is stored. */
  pinned = false;
  readonly #initial: unknown;
  #basePrint: unknown;
  #storedText: string | undefined;

  constructor(part: Part) {
    this.part = part;
    this.#initial = part.read();
    this.accept();
  }

  /** The JSON form that was last read or written; `undefined` if there was none. */
  lastStored(): unknown {
    return this.#storedText && JSON.parse(this.#storedText);
  }

  /** Takes the current value as one that nobody chose, and that need not be saved. */
  accept(): void {
    this.base = this.part.read();
    this.#basePrint = fingerprint(this.base);
  }

  /** Forgets what was stored, so that the next plan restores whatever is. */
  forget(): void {
    this.#storedText = undefined;
    this.accept();
  }

  /** Goes back to the value from before anything was restored. */
  reset(): void {
    this.part.show(this.#initial, false);
    this.forget();
  }

  /** Compares `entry` and `mine`, the value here, with what they were. */
  plan(entry: Entry, mine: unknown): Plan {
    const { part } = this;
    const stored = entry.state[part.name];
    const storedText = JSON.stringify(stored) as string | undefined;
    const { value: theirs, unread } = this.#decode(stored);
    const moved = storedText !== this.#storedText && !unread && !entry.problem;
    const { pinned } = this;
    this.pinned = false;
    const settle = (text: string | undefined, show: boolean, value: unknown) => (): void => {
      if (show) part.show(value, true);
      this.#storedText = text;
      this.accept();
    };

    if (fingerprint(mine) === this.#basePrint) {
      if (!moved) return { unread };
      return { finish: settle(storedText, !pinned, stored === undefined ? this.#initial : theirs) };
    }
    try {
      const merging = moved && stored !== undefined && !!part.merge;
      const value = merging ? part.merge?.(this.base, mine, theirs) : mine;
      const json = toJson(this.#withinLimits(value), part.name);
      return { unread, json, finish: settle(JSON.stringify(json), merging, value) };
    } catch (cause) {
      const message = `The part "${part.name}" was not saved.`;
      return { unread, unsaved: new AdkStorageError('unstorable', message, cause) };
    }
  }

  #withinLimits(value: unknown): unknown {
    const problem = this.part.exceededLimit?.(value);
    if (problem) throw new Error(problem);
    return value;
  }

  #decode(json: unknown): { value?: unknown; unread?: AdkStorageError } {
    try {
      return json === undefined
        ? {}
        : { value: this.#withinLimits(this.part.check(fromJson(json))) };
    } catch (cause) {
      const message = `The stored part "${this.part.name}" cannot be read.`;
      return { unread: new AdkStorageError('corrupt', message, cause) };
    }
  }
}
