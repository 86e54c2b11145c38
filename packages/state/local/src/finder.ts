import { Dependencies } from '@adk/state/internal';
import { lettersOf, NOT_ASCII } from './letters';
import { withRoom, type Follower, type Mirror } from './mirror';
import type { RowText } from './row-text';
import { fold, toNeedle } from './search';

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
  const folded = fold(text.of(row));
  return parts.every((part) => folded.includes(part));
}

/** Put in a row's first set, to tell a row without letters from one that has not been read. */
const KNOWN = 1;
/** Rows that `prepare` goes over in one step. */
const STEP = 1000;

/**
 * Searches the rows of a mirror. It notes the letters of each field on first need, and folds and
 * keeps the text only of rows that have all the letters of a part in one field.
 */
export class Finder<T> implements Follower {
  /** What getters read for the letters and texts. */
  readonly reads = new Dependencies();
  readonly #mirror: Mirror<T>;
  /** For each slot, its sets of letters side by side. */
  #letters: Int32Array = new Int32Array();
  #texts: (string | undefined)[] = [];
  /** What they were made with. */
  #text?: RowText<T>;
  /** The first slot that `prepare` has not been to. */
  #prepared = 0;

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
    const { sets } = this.#text!;
    this.#letters.fill(0, slot * sets, (slot + 1) * sets);
    this.#texts[slot] = undefined;
  }

  reset(): void {
    this.#letters = new Int32Array();
    this.#texts = [];
    this.#text = undefined;
    this.#prepared = 0;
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

  /** Notes the letters of a few more rows ahead of a search, and tells whether any are left. */
  prepare(text: RowText<T>): boolean {
    const { rows } = this.#mirror;
    const [start, end] = [this.#prepared, Math.min(this.#prepared + STEP, rows.length)];
    if (start >= end) return false;
    this.#makeRoom(text);
    const reads = new Dependencies();
    try {
      reads.record(() => this.#noteAscii(start, end, text));
      if (!reads.size) return (this.#prepared = end) < rows.length;
    } catch {
      // A getter threw. It throws again if the user does search.
    }
    // Following a getter's signals would slow each edit, for a search that may never come.
    this.#letters.fill(0, start * text.sets, end * text.sets);
    this.#prepared = Infinity;
    return false;
  }

  /** Other text is left to a search, as it would have to be folded and kept. */
  #noteAscii(start: number, end: number, text: RowText<T>): void {
    const [rows, known] = [this.#mirror.rows, this.#letters];
    for (let slot = start, first = start * text.sets; slot < end; slot++, first += text.sets) {
      const row = rows[slot];
      if (row === null || known[first]) continue;
      if (text.note(row, known, first) === NOT_ASCII) known.fill(0, first, first + text.sets);
      else known[first] |= KNOWN;
    }
  }

  #makeRoom(text: RowText<T>): void {
    const { length } = this.#mirror.rows;
    this.#text = text;
    this.#letters = withRoom(this.#letters, length * text.sets);
    if (this.#texts.length < length) this.#texts.length = length;
  }

  #note(slot: number, row: T, text: RowText<T>): void {
    const first = slot * text.sets;
    if (text.note(row, this.#letters, first) === NOT_ASCII) {
      const folded = (this.#texts[slot] = fold(text.of(row)));
      this.#letters.fill(lettersOf(folded), first, first + text.sets);
    }
    this.#letters[first] |= KNOWN;
  }

  #keepWithLetters(slots: number[], text: RowText<T>, letters: number): void {
    const [rows, known, sets] = [this.#mirror.rows as T[], this.#letters, text.sets];
    let kept = 0;
    for (let i = 0; i < slots.length; i++) {
      const slot = slots[i];
      const first = slot * sets;
      if (!known[first]) this.#note(slot, rows[slot], text);
      // Without a branch, since the processor cannot guess which rows match.
      let found = +((known[first] & letters) === letters);
      for (let set = 1; set < sets; set++) found |= +((known[first + set] & letters) === letters);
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
      const folded = (texts[slot] ??= text.of(rows[slot]).toLowerCase());
      slots[kept] = slot;
      kept += +folded.includes(part);
    }
    slots.length = kept;
  }
}
