import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { RowHost } from './base-row';
import { TableRow } from './row';
import { RowUpdates } from './row-updates';
import { TextRows } from './text-rows';

/** The rows. Being a component lets Angular pass them all by when only the header has changed. */
@Component({
  selector: 'tbody[adk-table-body]',
  imports: [TableRow],
  // This template must read nothing that an edit or a tick changes: it loops over every row.
  template: `
    <ng-content />
    @let host = table();
    @let plan = host.plan();
    @let ids = textRows.draw(host, plan, host.order());
    <!-- Deciding here spares each row a view for its checkbox. -->
    @if (plan.checkboxes) {
      @for (id of ids; track table().pieces.trackId(id)) {
        <tr [table]="host" [updates]="updates" [plan]="plan" [rowId]="id" [box]="box">
          <td data-checkbox><input #box type="checkbox" /></td>
        </tr>
      }
    } @else {
      @for (id of ids; track table().pieces.trackId(id)) {
        <tr [table]="host" [updates]="updates" [plan]="plan" [rowId]="id"></tr>
      }
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TableBody<T extends object> {
  readonly table = input.required<RowHost<T>>();
  /** Made here, so that it runs once the table's inputs and templates are up to date. */
  protected readonly updates = new RowUpdates();
  protected readonly textRows = new TextRows<T>(this.updates);
}
