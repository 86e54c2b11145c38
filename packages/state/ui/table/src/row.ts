import { NgTemplateOutlet } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  DestroyRef,
  effect,
  ElementRef,
  inject,
  input,
  Renderer2,
  type TemplateRef,
} from '@angular/core';
import type { ID } from '@adk/state';
import { AdkRowCheckbox } from '@adk/state/ui/controls';
import { AdkOutlet } from '@adk/state/ui/outlet';
import { CellEditor } from './cell-editor';
import type { Editing } from './editing';
import type { Column, Run } from './layout';
import type { Pieces } from './pieces';
import type { AdkRowContext } from './templates';

/** What all the rows of a table share. It stays the same object through edits and ticks. */
export interface RowPlan<T extends object> {
  readonly pieces: Pieces<T>;
  readonly editing: Editing<T>;
  readonly runs: readonly Run<T>[];
  readonly template?: TemplateRef<AdkRowContext<T>>;
  readonly checkboxes: boolean;
  readonly classOf?: (row: T) => string | null | undefined;
  readonly nameOf: (row: T) => string | undefined;
  readonly editLabel: (column: Column<T>, text: string) => string;
}

/** One row. Being a component gives it a reactive consumer of its own, which reads only its id. */
@Component({
  selector: 'tr[adk-table-row]',
  imports: [AdkOutlet, AdkRowCheckbox, CellEditor, NgTemplateOutlet],
  templateUrl: './row.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TableRow<T extends object> {
  readonly #element = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  readonly #renderer = inject(Renderer2);
  readonly #painted: Record<string, string | null> = {};

  readonly rowId = input.required<ID>();
  readonly plan = input.required<RowPlan<T>>();

  constructor() {
    // Host bindings and listeners belong to the table's template, and would re-run it for all rows.
    effect(() => {
      const [id, { pieces, classOf }] = [this.rowId(), this.plan()];
      const row = classOf && pieces.list.get(id);
      this.#paint('class', (row && classOf(row)) || null);
      this.#paint('data-selected', pieces.selection?.selected(id) ? '' : null);
      this.#paint('data-pending', pieces.mutations?.pending(id) ? '' : null);
    });
    inject(DestroyRef).onDestroy(
      this.#renderer.listen(this.#element, 'click', (event: Event) => this.#edit(event)),
    );
  }

  #edit(event: Event): void {
    const target = event.target as Element;
    const cell = target.closest('td[data-editable]');
    if (cell?.parentNode !== this.#element || target.closest('adk-cell-editor')) return;
    const { runs, editing } = this.plan();
    const key = cell.getAttribute('data-column');
    const column = runs.flatMap((run) => run.columns).find((each) => each.key === key);
    if (!column) return;
    // The editor takes the focus from this button, which a click does not always give it.
    cell.querySelector('button')?.focus();
    editing.open(this.rowId(), column);
  }

  #paint(name: string, value: string | null): void {
    if ((this.#painted[name] ?? null) === value) return;
    this.#painted[name] = value;
    if (value === null) this.#renderer.removeAttribute(this.#element, name);
    else this.#renderer.setAttribute(this.#element, name, value);
  }
}
