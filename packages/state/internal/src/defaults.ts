import { inject, InjectionToken, type Provider } from '@angular/core';

/** The layered defaults of one piece. */
export interface Defaults<T> {
  /** The defaults in force here. Needs an injection context. */
  inject(): T;
  /** Lays `options` over the enclosing injector's defaults. An `undefined` member is skipped. */
  provide(options: Partial<T>): Provider;
}

/** Creates the tokens behind a `provideAdkThing` function. */
export function defineDefaults<T extends object>(name: string, builtIn: T): Defaults<T> {
  const merged = new InjectionToken<T>(name);
  // A domain directive and its component share one injector, and each may add a layer.
  const layers = new InjectionToken<Partial<T>[]>(name);
  const merge = (): T => ({
    ...(inject(merged, { skipSelf: true, optional: true }) ?? builtIn),
    ...Object.fromEntries(
      inject(layers)
        .flatMap(Object.entries)
        .filter(([, value]) => value !== undefined),
    ),
  });
  return {
    inject: () => inject(merged, { optional: true }) ?? builtIn,
    provide: (options) => [
      { provide: layers, useValue: options, multi: true },
      { provide: merged, useFactory: merge },
    ],
  };
}
