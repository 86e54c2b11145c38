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
 * What this element's injector gives for the class of `piece`: `piece` itself, or a test's
 * replacement. It takes no class, because when a `#private` field names its own class, TypeScript
 * emits an alias that bundlers cannot drop.
 */
export function injectCurrent<T extends object>(piece: T): () => T {
  const lookup = injectLater(piece.constructor as Type<T>);
  return () => lookup() ?? piece;
}

/**
 * Tells whether `piece` is in force. Angular still constructs a directive that a test has replaced,
 * and runs its hooks, so a piece asks this before it acts on the outside world.
 */
export function injectIsCurrent(piece: object): () => boolean {
  const current = injectCurrent(piece);
  return () => current() === piece;
}

/** Injects a piece that `owner` cannot work without. `name` survives minification. */
export function injectRequired<T>(type: Type<T>, name: string, owner: string): T {
  const piece = inject(type, { self: true, optional: true });
  if (piece) return piece;
  throw new Error(`${owner}: there is no ${name} on this element. Add it to hostDirectives.`);
}
