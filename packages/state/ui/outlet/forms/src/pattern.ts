import { mistake } from '@adk/state/internal';
import { Validators, type ValidatorFn } from '@angular/forms';
import { matchesWhole } from './pattern-match';
import { parsePattern, repeatsOf, tokensOf } from './pattern-syntax';

const MAX_SOURCE = 500;
const MAX_STEPS = 1e8;
const MIN_VALUE = 64;
const MAX_VALUE = 10_000;

/** Matches whole values. A value that is too long for the pattern fails without being tried. */
export function patternValidator(source: string): ValidatorFn {
  const refuse = (remedy: string): never => {
    throw mistake('the pattern', source, remedy);
  };
  if (source.length > MAX_SOURCE) refuse(`Use at most ${MAX_SOURCE} characters.`);
  try {
    new RegExp(source);
  } catch {
    refuse('Use a valid regular expression.');
  }
  const longest = longestValue(source, refuse);
  const pattern = parsePattern(source);
  const requiredPattern = String(new RegExp(`^(?:${source})$`));
  return (control) => {
    const isEmpty = !!Validators.required(control);
    const text = String(control.value);
    if (isEmpty || (text.length <= longest && matchesWhole(pattern, text))) return null;
    return { pattern: { requiredPattern, actualValue: control.value } };
  };
}

/** Counts the ways in which a group can match. */
interface GroupCount {
  /** In the alternatives read so far. */
  finished: number;
  /** In the alternative being read. */
  current: number;
  /** Whether the group holds a choice or a repeat of varying length. */
  varies: boolean;
}

/**
 * The longest value that the pattern is tried on. It refuses what `matchesWhole` cannot match, counts
 * the ways to match as `fixed × length ^ open`, and solves for the length.
 */
function longestValue(source: string, refuse: (remedy: string) => never): number {
  const groups: GroupCount[] = [{ finished: 0, current: 1, varies: false }];
  let open = 0;
  let afterChoice = false;
  for (const token of tokensOf(source)) {
    const group = groups.at(-1)!;
    const [min, max] = repeatsOf(token) ?? [1, 1];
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
  const budget = MAX_STEPS / (groups[0].finished + groups[0].current);
  const longest = budget < 1 ? 0 : open ? Math.floor(budget ** (1 / open)) : MAX_VALUE;
  if (longest < MIN_VALUE) refuse('So many repeats can hang the page. Use fewer.');
  return Math.min(longest, MAX_VALUE);
}
