import type { Signal, Type } from '@angular/core';
import type { AdkCollection } from '@adk/state/collection';
import { requiredPiece, type MockDefaults, type PieceNames } from '@adk/state/internal';
import { injectAdkPiece } from '@adk/state/ui/controls';

/**
 * The piece that a part cannot do without. `defaults` lists the members that the part uses, and what
 * each returns under a test's partial mock.
 */
export function injectRequiredPiece<P extends object, K extends keyof P>(
  names: PieceNames,
  type: Type<P>,
  bound: () => AdkCollection<object> | null | undefined,
  defaults: MockDefaults<P, K>,
): Signal<Pick<P, K>> {
  return requiredPiece(names, injectAdkPiece(type, bound), { type, defaults });
}
