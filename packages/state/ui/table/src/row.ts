import { NgComponentOutlet, NgTemplateOutlet } from '@angular/common';
import {
  ChangeDetectionStrategy,
  ChangeDetectorRef,
  Component,
  inject,
  Input,
  type OnChanges,
  type OnDestroy,
} from '@angular/core';
import type { ID } from '@adk/state';
import { injectElement, type Watcher } from '@adk/state/internal';
import { AdkOutlet } from '@adk/state/ui/outlet';
import { BaseRow, type RowHost, type RowPlan } from './base-row';
import type { RowUpdates } from './row-updates';
import { TextCells } from './text-cells';

/** One row. Being a component lets it render alone. */
@Component({
  // This is one of its bindings, since an attribute to select it by would be set on every row.
  selector: 'tr[rowId]',
  imports: [AdkOutlet, NgComponentOutlet, NgTemplateOutlet],
  templateUrl: './row.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TableRow<T extends object> extends BaseRow<T> implements OnChanges, OnDestroy {
  readonly element = injectElement();
  readonly view = inject(ChangeDetectorRef);
  #watch?: Watcher;
  #textCells?: TextCells<T>;

  // Not signals: the template reads none, so that `RowUpdates` decides when it runs.
  @Input({ required: true }) table!: RowHost<T>;
  @Input({ required: true }) updates!: RowUpdates;
  @Input({ required: true }) plan!: RowPlan<T>;
  @Input({ required: true }) rowId!: ID;
  @Input() box?: HTMLInputElement;

  ngOnChanges(): void {
    this.table.actions.set(this.element, this);
    this.#watch?.destroy();
    this.#watch = this.updates.watch(this);
  }

  ngOnDestroy(): void {
    this.#watch?.destroy();
  }

  /** Draws the cells if they are all text, and otherwise returns the plan for the template to draw. */
  drawCells(): RowPlan<T> | null {
    const { row, plan } = this;
    if (!row) return null;
    if (plan.runs.length) {
      this.#textCells?.show([], row);
      this.#textCells = undefined;
      return plan;
    }
    (this.#textCells ??= new TextCells(this.element)).show(plan.leading, row);
    return null;
  }

  edit(cell: Element): void {
    const key = cell.getAttribute('data-column');
    const column = this.plan.runs.flatMap((run) => run.columns).find((each) => each.key === key);
    if (!column) return;
    // An editor that has only just closed must be gone, or it would be reused with its text.
    this.view.detectChanges();
    // The editor takes the focus from this button, which a click does not always give it.
    cell.querySelector('button')?.focus();
    this.table.editing?.open(this.rowId, column, this.row);
    // The next key can come before the next change detection, and must find the editor.
    this.view.detectChanges();
  }
}
