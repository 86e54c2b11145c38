import { Dependencies } from '@adk/state/internal';
import { withRoom, type Follower, type Mirror } from './mirror';
import { fold, lettersOf, NOT_ASCII, toNeedle, type RowText } from './search';

/** What to look for, and where. */
export interface Search<T> {
  readonly text: RowText<T>;
  /** The folded search text. A needle that holds another matches only rows that the other does. */
  readonly needle: string;
  /** The `lettersOf` the needle. */
  readonly letters: number;
  /** The parts of the needle that a text with those letters must hold too. */
  readonly parts: readonly string[];
}

/** What to look for when the user has typed `typed`: each word of it, or else the whole phrase. */
export function toSearch<T>(typed: string, phrase: boolean, text: RowText<T>): Search<T> {
  const needle = toNeedle(typed);
  // For one of a to z, its bit in `letters` is the whole answer.
  const parts = (phrase ? [needle] : needle.split(/\s+/)).filter((part) => !/^[a-z]?$/.test(part));
  return { text, needle, letters: lettersOf(needle), parts };
}

/** Whether a row, in the list or not, holds what is looked for. */
export function holds<T>(row: T, { text, letters, parts }: Search<T>): boolean {
  const folded = fold(text.of(row));
  return (lettersOf(folded) & letters) === letters && parts.every((part) => folded.includes(part));
}

/** Set beside a row's letters, to tell a row without any from one that has not been read. */
const KNOWN = 1 << 26;

/**
 * Searches the rows of a mirror. It notes the letters of each row on first need, and folds and
 * keeps the text only of rows that have all the letters looked for.
 */
export class Finder<T> implements Follower {
  /** What getters read for the letters and texts. */
  readonly reads = new Dependencies();
  readonly #mirror: Mirror<T>;
  #letters: Int32Array = new Int32Array();
  #texts: (string | undefined)[] = [];
  /** What they were made with. */
  #text?: RowText<T>;

  constructor(mirror: Mirror<T>) {
    this.#mirror = mirror;
    mirror.followers.add(this);
  }

  /** Whether what it knows of the rows no longer holds for a search of `text`. */
  isStale(text: RowText<T>): boolean {
    return (this.#text ?? text) !== text || this.reads.changed();
  }

  change(slot: number): void {
    if (slot >= this.#texts.length) return;
    this.#letters[slot] = 0;
    this.#texts[slot] = undefined;
  }

  reset(): void {
    this.#letters = new Int32Array();
    this.#texts = [];
    this.#text = undefined;
    this.reads.clear();
  }

  /** Drops the slots whose rows lack what is looked for, in place, which is faster than `filter`. */
  sift(slots: number[], search: Search<T>): void {
    const { rows } = this.#mirror;
    this.#letters = withRoom(this.#letters, rows.length);
    if (this.#texts.length < rows.length) this.#texts.length = rows.length;
    this.#text = search.text;
    this.reads.record(() => {
      this.#keepWithLetters(slots, rows as T[], search);
      for (const part of search.parts) this.#keepWithPart(slots, rows as T[], search.text, part);
    });
  }

  #keepWithLetters(slots: number[], rows: readonly T[], { text, letters }: Search<T>): void {
    const known = this.#letters;
    let kept = 0;
    for (let i = 0; i < slots.length; i++) {
      const slot = slots[i];
      if (!known[slot]) {
        let own = text.lettersOf(rows[slot]);
        if (own === NOT_ASCII) own = lettersOf((this.#texts[slot] = fold(text.of(rows[slot]))));
        known[slot] = KNOWN | own;
      }
      // Without a branch, since the processor cannot guess which rows match.
      slots[kept] = slot;
      kept += +((known[slot] & letters) === letters);
    }
    slots.length = kept;
  }

  #keepWithPart(slots: number[], rows: readonly T[], text: RowText<T>, part: string): void {
    const texts = this.#texts;
    let kept = 0;
    for (let i = 0; i < slots.length; i++) {
      const slot = slots[i];
      // A row without a text by now is all ASCII, which has no accents to fold.
      if ((texts[slot] ??= text.of(rows[slot]).toLowerCase()).includes(part)) slots[kept++] = slot;
    }
    slots.length = kept;
  }
}
