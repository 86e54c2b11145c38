import { InjectionToken } from '@angular/core';
import type { Values } from './draft';

/** A save that the server has not confirmed, with what a form needs to take it up again. */
export interface Attempt<T> {
  readonly sent: Values;
  /** What those fields held when the user began to change them. */
  readonly seen: Values;
  /** The row before the user's first change. */
  readonly base: T | undefined;
}

/** Two saves of one row as one. */
export function joined<T>(first: Attempt<T>, second: Attempt<T>): Attempt<T> {
  return { ...first, sent: new Map([...first.sent, ...second.sent]) };
}

/** The unconfirmed saves of forms that have closed, by the key of their row. */
export const LEFT_SAVES = /* @__PURE__ */ new InjectionToken<Map<string, Attempt<object>>>(
  'saves of closed record forms',
  { factory: () => new Map() },
);
