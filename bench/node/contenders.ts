import {
  createEnvironmentInjector,
  ElementRef,
  Injector,
  LOCALE_ID,
  type EnvironmentInjector,
  type OnInit,
  type Provider,
  type Type,
} from '@angular/core';
import { createWatch } from '@angular/core/primitives/signals';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLocalView, provideAdkLocalView } from '@adk/state/local';
import { AdkPagination, provideAdkPagination } from '@adk/state/pagination';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import { patchState, signalStore, withState } from '@ngrx/signals';
import { setAllEntities, withEntities } from '@ngrx/signals/entities';
import { PAGE, type Id, type Row } from './data';

/** Constructs and starts `types` in one injector, which stands in for their element. */
function mount(types: Type<object>[], providers: Provider[] = []): Injector {
  const injector = createEnvironmentInjector(
    [
      { provide: ElementRef, useValue: new ElementRef({}) },
      { provide: LOCALE_ID, useValue: 'en-US' },
      providers,
      types,
    ],
    Injector.NULL as EnvironmentInjector,
  );
  const pieces = types.map((type) => injector.get<Partial<OnInit>>(type));
  for (const piece of pieces) piece.ngOnInit?.();
  return injector;
}

/**
 * Gives `read` a live consumer, as a template does. Angular then pushes changes to it, whereas
 * without one each read after a write checks every signal upstream.
 */
export function show(read: () => void): void {
  createWatch(read, () => undefined, false).run();
}

export function adkList(rows: readonly Row[]): AdkList<Row> {
  const list = mount([AdkList]).get<AdkList<Row>>(AdkList);
  list.set(rows);
  return list;
}

export function adkSelection(ids: readonly Id[]): AdkSelection {
  const selection = mount([AdkSelection]).get(AdkSelection);
  selection.selectMany(ids);
  return selection;
}

interface Pieces {
  list: AdkList<Row>;
  sort: AdkSort;
  filter: AdkFilter;
  view: AdkLocalView<Row>;
}

export function adkView(rows: readonly Row[], limit = PAGE): Pieces {
  const injector = mount(
    [AdkList, AdkSort, AdkFilter, AdkPagination, AdkLocalView],
    [provideAdkPagination({ limit }), provideAdkLocalView({ searchFields: ['name'] })],
  );
  const list = injector.get<AdkList<Row>>(AdkList);
  list.set(rows);
  const view = injector.get<AdkLocalView<Row>>(AdkLocalView);
  return { list, view, sort: injector.get(AdkSort), filter: injector.get(AdkFilter) };
}

const Store = signalStore(
  { protectedState: false },
  withEntities<Row>(),
  withState({ search: '', sign: 1, selected: new Set<Id>() as ReadonlySet<Id> }),
);

export function ngrxStore(rows: readonly Row[]): InstanceType<typeof Store> {
  const store = mount([Store]).get(Store);
  patchState(store, setAllEntities(rows as Row[]));
  return store;
}

/** The floor's list: a private array, and the index of each id. */
export function plainList(source: readonly Row[]): { rows: Row[]; indexes: Map<Id, number> } {
  const rows = source.slice();
  const indexes = new Map<Id, number>();
  for (let i = 0; i < rows.length; i++) indexes.set(rows[i].id, i);
  return { rows, indexes };
}
