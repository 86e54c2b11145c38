import type { InputSignalWithTransform, OutputRef, Signal, Type } from '@angular/core';
import type { Observable } from 'rxjs';
import type { AdkAttachment, AdkAttributes, AdkBindings, AdkClasses, AdkModel } from './bindings';
import type { AdkLazyComponent } from './registry';

type Read<M> = M extends Signal<infer Value> ? Value : never;

/** What a member takes as an input, in a tuple; `never` if it cannot be an input. */
type Taken<M> = 0 extends 1 & M
  ? [M]
  : [M] extends [InputSignalWithTransform<Read<M>, infer Written>]
    ? [Written]
    : [M] extends [((...args: never[]) => unknown) | OutputRef<unknown>]
      ? never
      : [M];

/** What a member emits, in a tuple; `never` if it cannot be an output. */
type Emitted<M> = [M] extends [Observable<infer Event>]
  ? [Event]
  : [M] extends [OutputRef<infer Event>]
    ? [Event]
    : never;

// A bare signal is read, so an input that takes a signal needs one inside another: `adkValue`.
type ValueOrSignal<T> = Exclude<T, Signal<unknown>> | Signal<T>;

type Inputs<C> = {
  readonly [K in keyof C as [Taken<C[K]>] extends [never] ? never : K]?: ValueOrSignal<
    Taken<C[K]>[0]
  >;
};

type Outputs<C> = {
  readonly [
    K in keyof C & string as [Emitted<C[K]>] extends [never]
      ? never
      : C[K] extends Signal<unknown>
        ? `${K}Change`
        : K
  ]?: (event: Emitted<C[K]>[0]) => unknown;
};

type Models<C> = {
  readonly [
    K in keyof Inputs<C> & keyof C & string as `${K}Change` extends keyof Outputs<C> ? K : never
  ]?: AdkModel<Taken<C[K]>[0]> & { readonly set: (value: Taken<C[K]>[0]) => void };
};

// `{}` would take any key.
type Closed<T> = keyof T extends never ? Readonly<Record<string, never>> : T;

/** The bindings that the class `C` accepts, under its property names. */
export interface AdkBindingsOf<C> {
  /** A value or a signal for each input, of the type that its transform takes. */
  readonly inputs?: Closed<Inputs<C>>;
  /** A handler for each output. */
  readonly outputs?: Closed<Outputs<C>>;
  /** A writable signal for each model, or input with a `…Change` output. */
  readonly models?: Closed<Models<C>>;
  /** Directives to put on the component's element. */
  readonly directives?: readonly AdkAttachment[];
  /** Attributes of the component's element. */
  readonly attributes?: AdkAttributes;
  /** Classes of the component's element. */
  readonly classes?: AdkClasses;
}

/** A component or directive together with its bindings, as `adkBind` returns it. */
export interface AdkBound<T = Type<unknown> | AdkLazyComponent> extends AdkBindings {
  /** The class or lazy import. */
  readonly type: T;
  /** Directives to put on the component's element. */
  readonly directives?: readonly AdkAttachment[];
  /** Attributes of the component's element. */
  readonly attributes?: AdkAttributes;
  /** Classes of the component's element. */
  readonly classes?: AdkClasses;
}

/**
 * Pairs a component or directive with bindings that the compiler checks. Types cannot see aliases,
 * so the keys are property names. `Exposed` adds names that the class lacks, such as those of its
 * host directives: `adkBind<Todos, { adkUrl: string }>(Todos, { inputs: { adkUrl } })`.
 */
export function adkBind<C, Exposed = unknown>(
  type: Type<C>,
  bindings: NoInfer<AdkBindingsOf<C & Exposed>>,
): AdkBound<Type<C>>;
/** Pairs a lazy import with bindings that the compiler checks against the class that it loads. */
export function adkBind<C, Exposed = unknown>(
  type: AdkLazyComponent<C>,
  bindings: NoInfer<AdkBindingsOf<C & Exposed>>,
): AdkBound<AdkLazyComponent<C>>;
export function adkBind(type: Type<unknown> | AdkLazyComponent, bindings: object): AdkBound {
  return { ...bindings, type };
}
