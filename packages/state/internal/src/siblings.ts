import { inject, Injector, untracked, type ProviderToken, type Type } from '@angular/core';

/**
 * Looks `token` up on this element at the first call, not during construction, so that its
 * provider may in turn inject the caller.
 */
export function injectLater<T>(token: ProviderToken<T>): () => T | null {
  const injector = inject(Injector);
  let found: T | null | undefined;
  return () => {
    if (found === undefined) found = untracked(() => injector.get(token, null, { self: true }));
    return found;
  };
}

/**
 * What this element's injector gives for `type`: `piece` itself, or a test's replacement. Angular
 * still constructs a replaced directive and runs its hooks, so a piece checks that it is the
 * current one before it acts on the outside world.
 */
export function injectCurrent<T>(type: Type<T>, piece: T): () => T {
  const lookup = injectLater(type);
  return () => lookup() ?? piece;
}

/** Injects a piece that `owner` cannot work without. `name` survives minification. */
export function injectRequired<T>(type: Type<T>, name: string, owner: string): T {
  const piece = inject(type, { self: true, optional: true });
  if (piece) return piece;
  throw new Error(`${owner}: there is no ${name} on this element. Add it to hostDirectives.`);
}
