import { inject, InjectionToken, type Provider } from '@angular/core';

/** The layered defaults of one piece. */
export interface Defaults<T> {
  readonly builtIn: T;
  /** Holds the result of all layers, where there are any. */
  readonly merged: InjectionToken<T>;
  /** A domain directive and its component share one injector, and each may add a layer. */
  readonly layers: InjectionToken<Partial<T>[]>;
  /** The defaults in force here. Needs an injection context. */
  inject(): T;
}

/** Creates the tokens behind a `provideAdkThing` function. */
export function defineDefaults<T extends object>(name: string, builtIn: T): Defaults<T> {
  const merged = new InjectionToken<T>(name);
  return {
    builtIn,
    merged,
    layers: new InjectionToken(name),
    inject: () => inject(merged, { optional: true }) ?? builtIn,
  };
}

/**
 * Lays `options` over the enclosing injector's defaults. An `undefined` member is skipped. It is
 * not a method, so that an app that sets no defaults can drop it.
 */
export function provideDefaults<T extends object>(
  { builtIn, merged, layers }: Defaults<T>,
  options: Partial<NoInfer<T>>,
): Provider {
  const merge = (): T => ({
    ...(inject(merged, { skipSelf: true, optional: true }) ?? builtIn),
    ...Object.fromEntries(
      inject(layers)
        .flatMap(Object.entries)
        .filter(([, value]) => value !== undefined),
    ),
  });
  return [
    { provide: layers, useValue: options, multi: true },
    { provide: merged, useFactory: merge },
  ];
}
