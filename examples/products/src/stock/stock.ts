import { provideAdkSource } from '@adk/state';
import { AdkColumns } from '@adk/state/columns';
import { AdkExport } from '@adk/state/export';
import { AdkFilter } from '@adk/state/filter';
import { AdkGroups } from '@adk/state/groups';
import { AdkHierarchy } from '@adk/state/hierarchy';
import { httpSource } from '@adk/state/http';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkLocalView, provideAdkLocalView } from '@adk/state/local';
import { AdkMutations } from '@adk/state/mutations';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import { AdkUndo } from '@adk/state/undo';
import { AdkWindow } from '@adk/state/window';
import { Directive } from '@angular/core';

/** One product in one warehouse. */
export interface Stock {
  id: number;
  /** The row of the warehouse that supplies this one. */
  suppliedBy: number | null;
  name: string;
  warehouse: string;
  category: string;
  color: string;
  price: number;
  added: string;
  units: number;
  note: string;
}

/** What every view of the stock has, whichever way it gets its rows. */
@Directive({
  hostDirectives: [
    AdkList,
    AdkSort,
    AdkFilter,
    AdkSelection,
    AdkMutations,
    AdkUndo,
    AdkColumns,
    AdkExport,
  ],
  providers: [provideAdkSource(() => httpSource<Stock>({ url: '/api/large/stock' }))],
})
export class StockPieces {}

/** All the stock, read once, and then grouped or arranged as a tree in the browser. */
@Directive({
  selector: '[app-loaded-stock]',
  hostDirectives: [
    StockPieces,
    AdkLoader,
    AdkLocalView,
    { directive: AdkGroups, inputs: ['adkGroupBy', 'adkAggregates'] },
    { directive: AdkHierarchy, inputs: ['adkParentKey'] },
  ],
  providers: [
    provideAdkLocalView<Stock>({
      searchFields: ['name', 'warehouse'],
      pageSize: 100_000,
      maxRows: 200_000,
      sliceAbove: 20_000,
    }),
  ],
})
export class LoadedStock {}

/** The stock on the server, of which only the rows in view are read. */
@Directive({ selector: '[app-windowed-stock]', hostDirectives: [StockPieces, AdkWindow] })
export class WindowedStock {}
