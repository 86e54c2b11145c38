import {
  assertInInjectionContext,
  signal,
  untracked,
  type Signal,
  type WritableSignal,
} from '@angular/core';
import { mistake } from '@adk/state/internal';
import type { AdkStorageError } from './error';
import { Keeper } from './keeper';
import {
  checkedOptions,
  currentKey,
  PERSIST_DEFAULTS,
  type AdkPersistKey,
  type AdkPersistOptions,
} from './options';

/** A writable signal that outlives the page. */
export interface AdkPersistedSignal<T> extends WritableSignal<T> {
  /** What keeps the value from being saved or restored; `null` once that is over. */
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
  const keeper = new Keeper(
    settings,
    () => currentKey('persistedSignal', key),
    () => true,
  );
  const check = (stored: unknown): T => {
    if (accept(stored)) return stored as T;
    throw mistake('It', stored, 'If that is valid, give persistedSignal an accept option.');
  };
  untracked(() => keeper.start([{ name: 'value', read: value, check, show: value.set }]));
  return Object.assign(value, {
    error: keeper.error.asReadonly(),
    clear(): void {
      value.set(initial);
      keeper.clear();
    },
  });
}

/** Tells arrays, dates and `null` from objects, unlike `typeof`. */
function typeOf(value: unknown): string {
  return Object.prototype.toString.call(value);
}
