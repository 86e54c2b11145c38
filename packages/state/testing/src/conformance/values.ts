import type { AdkFieldType, AdkValue } from '@adk/state';
import { fieldReader, isEmpty } from '@adk/state/internal';
import type { AdkConformanceOptions, Row } from './options';
import type { Random } from './random';

/** Text that means something in a URL, a pattern or a query language, and text that it would match. */
export const AWKWARD = [
  ...["O'Brien", 'say "hi"', 'a,b', 'f(x)', '[0]', '{k}', '50%', '50 x', 'a_b', 'axb', 'a*', 'a.b'],
  ...['c:\\dir', 'end\\', 'C++', 'C', 'a&b=c', 'why?', '#7', '%41', 'A', '^a|b$', 'a;b', 'x/y'],
  ...['null', 'true', '007', '7', 'Éclair', 'éclair', 'eclair', '木螺丝', '🔧'],
];

const HOUR = 3_600_000;

/** Draws values that the rows hold, or nearly hold, so that a test divides them. */
export class Values {
  constructor(
    private readonly rows: readonly Row[],
    private readonly random: Random,
    private readonly options: AdkConformanceOptions,
  ) {}

  /** A value to compare the field with. */
  whole(key: string, type: AdkFieldType): AdkValue {
    const { random } = this;
    const held = this.#held(key);
    if (!held.length || random.oneIn(6)) return freshValue(type, random);
    const value = random.pick(held);
    if (type === 'number') return Number(value) + random.pick([0, 0, 0, 1, -1]);
    if (type === 'boolean') return Boolean(value);
    if (type === 'text') return random.oneIn(8) ? `${value}`.toUpperCase() : `${value}`;
    const time = new Date(value as string);
    if (type === 'date') return time.toJSON().slice(0, 10);
    // Swedish writes a day as ISO 8601 does.
    return random.oneIn(2) ? time.toJSON() : time.toLocaleDateString('sv');
  }

  /** Text to look for at the start of the field, at its end, or anywhere in it. */
  part(key: string, op: string): string {
    const held = this.#held(key).map(String);
    return this.#agreed(held, lowerCase, () => this.#cut(held, op));
  }

  /** One or two words to search for. Accents are avoided, since few servers ignore them. */
  search(keys: readonly string[]): string {
    const held = keys.flatMap((key) => this.#held(key)).map(String);
    const word = (): string =>
      this.#agreed(held, withoutAccents, () => this.#cut(held, 'contains').trim().split(/\s/)[0]);
    return this.random.some(1, 2, word).join(' ');
  }

  #held(key: string): unknown[] {
    return this.rows.map(fieldReader(key)).filter((value) => !isEmpty(value));
  }

  #cut(held: readonly string[], op: string): string {
    const { random } = this;
    const letters = [...random.pick(!held.length || random.oneIn(6) ? AWKWARD : held)];
    // Cutting near a sign, where there is one, tries the server's escaping most.
    const sign = letters.findIndex((letter) => /[^\p{L}\d ]/u.test(letter));
    const at = sign >= 0 && !random.oneIn(3) ? sign : random.below(letters.length);
    const start = op === 'startsWith' ? 0 : Math.max(0, at - random.below(2));
    const end = op === 'endsWith' ? letters.length : at + 1 + random.below(2);
    const text = letters.slice(start, end).join('');
    return random.oneIn(3) ? text.toUpperCase() : text;
  }

  /** Draws until the server's folding of case finds the text wherever the local `fold` does. */
  #agreed(held: readonly string[], fold: (text: string) => string, draw: () => string): string {
    const serverFold = this.options.asciiCaseOnly ? asciiLowerCase : lowerCase;
    const places = (text: string, part: string, by: (text: string) => string): string =>
      (['includes', 'startsWith', 'endsWith'] as const).map((at) => by(text)[at](by(part))).join();
    for (let tries = 0; tries < 20; tries++) {
      const part = draw();
      const agrees = (text: string): boolean =>
        places(text, part, fold) === places(text, part, serverFold);
      if (part && held.every(agrees)) return part;
    }
    return '%';
  }
}

/** A value of this type that owes nothing to the rows. */
export function freshValue(type: AdkFieldType, random: Random): AdkValue {
  if (type === 'text') return random.pick(AWKWARD);
  if (type === 'number') return random.below(40);
  if (type === 'boolean') return random.oneIn(2);
  // Clocks change in Europe on 30 March 2025.
  const time = new Date(Date.UTC(2025, 2, 28) + random.below(120) * HOUR).toJSON();
  return type === 'date' ? time.slice(0, 10) : time;
}

function lowerCase(text: string): string {
  return text.toLowerCase();
}

function asciiLowerCase(text: string): string {
  return text.replace(/[A-Z]/g, lowerCase);
}

function withoutAccents(text: string): string {
  // What the local view makes of other letters than ASCII and its accented forms is not modelled.
  return lowerCase(text.normalize('NFKD').replace(/\p{M}/gu, ''));
}
