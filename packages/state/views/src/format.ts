// The stored format, which docs/reference/views.md describes. Old views must stay readable.
import { attempt, isObject } from '@adk/state/internal';
import { AdkViewsError } from './error';

const FORMAT = 1;

/** Values by the names of their parts. */
export type State = Readonly<Record<string, unknown>>;

/** The text of a view. */
export function encode(state: State): string {
  return JSON.stringify({ adk: FORMAT, state });
}

/** The parts of a view, not yet checked, or why it cannot be read. */
export function decode(name: string, text: string): State | AdkViewsError {
  // A store backed by a file may hand over a byte order mark, which `trim` removes.
  const { adk, state } = Object(attempt(() => JSON.parse(text.trim()))) as State;
  if (adk === FORMAT && isObject(state)) return state;
  const kind = typeof adk === 'number' && adk > FORMAT ? 'newer' : 'corrupt';
  return new AdkViewsError(kind, name, new Error('It is not JSON of the form { adk: 1, state }.'));
}
