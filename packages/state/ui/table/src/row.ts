import { NgTemplateOutlet } from '@angular/common';
import {
  ChangeDetectionStrategy,
  ChangeDetectorRef,
  Component,
  effect,
  ElementRef,
  inject,
  input,
  Renderer2,
  type OnInit,
  type TemplateRef,
} from '@angular/core';
import type { ID } from '@adk/state';
import type { AdkSelection } from '@adk/state/selection';
import { AdkOutlet } from '@adk/state/ui/outlet';
import { CellEditor } from './cell-editor';
import type { Editing } from './editing';
import type { Column, Run } from './layout';
import type { Pieces } from './pieces';
import type { RowActions } from './row-events';
import type { AdkRowContext } from './templates';

/** What all the rows of a table share. It stays the same object through edits and ticks. */
export interface RowPlan<T extends object> {
  readonly pieces: Pieces<T>;
  readonly editing: Editing<T>;
  readonly actions: WeakMap<Node, RowActions>;
  readonly leading: readonly Column<T>[];
  readonly runs: readonly Run<T>[];
  readonly template?: TemplateRef<AdkRowContext<T>>;
  /** What the checkboxes drive; `null` without them. */
  readonly selection: AdkSelection | null;
  readonly classOf?: (row: T) => string | null | undefined;
  readonly selectLabel: (row: T) => string;
  readonly editLabel: (column: Column<T>, text: string) => string;
}

/** One row. Being a component gives it a reactive consumer of its own, which reads only its id. */
@Component({
  selector: 'tr[adk-table-row]',
  imports: [AdkOutlet, CellEditor, NgTemplateOutlet],
  templateUrl: './row.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TableRow<T extends object> implements OnInit, RowActions {
  readonly #element = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  readonly #renderer = inject(Renderer2);
  readonly #view = inject(ChangeDetectorRef);
  readonly #painted: Record<string, string | null> = {};

  readonly rowId = input.required<ID>();
  readonly plan = input.required<RowPlan<T>>();

  constructor() {
    // Host bindings belong to the table's template, and would re-run it for all rows.
    effect(() => {
      const [id, { pieces, classOf }] = [this.rowId(), this.plan()];
      const row = classOf && pieces.list.get(id);
      this.#paint('class', (row && classOf(row)) || null);
      this.#paint('data-selected', pieces.selection?.selected(id) ? '' : null);
      this.#paint('data-pending', pieces.mutations?.pending(id) ? '' : null);
    });
  }

  ngOnInit(): void {
    this.plan().actions.set(this.#element, this);
  }

  edit(cell: Element): void {
    const { runs, editing } = this.plan();
    const key = cell.getAttribute('data-column');
    const column = runs.flatMap((run) => run.columns).find((each) => each.key === key);
    if (!column) return;
    // An editor that has only just closed must be gone, or it would be reused with its text.
    this.#view.detectChanges();
    // The editor takes the focus from this button, which a click does not always give it.
    cell.querySelector('button')?.focus();
    editing.open(this.rowId(), column);
    // The next key can come before the next change detection, and must find the editor.
    this.#view.detectChanges();
  }

  tick(box: HTMLInputElement, range: boolean): void {
    const [id, { selection, pieces }] = [this.rowId(), this.plan()];
    if (!selection) return;
    try {
      if (!selection.selectable(id)) return;
      if (range) selection.selectRange(id, pieces.ids());
      else selection.toggle(id);
    } finally {
      // The browser has flipped the box behind the binding's back, whatever became of the tick.
      this.#view.detectChanges();
      box.checked = selection.selected(id);
    }
  }

  #paint(name: string, value: string | null): void {
    if ((this.#painted[name] ?? null) === value) return;
    this.#painted[name] = value;
    if (value === null) this.#renderer.removeAttribute(this.#element, name);
    else this.#renderer.setAttribute(this.#element, name, value);
  }
}
