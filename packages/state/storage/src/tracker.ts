import { fromJson, toJson, type State } from './codec';
import type { Entry } from './entry';
import { AdkStorageError } from './error';

/** One value that is saved under its own name within an entry. */
export interface Part<T = unknown> {
  readonly name: string;
  /** The value to save. It reads signals, and keeps its identity while they stay the same. */
  read(): T;
  /** Whether it decides which rows are shown. Another tab's choice then waits for the next visit. */
  readonly staysInTab?: boolean;
  /** Whether a link has settled the value, even if it has not changed it. */
  linked?(): boolean;
  /** The source's key, for a value that holds for one resource only. It is saved with the value. */
  resource?(): string;
  /** Returns a stored value that can be shown, and throws at any other. */
  check(value: unknown): T;
  /** Says why a value is too large to save or restore; `null` if it is not. */
  exceededLimit?(value: T): string | null;
  /** Makes this the current value. With `keepUnsaved`, what `read` leaves out is kept. */
  show(value: T, keepUnsaved: boolean): void;
  /** Combines changes made here and elsewhere. Without it, the change made here wins. */
  merge?(base: T, mine: T, theirs: T): T;
}

/** What must be written or restored so that one part and an entry match. */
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

/** Equal for values that are stored alike. A value that cannot be stored is returned as it is. */
export function fingerprint(value: unknown): unknown {
  try {
    return JSON.stringify(toJson(value, ''));
  } catch {
    return value;
  }
}

/** Remembers a part as it was when last saved or restored, to tell which side has changed since. */
export class Tracker {
  readonly part: Part;
  /** The value at that time. */
  base: unknown;
  /** Whether the value came from a link, so that the next plan must not restore over it. */
  setByLink = false;
  /** The value from before anything was restored. */
  readonly initial: unknown;
  #basePrint: unknown;
  #storedText: string | undefined;
  /** Whether the store has been read, so that whatever differs there is another tab's doing. */
  #hasRead = false;
  /** The resource that `base` belongs to; empty if there is none. */
  #resource = '';
  /** A stored value that names no resource, and the resource that it was first used on. */
  #firstUse: { text: string | undefined; resource: string } | undefined;

  constructor(part: Part) {
    this.part = part;
    this.initial = part.read();
    this.markUnchanged();
  }

  /** The JSON form that was last read or written; `undefined` if there was none. */
  lastStored(): unknown {
    return this.#storedText && JSON.parse(this.#storedText);
  }

  /** Marks the current value as unchanged, so that it is not saved. */
  markUnchanged(): void {
    this.base = this.part.read();
    this.#basePrint = fingerprint(this.base);
  }

  /** Forgets what was stored, so that the next plan restores whatever is. */
  forget(): void {
    this.#storedText = this.#firstUse = undefined;
    this.#hasRead = false;
    this.#resource = this.part.resource?.() ?? '';
    this.markUnchanged();
  }

  /** Whether the source has changed since `base` was read. */
  resourceChanged(): boolean {
    return this.#resource !== (this.part.resource?.() ?? '');
  }

  /** Like `forget`, but a stored value that was used on the old resource is not restored again. */
  switchResource(): void {
    const text = this.#storedText;
    const firstUse = text === undefined ? this.#firstUse : { text, resource: this.#resource };
    this.forget();
    this.#firstUse = firstUse;
  }

  /** The members of an entry that store `json` for this part. `undefined` removes them. */
  toStored(json: unknown): State {
    const { name, resource } = this.part;
    if (!resource) return { [name]: json };
    const key = json === undefined || !this.#resource ? undefined : this.#resource;
    return { [name]: json, [`${name}Resource`]: key };
  }

  /** Goes back to the value from before anything was restored. */
  reset(): void {
    this.part.show(this.initial, false);
    this.forget();
  }

  /** Compares `entry` and `mine`, the value here, with what they were. */
  plan(entry: Entry, mine: unknown): Plan {
    const { part } = this;
    const stored = entry.state[part.name];
    const storedText = JSON.stringify(stored) as string | undefined;
    const { value: theirs, unread } = this.#decode(stored);
    const usable = !unread && !entry.problem && !this.#isForOtherResource(entry, storedText);
    const storeChanged = usable && storedText !== this.#storedText;
    // A part that was removed has been cleared, which holds for every tab.
    const keepMine = this.setByLink || (part.staysInTab && this.#hasRead && stored !== undefined);
    this.setByLink = false;
    this.#hasRead = true;
    const finish = (text: string | undefined, show: boolean, value: unknown) => (): void => {
      // Restoring an earlier part may have changed the source.
      if (show && !this.resourceChanged()) part.show(value, true);
      this.#storedText = text;
      this.markUnchanged();
    };

    if (fingerprint(mine) === this.#basePrint) {
      if (!storeChanged) return { unread };
      return {
        finish: finish(storedText, !keepMine, stored === undefined ? this.initial : theirs),
      };
    }
    try {
      const merging = storeChanged && stored !== undefined && !!part.merge;
      const value = merging ? part.merge?.(this.base, mine, theirs) : mine;
      const json = toJson(this.#withinLimits(value), part.name);
      return { unread, json, finish: finish(JSON.stringify(json), merging, value) };
    } catch (cause) {
      const message = `The part "${part.name}" was not saved.`;
      return { unread, unsaved: new AdkStorageError('unstorable', message, cause) };
    }
  }

  #isForOtherResource(entry: Entry, text: string | undefined): boolean {
    if (!this.part.resource || text === undefined) return false;
    const usedOn = this.#firstUse?.text === text ? this.#firstUse.resource : this.#resource;
    return (entry.state[`${this.part.name}Resource`] ?? usedOn) !== this.#resource;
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
