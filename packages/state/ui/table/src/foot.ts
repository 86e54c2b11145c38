import { NgTemplateOutlet } from '@angular/common';
import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { Column } from './layout';

/** The footer. As a component it can show totals, and an edit still leaves the table's loop alone. */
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
