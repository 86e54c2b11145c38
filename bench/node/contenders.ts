import {
  createEnvironmentInjector,
  DOCUMENT,
  ElementRef,
  LOCALE_ID,
  signal,
  type Injector,
  type OnInit,
  type Provider,
  type Type,
} from '@angular/core';
import { createWatch } from '@angular/core/primitives/signals';
import { createApplication } from '@angular/platform-browser';
import { AdkFilter } from '@adk/state/filter';
import { AdkGroups, type AdkAggregates } from '@adk/state/groups';
import { AdkList } from '@adk/state/list';
import { AdkLocalView, provideAdkLocalView, type AdkLocalViewOptions } from '@adk/state/local';
import { AdkPagination, provideAdkPagination } from '@adk/state/pagination';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import { AdkWhere } from '@adk/state/where';
import { patchState, signalStore, withState } from '@ngrx/signals';
import { setAllEntities, withEntities } from '@ngrx/signals/entities';
import { PAGE, type Id, type Row } from './data';
import { onRelease } from './measure';

/** An application without a page, which runs the effects. */
export const app = await createApplication({
  providers: [
    { provide: DOCUMENT, useValue: {} },
    { provide: LOCALE_ID, useValue: 'en-US' },
  ],
});

/** Constructs and starts `types` in one injector, which stands in for their element. */
function mount(types: Type<object>[], providers: Provider[] = []): Injector {
  const injector = createEnvironmentInjector(
    [{ provide: ElementRef, useValue: new ElementRef({}) }, providers, types],
    app.injector,
  );
  onRelease(() => injector.destroy());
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

export interface Pieces {
  list: AdkList<Row>;
  sort: AdkSort;
  filter: AdkFilter;
  where: AdkWhere;
  view: AdkLocalView<Row>;
}

export function adkView(rows: readonly Row[], options: AdkLocalViewOptions<Row> = {}): Pieces {
  const injector = mount(
    [AdkList, AdkSort, AdkFilter, AdkWhere, AdkPagination, AdkLocalView],
    [
      provideAdkPagination({ limit: PAGE }),
      provideAdkLocalView({ searchFields: ['name'], ...options }),
    ],
  );
  const list = injector.get<AdkList<Row>>(AdkList);
  list.set(rows);
  const view = injector.get<AdkLocalView<Row>>(AdkLocalView);
  const [sort, filter] = [injector.get(AdkSort), injector.get(AdkFilter)];
  return { list, view, sort, filter, where: injector.get(AdkWhere) };
}

export function adkGroups(
  rows: readonly Row[],
  aggregates: AdkAggregates<Row>,
): { list: AdkList<Row>; groups: AdkGroups<Row> } {
  // In slices, a step would end before its work does.
  const injector = mount(
    [AdkList, AdkLocalView, AdkGroups],
    [provideAdkLocalView({ sliceAbove: Infinity })],
  );
  const list = injector.get<AdkList<Row>>(AdkList);
  list.set(rows);
  const groups = injector.get<AdkGroups<Row>>(AdkGroups);
  // Without a template there is nothing to bind the input.
  Object.assign(groups, { aggregates: signal(aggregates) });
  return { list, groups };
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
