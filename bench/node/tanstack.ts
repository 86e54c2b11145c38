import {
  columnFilteringFeature,
  constructTable,
  createFilteredRowModel,
  createPaginatedRowModel,
  createSortedRowModel,
  filterFn_equals,
  filterFn_includesString,
  rowPaginationFeature,
  rowSelectionFeature,
  rowSortingFeature,
  sortFn_basic,
  tableFeatures,
  type Table,
  type TableState,
} from '@tanstack/table-core';
import { storeReactivityBindings } from '@tanstack/table-core/store-reactivity-bindings';
import { compareText, PAGE, type Row } from './data';

const features = tableFeatures({
  coreReactivityFeature: storeReactivityBindings(),
  columnFilteringFeature,
  rowPaginationFeature,
  rowSelectionFeature,
  rowSortingFeature,
  filteredRowModel: createFilteredRowModel(),
  sortedRowModel: createSortedRowModel(),
  paginatedRowModel: createPaginatedRowModel(),
});

export type TanstackTable = Table<typeof features, Row>;

export function tanstackTable(
  rows: readonly Row[],
  state: Partial<TableState<typeof features>> = {},
): TanstackTable {
  return constructTable<typeof features, Row>({
    features,
    data: rows as Row[],
    columns: [
      {
        accessorKey: 'name',
        filterFn: filterFn_includesString,
        sortFn: (a, b) => compareText(a.original.name, b.original.name),
      },
      { accessorKey: 'price', sortFn: sortFn_basic },
      { accessorKey: 'inStock', filterFn: filterFn_equals },
    ],
    getRowId: (row) => String(row.id),
    autoResetAll: false,
    initialState: { pagination: { pageIndex: 0, pageSize: PAGE }, ...state },
  });
}
