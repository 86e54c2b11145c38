import type { Entry } from './mirror';
import { OUTSIDE } from './ranking';
import { lettersOf, toNeedle } from './search';

/** What to look for, and where. */
export interface Search<T> {
  readonly textOf: (row: T) => string;
  /** The folded search text. A needle that holds another matches only rows that the other does. */
  readonly needle: string;
  /** The `lettersOf` the needle. */
  readonly letters: number;
  /** The parts of the needle that a text with those letters must hold too. */
  readonly parts: readonly string[];
}

/** What to look for when the user has typed `text`: each word of it, or else the whole phrase. */
export function toSearch<T>(text: string, phrase: boolean, textOf: Search<T>['textOf']): Search<T> {
  const needle = toNeedle(text);
  // For one of a to z, its bit in `letters` is the whole answer.
  const parts = (phrase ? [needle] : needle.split(/\s+/)).filter((part) => !/^[a-z]?$/.test(part));
  return { textOf, needle, letters: lettersOf(needle), parts };
}

/** Whether the entry's text holds what is looked for. The text is made on first need, and kept. */
export function contains<T>(entry: Entry<T>, { parts, letters, textOf }: Search<T>): boolean {
  if (entry.text === null) {
    entry.text = textOf(entry.row!);
    entry.letters = lettersOf(entry.text);
  }
  if ((entry.letters & letters) !== letters) return false;
  for (let i = 0; i < parts.length; i++) if (!entry.text.includes(parts[i])) return false;
  return true;
}

/** Drops the entries that lack the needle, in place, which is faster than `filter`. */
export function keepContaining<T>(entries: Entry<T>[], search: Search<T>): void {
  let kept = 0;
  for (let i = 0; i < entries.length; i++) {
    const entry = entries[i];
    if (contains(entry, search)) entries[kept++] = entry;
    else entry.place = OUTSIDE;
  }
  entries.length = kept;
}
