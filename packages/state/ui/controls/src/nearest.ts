import {
  inject,
  InjectionToken,
  Injector,
  runInInjectionContext,
  untracked,
  type Provider,
  type Type,
} from '@angular/core';
import type { AdkCollection } from '@adk/state/collection';

/** A collection of any row type. */
type Collection = AdkCollection<object>;

/** An element that may give a collection to the controls inside it. */
interface Scope {
  readonly collection: () => Collection | null | undefined;
  readonly injector: Injector;
  readonly parent: Scope | null;
}

const SCOPE = /* @__PURE__ */ new InjectionToken<Scope>('provideAdkFor');

/**
 * Makes a collection the default `adkFor` of the controls inside a component, as the table does.
 *
 * ```ts
 * providers: [provideAdkFor(() => inject(OrderGrid).collection)]
 * ```
 *
 * @param factory Runs once per element, in an injection context. The function that it returns may
 * read signals; while that gives no collection, the controls use the nearest pieces.
 */
export function provideAdkFor(
  factory: () => () => AdkCollection<object> | null | undefined,
): Provider {
  const useFactory = (): Scope => {
    const injector = inject(Injector);
    let read: ReturnType<typeof factory> | undefined;
    return {
      // The factory runs late, so that the component that it injects can look for pieces itself.
      collection: () => (read ??= untracked(() => runInInjectionContext(injector, factory)))(),
      injector,
      parent: inject(SCOPE, { skipSelf: true, optional: true }),
    };
  };
  return { provide: SCOPE, useFactory };
}

/** Finds what is nearest: a piece of this type, or a collection from `provideAdkFor`. */
export function injectNearest<P>(type: Type<P>): () => P | Collection | null {
  const piece = inject(type, { optional: true });
  const innermost = inject(SCOPE, { optional: true });
  return () => {
    for (let scope = innermost; scope; scope = scope.parent) {
      const collection = scope.collection();
      // If that element sees another piece, ours lies inside it and is nearer.
      if (collection) return scope.injector.get(type, null) === piece ? collection : piece;
    }
    return piece;
  };
}
