import { AdkError } from '@adk/state';
import { sameValue, type CustomState } from '@adk/state/internal';
import { readState, type Parameters } from './codec';
import type { Limited } from './limits';

/**
 * Adds the `provideAdkState` values in `parameters` to a decoded link. A value that `parse` refuses
 * counts as absent. So does one over a limit, which is also reported.
 */
export function withCustomState(
  { state, error }: Limited,
  parameters: Parameters,
  customs: readonly CustomState[],
): Limited {
  const problems = error ? [error.message] : [];
  for (const custom of customs) {
    for (const value of readState(parameters, custom.part)) {
      if (sameValue(value, state[custom.part])) continue;
      try {
        state = { ...state, [custom.part]: custom.parse(value) };
      } catch {
        const problem = custom.problem(value);
        if (problem) problems.push(`The ${custom.part} in this link cannot be used. ${problem}`);
      }
    }
  }
  return { state, error: problems.length ? new AdkError('unsupported', problems.join(' ')) : null };
}

/** Why a link would not restore the current `provideAdkState` values; `null` if it would. */
export function customStateError(customs: readonly CustomState[]): AdkError | null {
  for (const { part, problem, read } of customs) {
    const reason = problem(read());
    if (reason) return new AdkError('unsupported', `A link cannot hold ${part}. ${reason}`);
  }
  return null;
}
