import {
  ChangeDetectionStrategy,
  Component,
  computed,
  signal,
  viewChild,
  type ElementRef,
} from '@angular/core';
import {
  columnFilteringFeature,
  createFilteredRowModel,
  createSortedRowModel,
  filterFn_includesString,
  globalFilteringFeature,
  injectTable,
  rowSortingFeature,
  sortFn_basic,
  tableFeatures,
  type ColumnDef,
} from '@tanstack/angular-table';
import { injectVirtualizer } from '@tanstack/angular-virtual';
import { KEYS, ROW_HEIGHT, TEXTS, type Grid, type Row } from './rows';

const features = tableFeatures({
  columnFilteringFeature,
  globalFilteringFeature,
  rowSortingFeature,
  filteredRowModel: createFilteredRowModel(),
  sortedRowModel: createSortedRowModel(),
});

const columns = KEYS.map((key): ColumnDef<typeof features, Row> => ({
  accessorKey: key,
  sortFn: sortFn_basic,
  enableGlobalFilter: TEXTS.some((text) => text === key),
}));

/** It reads `row.original`, which spares it cell objects, and measures no row. */
@Component({
  selector: 'app-grid',
  template: `
    <div class="view" #view>
      <div class="line head">
        @for (key of keys; track key) {
          <span>{{ key }}</span>
        }
      </div>
      <div style="position: relative" [style.height.px]="virtual.getTotalSize()">
        @for (item of virtual.getVirtualItems(); track item.index) {
          @let row = rows()[item.index]?.original;
          <div
            class="line"
            [attr.data-index]="item.index"
            [style.transform]="'translateY(' + item.start + 'px)'"
          >
            @for (key of keys; track key) {
              <span [attr.data-column]="key">{{ row?.[key] }}</span>
            }
          </div>
        }
      </div>
    </div>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export default class TanstackGrid implements Grid {
  readonly #data = signal<Row[]>([]);
  readonly #options = {
    features,
    columns,
    globalFilterFn: filterFn_includesString,
    getRowId: ({ id }: Row): string => `${id}`,
    autoResetAll: false,
  };
  readonly #table = injectTable(() => ({ ...this.#options, data: this.#data() }));
  protected readonly view = viewChild<ElementRef<HTMLElement>>('view');
  protected readonly keys = KEYS;
  protected readonly rows = computed(() => this.#table.getRowModel().rows);
  protected readonly virtual = injectVirtualizer(() => ({
    scrollElement: this.view(),
    count: this.rows().length,
    estimateSize: () => ROW_HEIGHT,
    overscan: 5,
  }));

  load(rows: Row[]): void {
    this.#data.set(rows);
  }

  sort(): void {
    this.#table.setSorting([{ id: 'price', desc: false }]);
  }

  search(text: string): void {
    this.#table.setGlobalFilter(text);
  }

  update(rows: Row[]): void {
    const next = [...this.#data()];
    for (const row of rows) next[row.id - 1] = row;
    this.#data.set(next);
  }
}
