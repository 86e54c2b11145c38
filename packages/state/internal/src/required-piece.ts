import { computed, type Signal, type Type } from '@angular/core';
import { withMockDefaults, type MockDefaults } from './mock-defaults';

/** The names in the error, since those of classes do not survive minification. */
export interface PieceNames {
  readonly part: string;
  readonly piece: string;
  /** The binding that can give the piece. By default `adkFor`. */
  readonly alias?: string;
}

/** The piece that a ui part cannot do without. Reading it throws while `found` gives none. */
export function requiredPiece<P>(names: PieceNames, found: () => P | null): Signal<P>;
/** The same, with the members that the part uses, and what each returns under a partial mock. */
export function requiredPiece<P extends object, K extends keyof P>(
  names: PieceNames,
  found: () => P | null,
  mock: { type: Type<P>; defaults: MockDefaults<P, K> },
): Signal<Pick<P, K>>;
export function requiredPiece(
  { part, piece, alias = 'adkFor' }: PieceNames,
  found: () => object | null,
  mock?: { type: Type<object>; defaults: object },
): Signal<object> {
  return computed(() => {
    const value = found();
    if (value !== null) return mock ? withMockDefaults(value, mock.type, mock.defaults) : value;
    throw new Error(
      `${part}: there is no ${piece} on this element or above it. Add one, or bind [${alias}].`,
    );
  });
}
