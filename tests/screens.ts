import {
  createEnvironmentInjector,
  EnvironmentInjector,
  runInInjectionContext,
  type Provider,
  type Type,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideAdkSource, type AdkSource } from '@adk/state';
import { createAdkCollection } from '@adk/state/collection';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSelection } from '@adk/state/selection';
import type { AdkFakeSource } from '@adk/state/testing';
import { drain, range } from './collection';

export interface Order {
  id: number;
  title: string;
  total: number;
  version?: number;
}

export const orders = (count: number): Order[] =>
  range(1, count).map((id) => ({ id, title: `order ${id}`, total: id * 10, version: 1 }));

export interface Extras {
  pieces?: Type<object>[];
  providers?: Provider[];
  bindings?: Record<string, unknown>;
}

/** Lets promises and change detection run, without waiting for what a source holds. */
export async function render() {
  for (let round = 0; round < 3; round++) {
    await drain();
    TestBed.tick();
  }
}

/** A collection of exactly these pieces, which can be closed. */
export function openCollection<T extends object>(
  source: AdkSource<T>,
  extras: Extras,
  parent = TestBed.inject(EnvironmentInjector),
) {
  const { pieces = [], providers = [], bindings } = extras;
  const injector = createEnvironmentInjector([], parent);
  const collection = runInInjectionContext(injector, () =>
    createAdkCollection<T>({
      pieces,
      providers: [provideAdkSource(() => source), providers],
      bindings,
    }),
  );
  return { collection, close: () => void (injector.destroyed || injector.destroy()) };
}

/** A loaded list of ten rows a page that can be written to, with any further pieces. */
export async function openList<T extends object = Order>(
  source: AdkSource<T>,
  extras: Extras = {},
) {
  const own = [AdkList, AdkPagination, AdkSelection, AdkLoader, AdkMutations];
  const opened = openCollection(source, { ...extras, pieces: [...own, ...(extras.pieces ?? [])] });
  await render();
  const { collection } = opened;
  return {
    ...opened,
    list: collection.piece(AdkList) as unknown as AdkList<T>,
    pages: collection.piece(AdkPagination),
    selection: collection.piece(AdkSelection),
    writes: collection.piece(AdkMutations) as unknown as AdkMutations<T>,
  };
}

/** The writes that a source has received, as `update 1` or `removeMany 2000`, with a count of rows. */
export const written = <T>(source: AdkFakeSource<T>) =>
  source.requests.flatMap(({ kind, id, ids }) =>
    kind.startsWith('get') ? [] : `${kind} ${id ?? ids?.length ?? ''}`.trim(),
  );
