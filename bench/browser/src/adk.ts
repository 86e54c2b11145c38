import { ChangeDetectionStrategy, Component, computed, Directive, inject } from '@angular/core';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLocalView, provideAdkLocalView } from '@adk/state/local';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import { AdkSearchBox } from '@adk/state/ui/controls';
import { AdkTable, type AdkColumn } from '@adk/state/ui/table';
import { KEYS, SEARCHED, type Product, type Screen } from './products';

@Directive({
  hostDirectives: [AdkList, AdkSelection, AdkSort, AdkFilter, AdkLocalView],
  providers: [provideAdkLocalView({ searchFields: SEARCHED })],
})
abstract class Products implements Screen {
  readonly #list = inject<AdkList<Product>>(AdkList);

  load(products: Product[]): void {
    this.#list.set(products);
  }

  edit(id: number, changes: Partial<Product>): void {
    this.#list.patch(id, changes);
  }
}

@Component({
  selector: 'app-table',
  imports: [AdkSearchBox, AdkTable],
  template: `
    <input adk-search-box />
    <table adk-table adkCheckboxes [adkColumns]="columns"></table>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TableScreen extends Products {
  protected readonly columns = KEYS.map((key): AdkColumn<Product> => ({ key, sortable: true }));
}

@Component({
  selector: 'app-pieces',
  template: `
    <input #box type="search" aria-label="Search" (input)="filter.setSearch(box.value)" />
    <table>
      <thead>
        <tr>
          <th scope="col">
            <input
              type="checkbox"
              aria-label="Select all rows shown"
              [checked]="coverage() === 'all'"
              [indeterminate]="coverage() === 'some'"
            />
          </th>
          @for (key of keys; track key) {
            <th scope="col" [attr.aria-sort]="sort.direction(key) ? 'ascending' : null">
              <button type="button" (click)="sort.toggle(key)">{{ key }}</button>
            </th>
          }
        </tr>
      </thead>
      <tbody>
        @let ids = selectedIds();
        @for (row of view.rows(); track row.id) {
          @let selected = ids.has(row.id);
          <tr [attr.data-selected]="selected ? '' : null">
            <td>
              <input
                type="checkbox"
                [attr.aria-label]="'Select ' + row.name"
                [checked]="selected"
                (change)="selection.toggle(row.id)"
              />
            </td>
            <td>{{ row.name }}</td>
            <td>{{ row.maker }}</td>
            <td>{{ row.city }}</td>
            <td>{{ row.stock }}</td>
          </tr>
        }
      </tbody>
    </table>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PiecesScreen extends Products {
  protected readonly keys = KEYS;
  protected readonly view = inject<AdkLocalView<Product>>(AdkLocalView);
  protected readonly selection = inject(AdkSelection);
  protected readonly sort = inject(AdkSort);
  protected readonly filter = inject(AdkFilter);
  // One template reads every row, so a signal for each id would only add cost.
  protected readonly selectedIds = computed(() => new Set(this.selection.ids()));
  protected readonly coverage = computed(() => this.selection.coverage(this.view.ids()));
}
