import { spell } from './search';

/** Bits 1 to 26, one for each of a to z. */
const A_TO_Z = (1 << 27) - 2;

/** Stands in for the letters of text that must be folded first. Joined to any letters, it stays. */
export const NOT_ASCII = -1;

/**
 * A bit for each of a to z in folded `text`. Comparing two of these rules most rows out without
 * reading their text.
 */
export function lettersOf(text: string): number {
  let letters = 0;
  for (let i = 0; i < text.length; i++) {
    const letter = text.charCodeAt(i) - 96; /* 'a' is 97 */
    if (letter >= 1 && letter <= 26) letters |= 1 << letter;
  }
  return letters;
}

/** The `lettersOf` a value once it is spelled and folded, or `NOT_ASCII`. It makes no string. */
export function asciiLetters(value: unknown): number {
  if (typeof value === 'string') return lettersIfAscii(value);
  if (typeof value === 'number') {
    // A very small or large number is spelled with an exponent.
    return value >= 1e-6 && value < 1e21 ? 0 : lettersOf(spell(value));
  }
  let letters = 0;
  if (Array.isArray(value)) for (const item of value) letters |= asciiLetters(item);
  return letters;
}

function lettersIfAscii(text: string): number {
  let letters = 0;
  let allCodes = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    allCodes |= code;
    // Letters have codes from 64 up, and the last five bits of those count from a, in either case.
    letters |= (code >> 6) << (code & 31);
  }
  return allCodes > 127 ? NOT_ASCII : letters & A_TO_Z;
}
