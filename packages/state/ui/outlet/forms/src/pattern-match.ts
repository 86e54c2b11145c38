import type { Pattern, Repeat } from './pattern-syntax';

/** A flag for each position in a text, from before its first character to after its last. */
type Positions = Uint8Array;
/** Forwards or backwards through the text. */
type Direction = 1 | -1;

/**
 * Whether `pattern` matches all of `text`. `RegExp` tries one way after another, which can take
 * minutes. This follows all ways at once, so it passes over the text once for each part of the
 * pattern. A group that repeats must hold no choice and no repeat of varying length.
 */
export function matchesWhole(pattern: Pattern, text: string): boolean {
  const start = new Uint8Array(text.length + 1).fill(1, 0, 1);
  return !!advance(pattern, text, start, 1)[text.length];
}

/** The positions where a match of `pattern` ends, if it starts at one of `from`. */
function advance(pattern: Pattern, text: string, from: Positions, direction: Direction): Positions {
  switch (pattern.kind) {
    case 'test': {
      const { test, width } = pattern;
      const to = new Uint8Array(from.length);
      for (let at = from.indexOf(1); at >= 0; at = from.indexOf(1, at + 1)) {
        const end = at + width * direction;
        test.lastIndex = Math.min(at, end);
        if (end >= 0 && test.test(text)) to[end] = 1;
      }
      return to;
    }
    case 'sequence': {
      const parts = direction > 0 ? pattern.parts : [...pattern.parts].reverse();
      return parts.reduce((reached, part) => advance(part, text, reached, direction), from);
    }
    case 'choice':
      return pattern.parts.map((part) => advance(part, text, from, direction)).reduce(union);
    case 'look': {
      // Matching backwards from everywhere finds the positions where a lookahead's match starts.
      const found = advance(pattern.body, text, everywhere(text), pattern.ahead ? -1 : 1);
      return from.map((flag, at) => flag & (found[at] ^ Number(pattern.not)));
    }
    case 'repeat':
      return repeat(pattern, text, from, direction);
  }
}

function repeat(pattern: Repeat, text: string, from: Positions, direction: Direction): Positions {
  const { body, min, max } = pattern;
  if (max === 0) return from;
  const step = widthOf(body) * direction;
  if (max === 1 || !step) {
    const once = advance(body, text, from, direction);
    return min ? once : union(from, once);
  }
  const bodyEnds = advance(body, text, everywhere(text), direction);
  /** How many matches of the body in a row end at each position. */
  const run = new Float64Array(from.length);
  /** How many steps back from each position the nearest of `from` is. */
  const distance = new Float64Array(from.length);
  const to = new Uint8Array(from.length);
  for (let at = direction > 0 ? 0 : text.length; at >= 0 && at <= text.length; at += direction) {
    run[at] = bodyEnds[at] ? run[at - step] + 1 : 0;
    distance[at] = from[at] ? 0 : (distance[at - step] ?? Infinity) + 1;
    const fewest = min + (distance[min ? at - min * step : at] ?? Infinity);
    to[at] = Number(fewest <= Math.min(max, run[at]));
  }
  return to;
}

/** How many characters a pattern without choices and varying repeats matches. */
function widthOf(pattern: Pattern): number {
  if (pattern.kind === 'test') return pattern.width;
  if (pattern.kind === 'look') return 0;
  if (pattern.kind === 'repeat') return pattern.min * widthOf(pattern.body) || 0;
  return pattern.parts.reduce((sum, part) => sum + widthOf(part), 0);
}

function everywhere(text: string): Positions {
  return new Uint8Array(text.length + 1).fill(1);
}

function union(a: Positions, b: Positions): Positions {
  return a.map((flag, at) => flag | b[at]);
}
