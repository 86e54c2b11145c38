import type { ID } from '@adk/state';
import { fieldReader } from './fields';

/** Stands between fields. No search text holds it, so no word or phrase spans two. */
const SEPARATOR = '\0';

const NON_ASCII = /[\u0080-\uffff]/;
/** Accents, and Hebrew and Arabic vowel points. In kana and Indic scripts, marks make the letter. */
const ACCENTS = /(?<=\p{L}\p{M}*)[\u0300-\u036f]|[\u0591-\u05bd]|[\u05c1-\u05c2]|[\u064b-\u0652]/gu;
/** Letters that Unicode does not take apart, and the sigma that depends on its place in a word. */
const PLAIN: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ı: 'i',
  ς: 'σ',
};

/** `text` without case or accents. */
export function fold(text: string): string {
  if (!NON_ASCII.test(text)) return text.toLowerCase();
  return (
    text
      .normalize('NFKD')
      .toLowerCase()
      .replace(ACCENTS, '')
      .replace(/[ßæœøłđıς]/g, (letter) => PLAIN[letter])
      // Puts Hangul syllables and voiced kana together again, so that a part does not match them.
      .normalize('NFC')
  );
}

/** What to look for in a row's text when the user has typed `search`. */
export function toNeedle(search: string): string {
  return fold(search).trim().replaceAll(SEPARATOR, '\ufffd');
}

/** What a search looks at in a row. */
export interface RowText<T> {
  /** How many values a row has, if that is known. */
  readonly fieldCount?: number;
  /** The values to search. The next call may write over the array. */
  valuesOf(row: T): readonly unknown[];
}

/** The text of a row's `fields` or, without any named, of its own but for the id. */
export function rowText<T extends object>(
  fields: readonly string[] | undefined,
  idOf: (row: T) => ID,
): RowText<T> {
  if (!fields) return { valuesOf: (row) => ownValues(row, idOf(row)) };
  const readers = fields.map(fieldReader);
  const values: unknown[] = readers.map(() => null);
  return {
    fieldCount: readers.length,
    valuesOf(row) {
      for (let i = 0; i < readers.length; i++) values[i] = readers[i](row);
      return values;
    },
  };
}

/** The row's values, with `null` for its objects and its id. */
function ownValues(row: object, id: ID): unknown[] {
  const values = Object.values(row);
  // Only `idOf` knows the id's field, so leave out one value that equals it.
  const idAt = values.indexOf(id);
  for (let i = 0; i < values.length; i++) {
    if (i === idAt || typeof values[i] === 'object') values[i] = null;
  }
  return values;
}

/** A value, or an array of them, as text that is not folded yet. */
export function spell(value: unknown): string {
  if (typeof value === 'string') return value;
  if (!Array.isArray(value)) {
    return typeof value === 'bigint' || Number.isFinite(value) ? `${value}` : '';
  }
  let text = spell(value[0]);
  for (let i = 1; i < value.length; i++) text += SEPARATOR + spell(value[i]);
  return text;
}
