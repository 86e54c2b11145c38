import { inject, Injector, type Type } from '@angular/core';
import type { ID } from '@adk/state';
import { adkConnectorOf } from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkMutations } from '@adk/state/mutations';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';

/** The collection that a table shows. */
export interface Pieces<T extends object> {
  readonly list: AdkList<T>;
  readonly sort: AdkSort | null;
  readonly filter: AdkFilter | null;
  readonly selection: AdkSelection | null;
  readonly loader: AdkLoader | null;
  readonly mutations: AdkMutations<T> | null;
  /** The ids of the rows to show. */
  ids(): readonly ID[];
}

/** Finds the nearest list and the pieces on its element, never those of an enclosing collection. */
export function injectPieces<T extends object>(): Pieces<T> {
  const here = inject(Injector);
  const list = here.get<AdkList<T> | null>(AdkList, null);
  if (!list) {
    throw new Error(
      'AdkTable: there is no AdkList on or around this element. Add one, or import ADK_TABLE and bind adkRows.',
    );
  }
  let owner: Injector | null = here;
  while (owner && owner.get<unknown>(AdkList, null, { self: true }) !== list) {
    owner = owner.get(Injector, null, { skipSelf: true });
  }
  // The walk cannot follow the injector that a dialog or an outlet hands to its component.
  const find = <P>(type: Type<P>): P | null => (owner ?? here).get(type, null, { self: !!owner });
  return {
    list,
    sort: find(AdkSort),
    filter: find(AdkFilter),
    selection: find(AdkSelection),
    loader: find(AdkLoader),
    mutations: find<AdkMutations<T>>(AdkMutations),
    ids: () => adkConnectorOf(list)?.hooks('shownIds')[0]?.() ?? list.ids(),
  };
}
