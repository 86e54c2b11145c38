import {
  assertInInjectionContext,
  signal,
  untracked,
  type Signal,
  type WritableSignal,
} from '@angular/core';
import { mistake } from '@adk/state/internal';
import type { AdkStorageError } from './error';
import { EntrySync } from './entry-sync';
import {
  checkedOptions,
  currentKey,
  PERSIST_DEFAULTS,
  type AdkPersistKey,
  type AdkPersistOptions,
} from './options';

/** A writable signal whose value is saved in browser storage. */
export interface AdkPersistedSignal<T> extends WritableSignal<T> {
  /** Why the value cannot be saved or restored; `null` when it can again. */
  readonly error: Signal<AdkStorageError | null>;
  /** Removes the stored value, and returns to the initial one in every tab. */
  clear(): void;
}

/** The settings of one `persistedSignal`, over those of `provideAdkPersist`. */
export interface AdkPersistedSignalOptions extends Omit<AdkPersistOptions, 'include'> {
  /** Whether a stored value is usable. By default, one of the initial value's type, if it has one. */
  accept?: (value: unknown) => boolean;
}

/**
 * A signal that is saved under `key` as `AdkPersist` saves its parts, until the injection context
 * that it is created in is destroyed. On a server it is an ordinary signal.
 *
 * ```ts
 * readonly dismissed = persistedSignal('welcome-dismissed', false);
 * ```
 */
export function persistedSignal<T>(
  key: AdkPersistKey,
  initial: T,
  options: AdkPersistedSignalOptions = {},
): AdkPersistedSignal<T> {
  assertInInjectionContext(persistedSignal);
  const settings = { ...PERSIST_DEFAULTS.inject(), ...checkedOptions('persistedSignal', options) };
  const { accept = (stored) => (initial ?? null) === null || typeOf(stored) === typeOf(initial) } =
    options;
  const value = signal(initial);
  const entry = new EntrySync(
    settings,
    () => currentKey('persistedSignal', key),
    () => true,
  );
  const check = (stored: unknown): T => {
    if (accept(stored)) return stored as T;
    throw mistake('It', stored, 'If that is valid, give persistedSignal an accept option.');
  };
  untracked(() => entry.start([{ name: 'value', read: value, check, show: value.set }]));
  return Object.assign(value, {
    error: entry.error.asReadonly(),
    clear(): void {
      value.set(initial);
      entry.clear();
    },
  });
}

/** Tells arrays, dates and `null` from objects, unlike `typeof`. */
function typeOf(value: unknown): string {
  return Object.prototype.toString.call(value);
}
