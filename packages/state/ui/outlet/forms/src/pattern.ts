import { mistake } from '@adk/state/internal';
import { Validators, type ValidatorFn } from '@angular/forms';

const MAX_SOURCE = 500;
const MAX_STEPS = 1e8;
const MIN_VALUE = 64;
const MAX_VALUE = 10_000;
/** An escape, a class, the start of a group, a quantifier, or any other character. */
const TOKENS = /\\.|\[(?:\\.|[^\]\\])*\]|\(\??|(?:[*+?]|\{\d+(?:,\d*)?\})\??|./gs;

/** Matches whole values. One too long to match in bounded time fails without being tried. */
export function patternValidator(source: string): ValidatorFn {
  const refuse = (remedy: string): never => {
    throw mistake('the pattern', source, remedy);
  };
  if (source.length > MAX_SOURCE) refuse(`Use at most ${MAX_SOURCE} characters.`);
  try {
    // Alone first, so that `a)|(b` cannot break out of the anchors.
    new RegExp(source);
  } catch {
    refuse('Use a valid regular expression.');
  }
  const longest = longestValue(source, refuse);
  const whole = new RegExp(`^(?:${source})$`);
  const matches = Validators.pattern(whole);
  return (control) =>
    String(control.value ?? '').length > longest
      ? { pattern: { requiredPattern: String(whole), actualValue: control.value } }
      : matches(control);
}

/** The ways to match a group: over its finished alternatives, and in the one being read. */
interface Ways {
  finished: number;
  current: number;
  varies: boolean;
}

/** Estimates the ways a match can backtrack as `fixed × length ^ open`, and solves for the length. */
function longestValue(source: string, refuse: (remedy: string) => never): number {
  const groups: Ways[] = [{ finished: 0, current: 1, varies: false }];
  let open = 0;
  let afterChoice = false;
  for (const token of source.match(TOKENS) ?? []) {
    const group = groups.at(-1)!;
    const [min, max] = repeats(token);
    if (/^\\[1-9k]/.test(token)) refuse('Write it without back references.');
    if (afterChoice && max > 1) {
      refuse('A repeated group that holds a choice or a repeat can hang the page. Write it out.');
    }
    afterChoice = token === ')' && group.varies;
    if (token[0] === '(') groups.push({ finished: 0, current: 1, varies: false });
    else if (token === ')') {
      groups.pop();
      groups.at(-1)!.current *= group.finished + group.current;
      groups.at(-1)!.varies ||= group.varies;
    } else if (token === '|') {
      group.finished += group.current;
      group.current = 1;
      group.varies = true;
    } else if (max > min) {
      if (max - min > MIN_VALUE) open++;
      else group.current *= max - min + 1;
      group.varies = true;
    }
  }
  const room = MAX_STEPS / (groups[0].finished + groups[0].current);
  const longest = room < 1 ? 0 : open ? Math.floor(room ** (1 / open)) : MAX_VALUE;
  if (longest < MIN_VALUE) refuse('So many repeats can hang the page. Use fewer.');
  return Math.min(longest, MAX_VALUE);
}

/** The least and most times that a quantifier repeats; once for any other token. */
function repeats(token: string): [number, number] {
  if (token[0] === '*') return [0, Infinity];
  if (token[0] === '+') return [1, Infinity];
  if (token[0] === '?') return [0, 1];
  const [, min = '1', max = min] = /^\{(\d+)(?:,(\d*))?\}/.exec(token) ?? [];
  return [Number(min), max ? Number(max) : Infinity];
}
