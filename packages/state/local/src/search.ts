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

/**
 * A bit for each of a to z in folded `text`. Comparing two of these rules most rows out without
 * reading their text.
 */
export function lettersOf(text: string): number {
  let letters = 0;
  for (let i = 0; i < text.length; i++) {
    const letter = text.charCodeAt(i) - 97; /* 'a' */
    if (letter >= 0 && letter < 26) letters |= 1 << letter;
  }
  return letters;
}

/** Stands in for the letters of text that must be folded first. Joined to any letters, it stays. */
export const NOT_ASCII = -1;

/** What a search looks at in a row. */
export interface RowText<T> {
  /** The text, not yet folded. */
  of(row: T): string;
  /** The `lettersOf` that text once folded, or `NOT_ASCII`. It makes no string. */
  lettersOf(row: T): number;
}

/** The text of a row's `fields` or, without any named, of its own but for the id. */
export function rowText<T extends object>(
  fields: readonly string[] | undefined,
  idOf: (row: T) => ID,
): RowText<T> {
  const readers = fields?.map(fieldReader);
  const ownValues = (row: T): unknown[] => {
    const values = Object.values(row);
    // Only `idOf` knows the id's field, so leave out one value that equals it.
    const idAt = values.indexOf(idOf(row));
    return values.filter((value, i) => i !== idAt && typeof value !== 'object');
  };
  const read =
    readers?.length === 1
      ? readers[0]
      : readers
        ? (row: T) => readers.map((each) => each(row))
        : ownValues;
  return { of: (row) => spell(read(row)), lettersOf: (row) => asciiLetters(read(row)) };
}

function spell(value: unknown): string {
  if (typeof value === 'string') return value;
  if (Array.isArray(value)) return value.map(spell).join(SEPARATOR);
  return typeof value === 'bigint' || Number.isFinite(value) ? `${value}` : '';
}

function asciiLetters(value: unknown): number {
  let letters = 0;
  if (typeof value === 'string') {
    for (let i = 0; i < value.length; i++) {
      const code = value.charCodeAt(i);
      if (code > 127) return NOT_ASCII;
      const letter = (code | 32) /* lower case */ - 97; /* 'a' */
      letters |= +(letter >>> 0 < 26) << letter;
    }
  } else if (Array.isArray(value)) {
    for (const item of value) letters |= asciiLetters(item);
  } else if (typeof value === 'number' && !(value >= 1e-6 && value < 1e21)) {
    // It may be spelled with an exponent.
    return lettersOf(spell(value));
  }
  return letters;
}
