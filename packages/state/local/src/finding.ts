import type { Entry } from './mirror';
import { OUTSIDE } from './ranking';
import { lettersOf } from './search';

/** What to look for, and where. */
export interface Search<T> {
  readonly textOf: (row: T) => string;
  readonly needle: string;
  /** The `lettersOf` the needle. */
  readonly letters: number;
}

/** Whether the entry's text holds the needle. The text is made on first need, and kept. */
export function contains<T>(entry: Entry<T>, { needle, letters, textOf }: Search<T>): boolean {
  if (entry.text === null) {
    entry.text = textOf(entry.row!);
    entry.letters = lettersOf(entry.text);
  }
  if ((entry.letters & letters) !== letters) return false;
  // For one of a to z, the bit is the whole answer.
  return (needle.length === 1 && letters !== 0) || entry.text.includes(needle);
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
