import { ChangeDetectionStrategy, Component, Directive, signal } from '@angular/core';
import {
  createAngularTable,
  getCoreRowModel,
  getFilteredRowModel,
  getSortedRowModel,
  type ColumnDef,
} from '@tanstack/angular-table';
import { ProductRow } from './product-row';
import { KEYS, type Product, type Screen } from './products';

const columns = KEYS.map((key): ColumnDef<Product> => ({
  accessorKey: key,
  sortingFn: key === 'stock' ? 'basic' : 'text',
  enableGlobalFilter: key !== 'stock',
}));

@Directive()
abstract class Products implements Screen {
  readonly #data = signal<Product[]>([]);
  readonly #options = {
    columns,
    getRowId: ({ id }: Product): string => String(id),
    getCoreRowModel: getCoreRowModel<Product>(),
    getSortedRowModel: getSortedRowModel<Product>(),
    getFilteredRowModel: getFilteredRowModel<Product>(),
    // There are no pages, and each reset would render the table once more.
    autoResetAll: false,
  };
  protected readonly table = createAngularTable(() => ({ ...this.#options, data: this.#data() }));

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
