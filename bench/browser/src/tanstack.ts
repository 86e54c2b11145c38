import { ChangeDetectionStrategy, Component, Directive, signal } from '@angular/core';
import {
  columnFilteringFeature,
  createFilteredRowModel,
  createSortedRowModel,
  filterFn_includesString,
  globalFilteringFeature,
  injectTable,
  rowSelectionFeature,
  rowSortingFeature,
  sortFn_basic,
  sortFn_text,
  tableFeatures,
  type ColumnDef,
} from '@tanstack/angular-table';
import { ProductRow } from './product-row';
import { KEYS, type Product, type Screen } from './products';

const features = tableFeatures({
  columnFilteringFeature,
  globalFilteringFeature,
  rowSelectionFeature,
  rowSortingFeature,
  filteredRowModel: createFilteredRowModel(),
  sortedRowModel: createSortedRowModel(),
});

const columns = KEYS.map((key): ColumnDef<typeof features, Product> => ({
  accessorKey: key,
  sortFn: key === 'stock' ? sortFn_basic : sortFn_text,
  enableGlobalFilter: key !== 'stock',
}));

@Directive()
abstract class Products implements Screen {
  readonly #data = signal<Product[]>([]);
  readonly #options = {
    features,
    columns,
    globalFilterFn: filterFn_includesString,
    getRowId: ({ id }: Product): string => String(id),
    // There are no pages, and each reset would render the table once more.
    autoResetAll: false,
  };
  protected readonly table = injectTable(() => ({ ...this.#options, data: this.#data() }));

  load(products: Product[]): void {
    this.#data.set(products);
  }

  edit(id: number, changes: Partial<Product>): void {
    this.#data.update((rows) => rows.map((row) => (row.id === id ? { ...row, ...changes } : row)));
  }
}

// Both screens read `row.original`, which spares them TanStack's cell objects and `flexRender`.
@Component({
  selector: 'app-tanstack',
  imports: [ProductRow],
  templateUrl: './tanstack.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TanstackScreen extends Products {
  protected readonly rowComponents = false;
}

@Component({
  selector: 'app-tanstack-rows',
  imports: [ProductRow],
  templateUrl: './tanstack.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TanstackRowsScreen extends Products {
  protected readonly rowComponents = true;
}
