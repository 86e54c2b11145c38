import { mistake, notPlainJson, pick, sameJson, sameValue } from '@adk/state/internal';
import { AdkViewsError } from './error';
import { decode, encode, type State } from './format';
import type { Part } from './parts';
import type { AdkStoredView } from './store';

/** A stored view as this list would show it. One without `values` cannot be opened. */
export interface Resolved {
  readonly values?: readonly unknown[];
  readonly error: AdkViewsError | null;
}

/** The parts that choose rows, each with its value for "all rows". */
const ALL_ROWS: State = { search: '', filters: {}, where: null };

/** The parts of one list, read and written as one. Their present values become the defaults. */
export class ListState {
  readonly #parts: readonly Part[];
  readonly #defaults: readonly unknown[];

  constructor(parts: readonly Part[]) {
    this.#parts = parts;
    this.#defaults = this.#read();
  }

  /** The present state as a view's text. Throws if that would not open again. */
  toText(): string {
    const values = this.#read();
    const state = this.#parts.flatMap((part, index) => {
      const value = values[index];
      const isDefault = sameValue(value, this.#defaults[index]);
      if (!isDefault) part.parse(value, () => undefined);
      // A default that JSON would not give back, such as a date, is left out and so is reset.
      return isDefault && notPlainJson(value) ? [] : [[part.part, value]];
    });
    return encode(Object.fromEntries(state));
  }

  /** The value of every part under this view. What it does not name has its default. */
  resolve({ name, text }: AdkStoredView): Resolved {
    const state = decode(name, text);
    if (state instanceof AdkViewsError) return { error: state };
    let error: AdkViewsError | null = null;
    const partial = (): void => void (error = new AdkViewsError('partial', name));
    try {
      const unknown = pick(state, (key) => !this.#parts.some(({ part }) => part === key));
      for (const [key, value] of Object.entries(unknown)) {
        if (!Object.hasOwn(ALL_ROWS, key)) partial();
        // Without it, the view would show rows that it had left out.
        else if (!sameJson(value, ALL_ROWS[key])) throw mistake('A part that this list lacks', key);
      }
      const values = this.#parts.map((part, index) => {
        const [saved, initial] = [state[part.part], this.#defaults[index]];
        return saved === undefined || sameValue(saved, initial)
          ? initial
          : part.parse(saved, partial);
      });
      return { values, error };
    } catch (cause) {
      return { error: new AdkViewsError('outdated', name, cause) };
    }
  }

  /** Whether the list has these values now. It reads signals. */
  equals(values: readonly unknown[]): boolean {
    return this.#read().every((value, index) => sameValue(value, values[index]));
  }

  write(values: readonly unknown[]): void {
    this.#parts.forEach((part, index) => part.write(values[index]));
  }

  #read(): unknown[] {
    return this.#parts.map((part) => part.read());
  }
}
