import { NgTemplateOutlet } from '@angular/common';
import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { say } from '@adk/state/internal';
import type { Entries } from './entries';
import { TABLE_LABELS } from './labels';
import type { Column } from './layout';

/** The footer. Being a component lets it show totals that change without the table's template. */
@Component({
  selector: 'tfoot[adk-table-foot]',
  imports: [NgTemplateOutlet],
  template: `
    @let totals = entries().totals();
    <tr [attr.aria-rowindex]="entries().rowCount()">
      @if (checkboxes()) {
        <td data-checkbox></td>
      }
      @for (lead of entries().leads(); track lead) {
        <td [attr.data-lead]="lead"></td>
      }
      @for (column of columns(); track column.key) {
        @let caption = totals && $first ? say(labels.total) : '';
        <ng-template #text>{{
          column.footer ?? (column.aggregateText(totals) || caption)
        }}</ng-template>
        <td [attr.data-column]="column.key" [attr.class]="column.class">
          <ng-container [ngTemplateOutlet]="column.footerTemplate ?? text" />
        </td>
      }
    </tr>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TableFoot<T extends object> {
  readonly columns = input.required<readonly Column<T>[]>();
  readonly checkboxes = input.required<boolean>();
  readonly entries = input.required<Entries<T>>();

  protected readonly labels = TABLE_LABELS.inject();
  protected readonly say = say;
}
