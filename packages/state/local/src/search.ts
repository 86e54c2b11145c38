/** Stands between fields. No search text holds it, so no word or phrase spans two. */
export const SEPARATOR = '\0';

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

/** A field's value as text that is not folded yet. */
export function spell(value: unknown): string {
  if (typeof value === 'string') return value;
  if (Array.isArray(value)) return value.map(spell).join(SEPARATOR);
  return typeof value === 'bigint' || Number.isFinite(value) ? `${value}` : '';
}
