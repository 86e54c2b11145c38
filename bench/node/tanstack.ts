import {
  aggregationFn_max,
  aggregationFn_mean,
  aggregationFn_sum,
  columnFilteringFeature,
  columnGroupingFeature,
  constructTable,
  createExpandedRowModel,
  createGroupedRowModel,
  createFilteredRowModel,
  createPaginatedRowModel,
  createSortedRowModel,
  filterFn_equals,
  filterFn_includesString,
  filterFn_inNumberRange,
  rowAggregationFeature,
  rowExpandingFeature,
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

/** Replaces one row, in the only way that the table has: with a new array. */
export function replaceRow(
  table: Pick<TanstackTable | GroupedTable, 'options'> & {
    setOptions(update: <O>(old: O) => O): void;
  },
  next: Row,
): void {
  const data = table.options.data.map((row) => (row.id === next.id ? next : row));
  table.setOptions((old) => ({ ...old, data }));
}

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
      { accessorKey: 'price', sortFn: sortFn_basic, filterFn: filterFn_inNumberRange },
      { accessorKey: 'inStock', filterFn: filterFn_equals },
    ],
    getRowId: (row) => String(row.id),
    autoResetAll: false,
    initialState: { pagination: { pageIndex: 0, pageSize: PAGE }, ...state },
  });
}

const groupingFeatures = tableFeatures({
  coreReactivityFeature: storeReactivityBindings(),
  columnGroupingFeature,
  rowAggregationFeature,
  rowExpandingFeature,
  groupedRowModel: createGroupedRowModel(),
  expandedRowModel: createExpandedRowModel(),
});

export type GroupedTable = Table<typeof groupingFeatures, Row>;

/** A table that can be grouped by city and kind, with every group open. */
export function groupedTable(rows: readonly Row[], grouping: string[]): GroupedTable {
  return constructTable<typeof groupingFeatures, Row>({
    features: groupingFeatures,
    data: rows as Row[],
    columns: [
      { accessorKey: 'city' },
      { accessorKey: 'kind' },
      { accessorKey: 'price', aggregationFn: aggregationFn_sum },
      { accessorKey: 'units', aggregationFn: aggregationFn_mean },
      { accessorKey: 'rating', aggregationFn: aggregationFn_max },
    ],
    getRowId: (row) => String(row.id),
    autoResetAll: false,
    initialState: { grouping, expanded: true },
  });
}
