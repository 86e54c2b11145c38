import { AdkError } from '@adk/state';

declare const ngDevMode: unknown;

/** Describes a value for an error message, briefly and without an object's contents. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 60));
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'an array';
  return isObject(value) ? 'an object' : String(value);
}

/** Whether `value` is an object, and neither `null` nor an array. */
export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/**
 * Marks a remedy that production builds leave out. There this function is empty, so the minifier
 * drops each call with its text. Do not mark one without which the message would puzzle.
 */
export function advice(remedy: string): string | void {
  if (typeof ngDevMode === 'undefined' || ngDevMode) return remedy;
}

/** The error for a programmer's mistake. `subject` names the piece, as in `AdkList: index`. */
export function mistake(subject: string, value: unknown, remedy: string | void): Error {
  return new Error(`${subject} is ${show(value)}. ${remedy ?? 'That is not valid.'}`);
}

/** Returns `value` if it is a whole number of at least `min`, and throws otherwise. */
export function wholeNumber(subject: string, value: unknown, min = 1): number {
  if (Number.isSafeInteger(value) && (value as number) >= min) return value as number;
  throw mistake(subject, value, `Use a whole number, ${min} or more.`);
}

/** What `read` returns; `undefined` if it throws. */
export function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Passes an `AdkError` through, and wraps anything else, whose text may not be safe to show. */
export function toAdkError(cause: unknown): AdkError {
  return cause instanceof AdkError
    ? cause
    : new AdkError('unknown', 'The request failed unexpectedly.', { cause });
}
