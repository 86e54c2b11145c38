import { AdkExport } from '@adk/state/export';
import { AdkSelection } from '@adk/state/selection';
import { ADK_UI } from '@adk/state/ui';
import { AdkColumnControls, AdkColumnMenu } from '@adk/state/ui/columns';
import { AdkGrid } from '@adk/state/ui/grid';
import { adkColumns } from '@adk/state/ui/table';
import { AdkVirtualRows } from '@adk/state/ui/virtual';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import type { Stock } from './stock';

const DAY = new Intl.DateTimeFormat('en-US', { dateStyle: 'medium' });

/** The toolbar and the grid of whichever stock is on its element. */
@Component({
  selector: 'app-stock-grid',
  imports: [ADK_UI, AdkColumnControls, AdkColumnMenu, AdkGrid, AdkVirtualRows],
  host: { class: 'adk-screen' },
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './stock-grid.html',
})
export class StockGrid {
  protected readonly exporter = inject(AdkExport, { self: true });
  readonly #selection = inject(AdkSelection, { self: true });

  protected readonly none: Stock[] = [];
  protected readonly columns = adkColumns<Stock>([
    {
      key: 'name',
      header: 'Name',
      sortable: true,
      editor: 'text',
      required: true,
      pinned: 'start',
    },
    { key: 'warehouse', header: 'Warehouse', sortable: true },
    { key: 'category', header: 'Category', sortable: true },
    { key: 'color', header: 'Color', sortable: true, hidden: true },
    {
      key: 'units',
      header: 'Units',
      class: 'adk-number',
      sortable: true,
      editor: 'number',
      min: 0,
      decimals: 0,
    },
    {
      key: 'price',
      header: 'Price',
      class: 'adk-number',
      sortable: true,
      editor: 'number',
      min: 0,
      decimals: 2,
    },
    {
      key: 'added',
      header: 'Added',
      sortable: true,
      format: ({ added }) => DAY.format(new Date(added)),
    },
    { key: 'note', header: 'Note', class: 'adk-wide' },
  ]);

  protected download(format: 'csv' | 'xlsx'): void {
    void this.exporter.download(format, {
      rows: this.#selection.count() ? 'selected' : 'matching',
    });
  }
}
