/** A parsed regular expression. */
export type Pattern =
  | { readonly kind: 'test'; readonly test: RegExp; readonly width: 0 | 1 }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly Pattern[] }
  | {
      readonly kind: 'look';
      readonly body: Pattern;
      readonly ahead: boolean;
      readonly not: boolean;
    }
  | Repeat;

/** A part of a pattern with a quantifier. */
export interface Repeat {
  readonly kind: 'repeat';
  readonly body: Pattern;
  readonly min: number;
  readonly max: number;
}

/** An escape, a class, the start of a group, a quantifier, or any other character. */
const TOKENS =
  /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|c[a-zA-Z]|0[0-7]{0,2}|[^c])|\[(?:\\.|[^\]\\])*\]|\((?:\?(?:<?[=!]|<[^>]*>|[ims-]*:))?|(?:[*+?]|\{\d+(?:,\d*)?\})\??|./gs;

/** The tokens of a valid regular expression without the `u` flag. */
export function tokensOf(source: string): string[] {
  return source.match(TOKENS) ?? [];
}

/** The least and most times that a quantifier repeats; `null` for any other token. */
export function repeatsOf(token = ''): [min: number, max: number] | null {
  if (token[0] === '*') return [0, Infinity];
  if (token[0] === '+') return [1, Infinity];
  if (token[0] === '?') return [0, 1];
  const [, min, max = min] = /^\{(\d+)(?:,(\d*))?\}/.exec(token) ?? [];
  return min ? [Number(min), max ? Number(max) : Infinity] : null;
}

/** Parses a valid regular expression that has no back references. */
export function parsePattern(source: string): Pattern {
  const tokens = tokensOf(source);
  let next = 0;

  /** Reads up to and including the `)` that ends the group, or to the end. */
  function choice(flags: string): Pattern {
    const options: Pattern[][] = [[]];
    for (let token; (token = tokens[next++]) && token !== ')';) {
      if (token === '|') options.push([]);
      else {
        const body = token[0] === '(' ? group(token, flags) : single(token, flags);
        const repeats = repeatsOf(tokens[next]);
        if (repeats) next++;
        options
          .at(-1)!
          .push(repeats ? { kind: 'repeat', body, min: repeats[0], max: repeats[1] } : body);
      }
    }
    return { kind: 'choice', parts: options.map((parts) => ({ kind: 'sequence', parts })) };
  }

  function group(start: string, flags: string): Pattern {
    // A group such as `(?i-s:` turns flags on and off.
    const [, on = '', off = ''] = /^\(\?([ims]*)-?([ims]*):/.exec(start) ?? [];
    const body = choice([...new Set(flags + on)].filter((flag) => !off.includes(flag)).join(''));
    if (!/[=!]$/.test(start)) return body;
    return { kind: 'look', body, ahead: !start.includes('<'), not: start.endsWith('!') };
  }

  return choice('');
}

/** One character, or an assertion such as `\b`. */
function single(token: string, flags: string): Pattern {
  // In `\c` without a letter, the backslash stands for itself.
  const test = new RegExp(token === '\\' ? '\\\\' : token, `y${flags}`);
  return { kind: 'test', test, width: /^(?:[$^]|\\[bB])$/.test(token) ? 0 : 1 };
}
