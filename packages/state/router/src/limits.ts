import { AdkError } from '@adk/state';
import { exceededLimit, sameJson } from '@adk/state/internal';
import type { State } from './state';

/** A state that is within the limits on links, and what had to be left out for that. */
export interface Limited {
  readonly state: State;
  readonly error: AdkError | null;
}

/**
 * `state`, with `fallback` in place of each part that exceeds a limit. A part is never cut short,
 * since a shortened filter would look complete. `decode` has capped the page size already.
 */
export function withinLimits(state: State, fallback: State): Limited {
  const problems: string[] = [];
  for (const part of ['sort', 'search', 'filters'] as const) {
    const problem = exceededLimit({ [part]: state[part] });
    if (!problem || sameJson(state[part], fallback[part])) continue;
    problems.push(`The ${part} in this link cannot be used. ${problem}`);
    state = { ...state, [part]: fallback[part] };
  }
  return { state, error: problems.length ? new AdkError('unsupported', problems.join(' ')) : null };
}

/** Why a link to `state` would not open whole; `null` if it would. */
export function tooLargeForLink({ sort, search, filters }: State): AdkError | null {
  const problem = exceededLimit({ sort, search, filters });
  return problem
    ? new AdkError('unsupported', `This view is too large for a link. ${problem}`)
    : null;
}
