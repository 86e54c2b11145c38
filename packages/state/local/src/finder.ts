import { Dependencies } from '@adk/state/internal';
import { asciiLetters, lettersOf, NOT_ASCII } from './letters';
import { withRoom, type Follower, type Mirror } from './mirror';
import { fold, spell, toNeedle, type RowText } from './search';

/** What to look for, and where. */
export interface Search<T> {
  readonly text: RowText<T>;
  /** The folded search text. A needle that holds another matches only rows that the other does. */
  readonly needle: string;
  /** The parts of the needle. A row must hold each, within one field. */
  readonly parts: readonly string[];
}

/** What to look for when the user has typed `typed`: each word of it, or else the whole phrase. */
export function toSearch<T>(typed: string, phrase: boolean, text: RowText<T>): Search<T> {
  const needle = toNeedle(typed);
  return { text, needle, parts: (phrase ? [needle] : needle.split(/\s+/)).filter(Boolean) };
}

/** Whether a row, in the list or not, holds what is looked for. */
export function holds<T>(row: T, { text, parts }: Search<T>): boolean {
  const folded = fold(spell(text.valuesOf(row)));
  return parts.every((part) => folded.includes(part));
}

/** A row has a set of letters for each field, up to this many. Further fields share those. */
const MAX_SETS = 4;
/** Put in a row's first set, to tell a row without letters from one that has not been read. */
const KNOWN = 1;

/**
 * Searches the rows of a mirror. It notes the letters of each field on first need, and folds and
 * keeps the text only of rows that have all the letters of a part in one field.
 */
export class Finder<T> implements Follower {
  /** What getters read for the letters and texts. */
  readonly reads = new Dependencies();
  readonly #mirror: Mirror<T>;
  /** For each slot, `#sets` sets of letters in a row. */
  #letters: Int32Array = new Int32Array();
  #sets = 1;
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
    this.#letters[slot * this.#sets] = 0;
    this.#texts[slot] = undefined;
  }

  reset(): void {
    this.#letters = new Int32Array();
    this.#texts = [];
    this.#text = undefined;
    this.reads.clear();
  }

  /** Drops the slots whose rows lack what is looked for, in place, which is faster than `filter`. */
  sift(slots: number[], { text, parts }: Search<T>): void {
    this.#makeRoom(text);
    this.reads.record(() => {
      for (const part of parts) this.#keepWithLetters(slots, text, lettersOf(part));
      // For one of a to z, the letters are the whole answer.
      for (const part of parts) if (!/^[a-z]$/.test(part)) this.#keepWithPart(slots, text, part);
    });
  }

  #makeRoom(text: RowText<T>): void {
    const { length } = this.#mirror.rows;
    this.#text = text;
    this.#sets = Math.min(text.fieldCount ?? MAX_SETS, MAX_SETS) || 1;
    this.#letters = withRoom(this.#letters, length * this.#sets);
    if (this.#texts.length < length) this.#texts.length = length;
  }

  #note(slot: number, values: readonly unknown[]): void {
    const [known, sets] = [this.#letters, this.#sets];
    const first = slot * sets;
    for (let set = 0; set < sets; set++) {
      let letters = 0;
      for (let i = set; i < values.length; i += sets) letters |= asciiLetters(values[i]);
      if (letters === NOT_ASCII) letters = lettersOf((this.#texts[slot] ??= fold(spell(values))));
      known[first + set] = letters;
    }
    known[first] |= KNOWN;
  }

  #keepWithLetters(slots: number[], text: RowText<T>, letters: number): void {
    const [rows, known, sets] = [this.#mirror.rows as T[], this.#letters, this.#sets];
    let kept = 0;
    for (let i = 0; i < slots.length; i++) {
      const slot = slots[i];
      const first = slot * sets;
      if (!known[first]) this.#note(slot, text.valuesOf(rows[slot]));
      // Without a branch, since the processor cannot guess which rows match.
      let found = 0;
      for (let set = 0; set < sets; set++) found |= +((known[first + set] & letters) === letters);
      slots[kept] = slot;
      kept += found;
    }
    slots.length = kept;
  }

  #keepWithPart(slots: number[], text: RowText<T>, part: string): void {
    const [rows, texts] = [this.#mirror.rows as T[], this.#texts];
    let kept = 0;
    for (let i = 0; i < slots.length; i++) {
      const slot = slots[i];
      // A row without a text by now is all ASCII, which has no accents to fold.
      texts[slot] ??= spell(text.valuesOf(rows[slot])).toLowerCase();
      if (texts[slot].includes(part)) slots[kept++] = slot;
    }
    slots.length = kept;
  }
}
