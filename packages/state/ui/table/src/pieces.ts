import {
  computed,
  ElementRef,
  inject,
  Injector,
  runInInjectionContext,
  untracked,
  type Signal,
  type Type,
} from '@angular/core';
import type { ID } from '@adk/state';
import {
  adkPieceClass,
  adkConnectorOf,
  injectAdkConnector,
  type AdkCollection,
  type AdkConnector,
  type AdkLoaderHook,
  type AdkViewHook,
} from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import { advice, keyOf, mistake, withMockDefaults, type MockDefaults } from '@adk/state/internal';
import { AdkList } from '@adk/state/list';
import type { AdkLoader } from '@adk/state/loader';
import type { AdkMutations } from '@adk/state/mutations';
import type { AdkPagination } from '@adk/state/pagination';
import type { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';

/** The collection that a table shows. Each member listed here is safe to call on a partial mock. */
export interface Pieces<T extends object> {
  readonly list: Pick<AdkList<T>, 'ids' | 'get' | 'patch'>;
  readonly filter: Pick<AdkFilter, 'filters' | 'set'> | null;
  readonly selection: Pick<
    AdkSelection,
    'selected' | 'selectable' | 'toggle' | 'selectRange' | 'rangeStart'
  > | null;
  readonly loader: Pick<AdkLoader, 'error' | 'loading' | 'load'> | null;
  readonly mutations: Pick<
    AdkMutations<T>,
    'trackId' | 'pending' | 'error' | 'update' | 'dismiss'
  > | null;
  /** The whole pieces, for the controls in the header. */
  readonly forControls: { readonly sort: AdkSort | null; readonly selection: AdkSelection | null };
  /** The ids of the rows to show. */
  ids(): readonly ID[];
  /** A row's id for `track`, which stays when a created row gets its real one. */
  trackId(id: ID): ID;
  /** Changes when the source turns to another resource, and again when its rows arrive. */
  resource(): string;
  /** Changes when another page, sort or filter is asked for, and again when its rows arrive. */
  view(): string;
  /** Whether a local view is working out the next rows. */
  busy(): boolean;
  /** How many rows a page holds; `Infinity` without pages. */
  pageSize(): number;
  /** For a page without rows, whether other pages have some, or may have. */
  hasOtherPages(): boolean;
  /** Changes with each load that fills the list. */
  load(): unknown;
  /** The connector of the list's element, if that can be found. */
  connector(): AdkConnector | undefined;
}

type Find = (type: Type<object>) => unknown;

/** The pieces of the bound collection or else of the nearest list, never of an enclosing one. */
export function injectPieces<T extends object>(
  bound: () => AdkCollection<T> | null | undefined,
): Signal<Pieces<T>> {
  const here = inject(Injector);
  return computed(() => {
    const collection = bound();
    return collection === null || collection === undefined
      ? nearestPieces(here)
      : boundPieces(collection);
  });
}

function boundPieces<T extends object>(collection: AdkCollection<T>): Pieces<T> {
  if (typeof collection.piece !== 'function') {
    const remedy = advice('Bind what createAdkCollection or injectAdkCollection returns.');
    throw mistake('AdkTable: adkFor', collection, remedy);
  }
  const find: Find = (type) => collection.piece(type, { optional: true });
  if (find(AdkList)) return toPieces(find, null);
  throw new Error('AdkTable: the bound collection has no AdkList. Add it to its pieces.');
}

function nearestPieces<T extends object>(here: Injector): Pieces<T> {
  const list = here.get<unknown>(AdkList, null);
  if (!list) {
    throw new Error(
      'AdkTable: there is no AdkList on or around this element. Add one, or import ADK_TABLE and bind adkRows. For a collection held elsewhere, bind adkFor.',
    );
  }
  let owner: Injector | null = here;
  while (owner && owner.get<unknown>(AdkList, null, { self: true }) !== list) {
    owner = owner.get(Injector, null, { skipSelf: true });
  }
  // The walk cannot follow the injector that a dialog or an outlet hands to its component.
  return toPieces((type) => (owner ?? here).get(type, null, { self: !!owner }), owner);
}

function toPieces<T extends object>(find: Find, owner: Injector | null): Pieces<T> {
  const use = <P extends object, K extends keyof P>(
    type: Type<P>,
    defaults: MockDefaults<P, K>,
  ): Pick<P, K> | null => {
    const piece = find(type) as P | null;
    return piece && withMockDefaults(piece, type, defaults);
  };
  const found = find(AdkList) as object;
  const list = use(AdkList<T>, { ids: [], get: undefined, patch: undefined })!;
  const pagination = use(adkPieceClass<AdkPagination>('AdkPagination'), {
    page: 1,
    limit: Infinity,
    total: 0,
    first: true,
    last: true,
  });
  const selection = adkPieceClass<AdkSelection>('AdkSelection');
  const mutations = use(adkPieceClass<AdkMutations<T>>('AdkMutations'), {
    trackId: undefined,
    pending: false,
    error: null,
    update: undefined,
    dismiss: undefined,
  });
  const loaderHook = (): AdkLoaderHook | undefined => adkConnectorOf(found)?.hooks('loader')[0];
  const viewHook = (): AdkViewHook | undefined => adkConnectorOf(found)?.hooks('view')[0];
  return {
    list,
    filter: use(AdkFilter, { filters: {}, set: undefined }),
    selection: use(selection, {
      selected: false,
      selectable: true,
      toggle: undefined,
      selectRange: undefined,
      rangeStart: undefined,
    }),
    loader:
      use(adkPieceClass<AdkLoader>('AdkLoader'), {
        error: null,
        loading: false,
        load: undefined,
      }) ?? asLoader(loaderHook),
    mutations,
    forControls: {
      sort: find(AdkSort) as AdkSort | null,
      selection: find(selection) as AdkSelection | null,
    },
    ids: () => adkConnectorOf(found)?.hooks('shownIds')[0]?.() ?? list.ids(),
    trackId: (id) => keyOf(mutations?.trackId(id) ?? id),
    resource: () => resourceOf(adkConnectorOf(found)),
    view: () => {
      const asked = [adkConnectorOf(found)?.scope(), pagination?.page(), pagination?.limit()];
      const pages = loaderHook()?.pages();
      const answered = [loaderHook()?.shown()?.query, viewHook()?.criteria?.()];
      return JSON.stringify([asked, answered, pages?.page, pages?.limit]);
    },
    busy: () => !!viewHook()?.busy?.(),
    pageSize: () => pagination?.limit() ?? Infinity,
    hasOtherPages: () => {
      const total = pagination ? pagination.total() : 0;
      return total === null ? !(pagination!.first() && pagination!.last()) : total > 0;
    },
    load: () => loaderHook()?.shown(),
    connector: () =>
      adkConnectorOf(found) ??
      (owner?.get(ElementRef, null) ? runInInjectionContext(owner, injectAdkConnector) : undefined),
  };
}

/** What the table shows of another piece that fills the list, such as a window. */
function asLoader(hook: () => AdkLoaderHook | undefined): Pieces<object>['loader'] {
  if (!untracked(hook)) return null;
  return {
    error: computed(() => hook()?.error?.() ?? null),
    loading: computed(() => hook()?.status() === 'loading'),
    load: async () => hook()?.refresh(),
  };
}

function resourceOf(connector: AdkConnector | undefined): string {
  const asked = connector?.started() ? connector.resource() : '';
  return JSON.stringify([asked, connector?.hooks('loader')[0]?.shown()?.resource ?? asked]);
}
