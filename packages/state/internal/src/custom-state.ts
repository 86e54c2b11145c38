import { isObject, mistake } from './checks';
import { notPlainJson } from './plain-json';
import { exceededStateLimit } from './saved-limits';

declare const ngDevMode: unknown;

/** The name of a `provideAdkState` value in links and in storage. */
export type StatePart = `state.${string}`;

/** A `provideAdkState` value, as links and storage use it. */
export interface CustomState {
  readonly part: StatePart;
  /** The current value. It reads a signal. */
  read(): unknown;
  /** Sets the value, unless it is equal already. */
  write(value: unknown): void;
  /** The value to use for one from a link or from storage. Throws if that is refused. */
  parse(saved: unknown): unknown;
  /** Why `value` cannot be saved, as a sentence; `null` if it can. */
  problem(value: unknown): string | null;
}

/** `AdkState`, which this entry point cannot import. */
interface Provided {
  readonly name: string;
  readonly value: { (): unknown; set(value: unknown): void };
  parse(stored: unknown): unknown;
}

const NAME = /^[a-z][\w-]*$/i;
// `state.page` is the page of a list whose prefix is "state".
const RESERVED = /^(page|limit|sort|search|filters?|selection|rows|state)$/i;

/** The `state` hooks of one collection, with their current values as the defaults. */
export function customStates(provided: readonly Provided[]): CustomState[] {
  if (typeof ngDevMode === 'undefined' || ngDevMode) checkStates(provided);
  return provided.map(customState);
}

/** Finds mistakes that the first run of an app shows, so a production build does without it. */
function checkStates(provided: readonly Provided[]): void {
  const names = new Set<string>();
  for (const state of provided) {
    const { name, value } = state;
    const badName = (remedy: string): Error => mistake('provideAdkState: name', name, remedy);
    if (typeof name !== 'string' || !NAME.test(name)) {
      throw badName('Use a letter, then letters, digits, "-" or "_".');
    }
    if (RESERVED.test(name)) throw badName('That name is reserved. Use another.');
    if (names.has(name.toLowerCase())) throw badName('It is used twice. Give each its own name.');
    names.add(name.toLowerCase());
    if (typeof value !== 'function' || typeof value.set !== 'function') {
      throw mistake(`provideAdkState: the value of "${name}"`, value, 'Use a writable signal.');
    }
    if (typeof state.parse !== 'function') {
      throw mistake(`provideAdkState: parse of "${name}"`, typeof state.parse, 'Use a function.');
    }
  }
}

function customState(state: Provided): CustomState {
  const initial = state.value();
  const problem = (value: unknown): string | null =>
    sameValue(value, initial) ? null : (notPlainJson(value) ?? exceededStateLimit(value));
  const checked = (value: unknown): unknown => {
    const message = problem(value);
    if (message) throw new Error(message);
    return value;
  };
  return {
    part: `state.${state.name}`,
    read: () => state.value(),
    write(value) {
      if (!sameValue(value, state.value())) state.value.set(value);
    },
    parse(saved) {
      // A `parse` for text may well refuse the default `null`, which the user can still go back to.
      if (sameValue(saved, initial)) return initial;
      const value = state.parse(checked(saved));
      if (value === undefined) throw new Error('Its parse function refused it.');
      return checked(value);
    },
    problem,
  };
}

/** Whether `part` can name a `provideAdkState` value. */
export function isStatePart(part: unknown): part is StatePart {
  return typeof part === 'string' && part.startsWith('state.') && NAME.test(part.slice(6));
}

/** Whether an `include` or `omit` list covers `part`. `state` covers every `state.NAME`. */
export function listsPart(list: readonly string[], part: string): boolean {
  return list.includes(part) || (isStatePart(part) && list.includes('state'));
}

/** Whether two values are the same, or equal JSON data with members in any order. Never throws. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  return !notPlainJson(a) && !notPlainJson(b) && sortedJson(a) === sortedJson(b);
}

function sortedJson(value: unknown): string {
  return JSON.stringify(value, (_, member: unknown) =>
    isObject(member)
      ? Object.fromEntries(Object.entries(member).sort(([a], [b]) => (a < b ? -1 : 1)))
      : member,
  );
}
