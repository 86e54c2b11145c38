import {
  createEnvironmentInjector,
  EnvironmentInjector,
  runInInjectionContext,
  signal,
  type Provider,
  type Type,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideAdkSource } from '@adk/state';
import { createAdkCollection } from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkLocalView } from '@adk/state/local';
import { AdkMutations, provideAdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import type { Bounds, Item, Network, Server } from './network';

export interface ScreenOptions {
  name: string;
  limit: number;
  local?: boolean;
  pinnable?: boolean;
  optimistic?: boolean;
  directives?: Type<object>[];
  providers?: Provider[];
}

export type Screen = ReturnType<typeof openScreen>;

/** A collection with every piece that bears on writes, and what its user has ticked. */
export function openScreen(network: Network, first: Server, options: ScreenOptions) {
  const { limit, local, pinnable = false, optimistic, directives = [], providers = [] } = options;
  const server = signal(first);
  const injector = createEnvironmentInjector([], TestBed.inject(EnvironmentInjector));
  const pieces = [
    AdkList,
    AdkPagination,
    AdkLoader,
    AdkMutations,
    AdkSelection,
    AdkSort,
    AdkFilter,
  ];
  const collection = runInInjectionContext(injector, () =>
    createAdkCollection<Item>({
      pieces: [...pieces, ...(local ? [AdkLocalView] : []), ...directives],
      providers: [
        provideAdkSource(() => network.source(server, server, pinnable)),
        provideAdkMutations({ optimistic: optimistic ?? true, concurrency: 2 }),
        providers,
      ],
      bindings: { adkLimit: limit },
    }),
  );
  const list = collection.piece(AdkList);
  const view = collection.piece(AdkLocalView, { optional: true });
  const pages = collection.piece(AdkPagination);
  const screen = {
    options,
    server,
    collection,
    list,
    pages,
    loader: collection.piece(AdkLoader),
    writes: collection.piece(AdkMutations),
    selection: collection.piece(AdkSelection),
    sort: collection.piece(AdkSort),
    filter: collection.piece(AdkFilter),
    open: true,
    /** The tags of the rows that were ticked, and of those unticked since a select-all. */
    ticked: new Set<number>(),
    unticked: new Set<number>(),
    rows: () => view?.rows() ?? list.items(),
    bounds: () => collection.query().filters?.['b'] as Bounds,
    /** Names the page that is asked for. */
    page: () => JSON.stringify([server().name, local || [collection.query(), pages.page(), limit]]),
    close() {
      screen.open = false;
      injector.destroy();
    },
  };
  return screen;
}
