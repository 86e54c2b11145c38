import { NgTemplateOutlet } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { AdkFilterValue } from '@adk/state';
import { say } from '@adk/state/internal';
import { AdkHeaderCheckbox, AdkSortHeader } from '@adk/state/ui/controls';
import { AdkOutlet, type AdkModel } from '@adk/state/ui/outlet';
import type { Entries } from './entries';
import { TABLE_LABELS } from './labels';
import type { Column } from './layout';
import type { Pieces } from './pieces';

/** The row of headers and, if any column has a filter, a row of filters. */
@Component({
  selector: 'thead[adk-table-head]',
  imports: [AdkHeaderCheckbox, AdkOutlet, AdkSortHeader, NgTemplateOutlet],
  template: `
    @let indexed = entries().rowCount() !== null;
    <tr [attr.aria-rowindex]="indexed ? 1 : null">
      @if (checkboxes()) {
        <th scope="col" data-checkbox>
          @if (indexed || entries().nested()) {
            <input
              #box
              type="checkbox"
              [attr.aria-label]="say(labels.selectMatching)"
              [checked]="coverage() === 'all'"
              [indeterminate]="coverage() === 'some'"
              (change)="tickAll(box)"
            />
          } @else {
            <input
              adk-header-checkbox
              [adkFor]="pieces().forControls.selection"
              [adkIds]="pieces().ids()"
            />
          }
        </th>
      }
      @for (lead of entries().leads(); track lead) {
        <th scope="col" [attr.data-lead]="lead">
          <span data-unseen>{{ say(labels.toggles) }}</span>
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
      <tr data-filters [attr.aria-rowindex]="indexed ? 2 : null">
        @if (checkboxes()) {
          <td data-checkbox></td>
        }
        @for (lead of entries().leads(); track lead) {
          <td [attr.data-lead]="lead"></td>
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
  readonly entries = input.required<Entries<T>>();

  protected readonly labels = TABLE_LABELS.inject();
  protected readonly say = say;
  /** Where not every row is drawn, the checkbox stands for all that match, and lists none of them. */
  protected readonly coverage = computed(() => {
    const { selection } = this.pieces().forControls;
    const value = selection?.allMatching() && selection.value();
    if (value && value.all && !value.except.length) return 'all';
    return selection?.count() ? 'some' : 'none';
  });
  protected readonly filters = computed(() => {
    const filtered = this.columns().filter((column) => column.filter);
    return new Map(filtered.map(({ key }) => [key, this.#model(key)]));
  });

  protected tickAll(box: HTMLInputElement): void {
    const { selection } = this.pieces().forControls;
    if (this.coverage() === 'all') selection?.clear();
    else selection?.selectAllMatching();
    box.checked = this.coverage() === 'all';
    box.indeterminate = this.coverage() === 'some';
  }

  #model(key: string): AdkModel {
    const filter = this.pieces().filter!;
    const read = (): unknown =>
      Object.hasOwn(filter.filters(), key) ? filter.filters()[key] : undefined;
    return Object.assign(read, {
      set: (value: unknown) => filter.set(key, value as AdkFilterValue),
    });
  }
}
