import { computed, type Signal, type Type } from '@angular/core';
import type { AdkCollection } from '@adk/state/collection';
import { withMockDefaults, type MockDefaults } from '@adk/state/internal';
import { injectAdkPiece } from '@adk/state/ui/controls';

/**
 * The piece that a part cannot do without. `defaults` lists the members that the part uses, and what
 * each returns under a test's partial mock.
 */
export function injectRequiredPiece<P extends object, K extends keyof P>(
  names: { part: string; piece: string },
  type: Type<P>,
  bound: () => AdkCollection<object> | null | undefined,
  defaults: MockDefaults<P, K>,
): Signal<Pick<P, K>> {
  const found = injectAdkPiece(type, bound);
  return computed(() => {
    const piece = found();
    if (piece) return withMockDefaults(piece, type, defaults);
    throw new Error(
      `${names.part}: there is no ${names.piece} above this element. Add one, or bind [adkFor] to a collection that has one.`,
    );
  });
}
