import { computed, type Signal, type Type } from '@angular/core';
import type { AdkCollection } from '@adk/state/collection';
import { withMockDefaults, type MockDefaults } from '@adk/state/internal';
import { injectAdkPiece } from '@adk/state/ui/controls';

/** The piece of the bound collection or else the nearest. Without one it throws `missing`. */
export function injectPiece<P extends object, K extends keyof P>(
  type: Type<P>,
  defaults: MockDefaults<P, K>,
  bound: () => AdkCollection<object> | null | undefined,
  missing: string,
): Signal<Pick<P, K>> {
  const found = injectAdkPiece(type, bound);
  return computed(() => {
    const piece = found();
    if (piece) return withMockDefaults(piece, type, defaults);
    throw new Error(`${missing} on this element or above it. Add one, or bind [adkFor].`);
  });
}
