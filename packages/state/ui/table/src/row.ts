import { NgTemplateOutlet } from '@angular/common';
import {
  ChangeDetectionStrategy,
  ChangeDetectorRef,
  Component,
  inject,
  Input,
  untracked,
  type OnChanges,
  type OnDestroy,
  type Signal,
  type TemplateRef,
} from '@angular/core';
import type { ID } from '@adk/state';
import { injectElement, setAttribute, type Watcher } from '@adk/state/internal';
import { AdkOutlet } from '@adk/state/ui/outlet';
import { CellEditor } from './cell-editor';
import type { Editing } from './editing';
import type { Entries } from './entries';
import type { Column, Run } from './layout';
import type { Pieces } from './pieces';
import type { RowActions } from './row-events';
import type { RowUpdates, Updatable } from './row-updates';
import { TextCells } from './text-cells';
import type { AdkRowContext } from './templates';

/** What a table gives to all its rows. It is replaced when the collection or its resource changes. */
export interface RowHost<T extends object> {
  readonly pieces: Pieces<T>;
  readonly editing: Editing<T>;
  readonly entries: Entries<T>;
  /** The columns on screen, and those with the hidden ones. */
  readonly columns: Signal<readonly Column<T>[]>;
  readonly allColumns: Signal<readonly Column<T>[]>;
  readonly actions: WeakMap<Node, RowActions>;
  readonly plan: Signal<RowPlan<T>>;
  /** The rows on screen, in order and as a set. */
  readonly order: Signal<readonly ID[]>;
  readonly ids: Signal<ReadonlySet<ID>>;
}

/** What a row consists of. It stays the same object through edits and ticks. */
export interface RowPlan<T extends object> {
  readonly leading: readonly Column<T>[];
  readonly runs: readonly Run<T>[];
  readonly template?: TemplateRef<AdkRowContext<T>>;
  readonly checkboxes: boolean;
  readonly classOf?: (row: T) => string | null | undefined;
  readonly nameOf: (row: T) => string;
  readonly selectLabel: (row: T) => string;
  readonly editLabel: (column: Column<T>, text: string) => string;
  readonly savingLabel: () => string;
}

/** One row. Being a component lets it render alone. */
@Component({
  // This is one of its bindings, since an attribute to select it by would be set on every row.
  selector: 'tr[rowId]',
  imports: [AdkOutlet, CellEditor, NgTemplateOutlet],
  templateUrl: './row.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TableRow<T extends object> implements OnChanges, OnDestroy, RowActions, Updatable {
  readonly #element = injectElement();
  readonly view = inject(ChangeDetectorRef);
  #watch?: Watcher;
  #textCells?: TextCells<T>;
  #classes: string | null = null;

  // Not signals: the template reads none, so that `RowUpdates` decides when it runs.
  @Input({ required: true }) table!: RowHost<T>;
  @Input({ required: true }) updates!: RowUpdates;
  @Input({ required: true }) plan!: RowPlan<T>;
  @Input({ required: true }) rowId!: ID;
  /** The row's checkbox, if it has one. */
  @Input() box?: HTMLInputElement;

  /** Unset only where a test's replacement names an id that the list lacks. */
  row!: T;
  saving: string | null = null;

  ngOnChanges(): void {
    this.table.actions.set(this.#element, this);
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
    (this.#textCells ??= new TextCells(this.#element)).show(plan.leading, row);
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
    this.table.editing.open(this.rowId, column, this.row);
    // The next key can come before the next change detection, and must find the editor.
    this.view.detectChanges();
  }

  tick(box: HTMLInputElement, range: boolean): void {
    const [id, { selection }] = [this.rowId, this.table.pieces];
    if (!selection || box !== this.box) return;
    try {
      if (!selection.selectable(id)) return;
      if (range) selection.selectRange(id, this.table.order());
      else selection.toggle(id);
    } finally {
      // The browser has flipped the box, even if the selection refused the change.
      box.checked = selection.selected(id);
    }
  }

  /** Brings the `tr` and the checkbox up to date, and takes in the row for the cells. */
  read(): void {
    const { rowId: id, plan, box, table } = this;
    // The body is about to remove or rebind an outdated row, and the app's callbacks could throw on
    // it. To keep rows cheap, only an outdated one tracks these two signals.
    const outdated = (): boolean => plan !== table.plan() || !table.ids().has(id);
    if (untracked(outdated) && outdated()) return;

    const { selection, mutations } = table.pieces;
    const row = table.editing.rowToShow(id, this.row);
    if (!row) return;
    this.row = row;
    const ticked = !!selection?.selected(id);
    // As bindings, these would belong to the body's template, and re-run it for all rows.
    const classes = plan.classOf?.(row) || null;
    if (classes !== this.#classes) setAttribute(this.#element, 'class', (this.#classes = classes));
    setAttribute(this.#element, 'data-selected', ticked ? '' : null);
    this.#markSaving(mutations?.pending(id) ? plan.savingLabel() : null);
    if (box) {
      setAttribute(box, 'aria-label', plan.selectLabel(row) || null);
      setAttribute(box, 'disabled', selection?.selectable(id) ? null : '');
      // The attribute is what a server renders, and what a form's reset returns to.
      setAttribute(box, 'checked', ticked ? '' : null);
      if (box.checked !== ticked) box.checked = ticked;
    }
  }

  #markSaving(saving: string | null): void {
    if (saving === this.saving) return;
    this.saving = saving;
    setAttribute(this.#element, 'data-pending', saving === null ? null : '');
    setAttribute(this.#element, 'aria-busy', saving === null ? null : 'true');
    // Few screen readers speak of a busy row, but they describe the control that has the focus.
    setAttribute(this.box ?? this.#element, 'aria-description', saving);
  }
}
