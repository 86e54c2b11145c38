import {
  booleanAttribute,
  computed,
  untracked,
  type Signal,
  type WritableSignal,
} from '@angular/core';
import { wholeNumber } from './checks';

/** An input transform: a whole number from a binding or an attribute, or else unset. */
export function optionalWholeNumber(
  subject: string,
  min = 1,
): (value: number | string | null | undefined) => number | undefined {
  return (value) => {
    if (value === null || value === undefined) return undefined;
    const digits = typeof value === 'string' && /^\s*\d+\s*$/.test(value);
    return wholeNumber(subject, digits ? +value : value, min);
  };
}

/** An input transform: a boolean from a binding or an attribute, or else unset. */
export function optionalBoolean(value: boolean | string | null | undefined): boolean | undefined {
  return value === null || value === undefined ? undefined : booleanAttribute(value);
}

/** A writable signal whose writes go through `write`, untracked, so that it can check them. */
export function writable<T>(read: () => T, write: (value: T) => void): WritableSignal<T> {
  const value = computed(read);
  return Object.assign(computed(value), {
    set: (next: T): void => untracked(() => write(next)),
    update: (change: (value: T) => T): void => untracked(() => write(change(value()))),
    asReadonly: (): Signal<T> => value,
  }) as WritableSignal<T>;
}
