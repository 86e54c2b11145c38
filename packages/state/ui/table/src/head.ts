import { NgTemplateOutlet } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { AdkFilterValue } from '@adk/state';
import { AdkHeaderCheckbox, AdkSortHeader } from '@adk/state/ui/controls';
import { AdkOutlet, type AdkModel } from '@adk/state/ui/outlet';
import type { Column } from './layout';
import type { Pieces } from './pieces';

/** The row of headers and, if any column has a filter, a row of filters. */
@Component({
  selector: 'thead[adk-table-head]',
  imports: [AdkHeaderCheckbox, AdkOutlet, AdkSortHeader, NgTemplateOutlet],
  template: `
    <tr>
      @if (checkboxes()) {
        <th scope="col" data-checkbox>
          <input
            adk-header-checkbox
            [adkFor]="pieces().forControls.selection"
            [adkIds]="pieces().ids()"
          />
        </th>
      }
      @for (column of columns(); track column.key) {
        <ng-template #text>{{ column.header }}</ng-template>
        <th
          scope="col"
          adk-sort-header
          [adkFor]="pieces().forControls.sort"
          [adkKey]="column.sortable ? column.key : null"
          [attr.data-column]="column.key"
          [attr.class]="column.class"
        >
          @if (column.sortable) {
            <button type="button">
              <ng-container [ngTemplateOutlet]="column.headerTemplate ?? text" />
            </button>
          } @else {
            <ng-container [ngTemplateOutlet]="column.headerTemplate ?? text" />
          }
        </th>
      }
    </tr>
    @if (filters().size) {
      <tr data-filters>
        @if (checkboxes()) {
          <td data-checkbox></td>
        }
        @for (column of columns(); track column.key) {
          <td [attr.data-column]="column.key" [attr.class]="column.class">
            <ng-container
              [adkOutlet]="column.filter"
              [adkOutletModels]="{ value: filters().get(column.key) }"
              [adkOutletContext]="{ label: column.header }"
            />
          </td>
        }
      </tr>
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TableHead<T extends object> {
  readonly pieces = input.required<Pieces<T>>();
  readonly columns = input.required<readonly Column<T>[]>();
  readonly checkboxes = input.required<boolean>();

  protected readonly filters = computed(() => {
    const filtered = this.columns().filter((column) => column.filter);
    return new Map(filtered.map(({ key }) => [key, this.#model(key)]));
  });

  #model(key: string): AdkModel {
    const filter = this.pieces().filter!;
    const read = (): unknown =>
      Object.hasOwn(filter.filters(), key) ? filter.filters()[key] : undefined;
    return Object.assign(read, {
      set: (value: unknown) => filter.set(key, value as AdkFilterValue),
    });
  }
}
