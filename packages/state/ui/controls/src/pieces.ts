import { computed, inject, type Signal, type Type } from '@angular/core';
import type { ID } from '@adk/state';
import { adkConnectorOf } from '@adk/state/collection';
import { mistake } from '@adk/state/internal';
import { AdkList } from '@adk/state/list';
import { AdkSelection } from '@adk/state/selection';

/** The piece bound as `alias`, or else the nearest one. `name` survives minification. */
export function injectPiece<T>(
  owner: string,
  type: Type<T>,
  name: string,
  bound: () => T | null | undefined,
  alias = 'adkFor',
): () => T {
  const nearest = inject(type, { optional: true });
  return () => {
    const piece = bound() ?? nearest;
    if (piece === null) {
      throw new Error(
        `${owner}: there is no ${name} on this element or above it. Add one, or bind [${alias}].`,
      );
    }
    // A template variable without an `exportAs` name is the element.
    if (typeof piece !== 'object' || 'nodeType' in piece) {
      throw mistake(`${owner}: ${alias}`, piece, `Bind an ${name}, by its exportAs name.`);
    }
    return piece;
  };
}

/** The ids on screen for `selection`: those given, the local view's or the list's; else `null`. */
export function injectShownIds(
  selection: () => AdkSelection,
  given: () => readonly ID[] | null | undefined,
): Signal<readonly ID[] | null> {
  const nearest = inject(AdkSelection, { optional: true });
  const list = inject<AdkList<object>>(AdkList, { optional: true });
  return computed(() => {
    const ids = given();
    if (ids) return ids;
    if (!list || (nearest && nearest !== selection())) return null;
    return adkConnectorOf(list)?.hooks('shownIds')[0]?.() ?? list.ids();
  });
}
