import { isSignal, signal, type Signal, type Type } from '@angular/core';

/** One end of a two-way binding: a writable signal, or anything that reads and sets like one. */
export interface AdkModel<T = unknown> {
  /** Reads the value. */
  (): T;
  /** Takes the value that the component emitted. */
  set(value: T): void;
}

/** What is bound to a component or directive, under the names that a template would use. */
export interface AdkBindings {
  /** A value or a signal for each input. A signal is read; `adkValue` passes it as it is. */
  readonly inputs?: Readonly<Record<string, unknown>>;
  /** A handler for each output. */
  readonly outputs?: Readonly<Record<string, ((event: never) => unknown) | undefined>>;
  /** A writable signal for each input that has a `…Change` output. */
  readonly models?: Readonly<Record<string, AdkModel | undefined>>;
}

/** A directive to attach: a class, a registered name, or either with its own bindings. */
export type AdkAttachment =
  Type<unknown> | string | (AdkBindings & { readonly type: Type<unknown> | string });

/** Host attributes, as `[attr.name]` sets them: `null` and `undefined` remove one. */
export type AdkAttributes = Readonly<
  Record<
    string,
    | string
    | number
    | boolean
    | null
    | undefined
    | Signal<string | number | boolean | null | undefined>
  >
>;

/** Host classes: a string, a list, or a condition (a value or a signal) for each class. */
export type AdkClasses = string | readonly string[] | Readonly<Record<string, unknown>>;

/** Wraps a signal so that the input receives the signal itself and not its value. */
export function adkValue<T>(value: T): Signal<T> {
  // Only one level is ever read.
  return signal(value).asReadonly();
}

/** Reads a signal, and passes anything else through. */
export function unwrap(value: unknown): unknown {
  return isSignal(value) ? value() : value;
}
