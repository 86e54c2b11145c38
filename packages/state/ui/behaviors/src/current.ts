import type { Type } from '@angular/core';
import { injectCurrent } from '@adk/state/internal';

/**
 * Tells whether `piece` is in force, and not replaced by a test. It takes no class, because when a
 * `#private` field names its own class, TypeScript emits an alias that bundlers cannot drop.
 */
export function injectIsCurrent(piece: object): () => boolean {
  const current = injectCurrent(piece.constructor as Type<object>, piece);
  return () => current() === piece;
}
