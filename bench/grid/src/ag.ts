import {
  ChangeDetectionStrategy,
  Component,
  ElementRef,
  inject,
  type OnDestroy,
} from '@angular/core';
import {
  ClientSideRowModelApiModule,
  ClientSideRowModelModule,
  ColumnApiModule,
  createGrid,
  QuickFilterModule,
  type GridApi,
} from 'ag-grid-community';
import { NUMBERS, ROW_HEIGHT, TEXTS, type Grid, type Row } from './rows';

const modules = [
  ClientSideRowModelModule,
  ClientSideRowModelApiModule,
  ColumnApiModule,
  QuickFilterModule,
];

/** AG Grid without its Angular wrapper, with only the modules in use, and its options for speed. */
@Component({
  selector: 'app-grid',
  template: '',
  host: { class: 'view', style: 'display: block' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export default class AgGrid implements Grid, OnDestroy {
  readonly #element = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  #api?: GridApi<Row>;

  load(rowData: Row[]): void {
    this.#api = createGrid<Row>(
      this.#element,
      {
        rowData,
        columnDefs: [
          ...TEXTS.map((field) => ({ field })),
          ...NUMBERS.map((field) => ({ field, getQuickFilterText: () => '' })),
        ],
        defaultColDef: { width: 115, cellDataType: false },
        getRowId: ({ data }) => `${data.id}`,
        rowHeight: ROW_HEIGHT,
        headerHeight: ROW_HEIGHT,
        animateRows: false,
        cacheQuickFilter: true,
        deltaSort: true,
      },
      { modules },
    );
  }

  sort(): void {
    this.#api!.applyColumnState({ state: [{ colId: 'price', sort: 'asc' }] });
  }

  search(text: string): void {
    this.#api!.setGridOption('quickFilterText', text);
  }

  update(update: Row[]): void {
    // Its docs advise batching a stream of changes.
    if (update.length > 1) this.#api!.applyTransactionAsync({ update });
    else this.#api!.applyTransaction({ update });
  }

  ngOnDestroy(): void {
    this.#api?.destroy();
  }
}
