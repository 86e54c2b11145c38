import { injectAdkCollection } from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLocalView, provideAdkLocalView } from '@adk/state/local';
import { AdkSort } from '@adk/state/sort';
import { AdkGrid } from '@adk/state/ui/grid';
import { AdkReadonlyTable } from '@adk/state/ui/table';
import { AdkVirtualRows } from '@adk/state/ui/virtual';
import { ChangeDetectionStrategy, Component } from '@angular/core';
import { KEYS, ROW_HEIGHT, TEXTS, type Grid, type Row } from './rows';

@Component({
  selector: 'app-grid',
  imports: [AdkGrid, AdkReadonlyTable, AdkVirtualRows],
  hostDirectives: [AdkList, AdkSort, AdkFilter, AdkLocalView],
  providers: [provideAdkLocalView<Row>({ searchFields: TEXTS })],
  template: `
    <div class="view" adk-virtual-rows [adkRowHeight]="rowHeight">
      <table adk-table adk-grid [adkColumns]="columns"></table>
    </div>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export default class OurGrid implements Grid {
  readonly #collection = injectAdkCollection<Row>();
  protected readonly rowHeight = ROW_HEIGHT;
  protected readonly columns = KEYS.map((key) => ({ key, sortable: true }));

  load(rows: Row[]): void {
    this.#collection.piece(AdkList).set(rows);
  }

  sort(): void {
    this.#collection.piece(AdkSort).set([{ key: 'price', direction: 'asc' }]);
  }

  search(text: string): void {
    this.#collection.piece(AdkFilter).setSearch(text);
  }

  update(rows: Row[]): void {
    for (const row of rows) this.#collection.apply({ type: 'put', row });
  }
}
