import { computed, type Signal, type Type } from '@angular/core';
import type { ID } from '@adk/state';
import { adkConnectorOf, type AdkCollection } from '@adk/state/collection';
import { mistake, requiredPiece, withMockDefaults } from '@adk/state/internal';
import { AdkList } from '@adk/state/list';
import type { AdkSelection } from '@adk/state/selection';
import { injectNearest } from './nearest';
import { SELECTION, type PieceKind } from './piece-kinds';

/** What a control's `adkFor` takes. */
export type AdkFor<Piece> = Piece | AdkCollection<object> | null | undefined;

/** The collection of each piece that was bound through one. */
const collections = /* @__PURE__ */ new WeakMap<object, AdkCollection<object>>();

/** The transform of `adkFor`, which gives a collection's piece. `injectPiece` reports a missing one. */
export function toPiece<P extends object>({
  type,
}: {
  type: () => Type<P>;
}): (target: AdkFor<P>) => P | null | undefined {
  return (target) => {
    if (!isCollection(target)) return target;
    const piece = pieceOf(target, type()) ?? (target as P);
    collections.set(piece, target);
    return piece;
  };
}

/** The collection that a bound piece came from, if it did. */
export function collectionOf(piece: object | null | undefined): AdkCollection<object> | undefined {
  return piece ? collections.get(piece) : undefined;
}

/** The bound piece, that of the bound collection, or else the nearest one. */
export function injectPiece<P extends object, K extends keyof P>(
  owner: string,
  { type, name, defaults }: PieceKind<P, K>,
  bound: () => AdkFor<NoInfer<P>>,
  alias = 'adkFor',
): Signal<Pick<P, K>> {
  const nearest = injectNearest(type());
  const found = requiredPiece({ part: owner, piece: name, alias }, () => bound() ?? nearest());
  return computed(() => {
    const target = found();
    // A template variable without an `exportAs` name is the element.
    if (typeof target !== 'object' || 'nodeType' in target) {
      const remedy = `Bind an ${name}, by its exportAs name, or a collection.`;
      throw mistake(`${owner}: ${alias}`, target, remedy);
    }
    const piece = pieceOf(target, type());
    if (piece) return withMockDefaults(piece, type(), defaults);
    throw new Error(`${owner}: the bound collection has no ${name}. Add it to its pieces.`);
  });
}

/**
 * Finds a piece as the controls do, for a control of your own: in the collection that `bound` gives,
 * else in one from `provideAdkFor`, else the nearest. It is `null` if there is none.
 */
export function injectAdkPiece<P extends object>(
  type: Type<P>,
  bound?: () => AdkCollection<object> | null | undefined,
): Signal<P | null> {
  const nearest = injectNearest(type);
  return computed(() => pieceOf(bound?.() ?? nearest(), type));
}

/** The ids on screen for a checkbox: those given, the local view's or the list's; else `null`. */
export function injectShownIds(
  bound: () => AdkFor<AdkSelection>,
  given: () => readonly ID[] | null | undefined,
): Signal<readonly ID[] | null> {
  const nearestSelection = injectNearest(SELECTION.type());
  const nearestList = injectNearest<AdkList<object>>(AdkList);
  const findList = (): AdkList<object> | null => {
    const target = bound();
    const collection = collectionOf(target);
    if (collection) return pieceOf<AdkList<object>>(collection, AdkList);
    const selection = pieceOf(nearestSelection(), SELECTION.type());
    // The nearest list belongs with the nearest selection, not with another that is bound.
    return target && selection && target !== selection ? null : pieceOf(nearestList(), AdkList);
  };
  return computed(() => {
    const ids = given();
    if (ids) return ids;
    const list = findList();
    if (!list) return null;
    const shown = adkConnectorOf(list)?.hooks('shownIds')[0]?.();
    return shown ?? withMockDefaults(list, AdkList, { ids: [] }).ids();
  });
}

/** It goes by shape, so that a control does not bundle the collection. */
function isCollection(target: unknown): target is AdkCollection<object> {
  return typeof (target as Partial<AdkCollection> | null | undefined)?.piece === 'function';
}

function pieceOf<P extends object>(target: AdkFor<P>, type: Type<P>): P | null {
  if (!isCollection(target)) return target ?? null;
  return target.piece(type, { optional: true }) as P | null;
}
