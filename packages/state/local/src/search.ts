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
function fold(text: string): string {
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

/** Gives the folded text of a row's `fields` or, without any named, of its own but for the id. */
export function rowText<T extends object>(
  fields: readonly string[] | undefined,
  idOf: (row: T) => ID,
): (row: T) => string {
  const readers = fields?.map(fieldReader);
  return (row) => {
    let text = '';
    if (readers) {
      for (const read of readers) text += spell(read(row));
    } else {
      const values = Object.values(row);
      // Only `idOf` knows the id's field, so leave out one value that equals it.
      const idAt = values.indexOf(idOf(row));
      for (let i = 0; i < values.length; i++) {
        if (i !== idAt && typeof values[i] !== 'object') text += spell(values[i]);
      }
    }
    return fold(text);
  };
}

function spell(value: unknown): string {
  if (Array.isArray(value)) return value.map(spell).join('');
  const isText = typeof value === 'string' || typeof value === 'bigint' || Number.isFinite(value);
  return isText ? `${value}${SEPARATOR}` : '';
}
