import { NgTemplateOutlet } from '@angular/common';
import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { Column } from './layout';

/** The footer. Being a component lets it show totals that change without the table's template. */
@Component({
  selector: 'tfoot[adk-table-foot]',
  imports: [NgTemplateOutlet],
  template: `
    <tr>
      @if (checkboxes()) {
        <td data-checkbox></td>
      }
      @for (column of columns(); track column.key) {
        <ng-template #text>{{ column.footer }}</ng-template>
        <td [attr.data-column]="column.key" [attr.class]="column.class">
          <ng-container [ngTemplateOutlet]="column.footerTemplate ?? text" />
        </td>
      }
    </tr>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TableFoot<T> {
  readonly columns = input.required<readonly Column<T>[]>();
  readonly checkboxes = input.required<boolean>();
}
