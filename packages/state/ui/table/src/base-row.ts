import { untracked, type Signal, type TemplateRef, type Type } from '@angular/core';
import type { ID } from '@adk/state';
import { setAttribute } from '@adk/state/internal';
import type { AdkSlot } from '@adk/state/ui/controls';
import type { Editing } from './editing';
import type { Entries } from './entries';
import type { Column, Run } from './layout';
import type { Pieces } from './pieces';
import type { RowActions } from './row-events';
import type { Updatable } from './row-updates';
import type { AdkRowContext } from './templates';

/** What a table gives to all its rows. It is replaced when the collection or its resource changes. */
export interface RowHost<T extends object> {
  readonly pieces: Pieces<T>;
  readonly editing?: Editing<T>;
  /** The component that shows one of its drafts. */
  readonly editor?: Type<unknown>;
  /** Adds the removed rows whose editors are still open. */
  readonly keep?: (slots: readonly AdkSlot<T>[]) => readonly AdkSlot<T>[];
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

/** What editing adds to a table. */
export interface Edits<T extends object> extends Pick<RowHost<T>, 'editing' | 'editor' | 'keep'> {
  /** The ids of a plain page, which keep their places while the user is at work. */
  readonly ids: () => readonly ID[];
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

/** What a row does whatever its cells are: it keeps its `tr` and its checkbox up to date. */
export abstract class BaseRow<T extends object> implements RowActions, Updatable {
  abstract readonly element: Element;
  abstract readonly table: RowHost<T>;
  abstract readonly plan: RowPlan<T>;
  abstract readonly rowId: ID;
  /** The row's checkbox, if it has one. */
  abstract readonly box?: HTMLInputElement;

  /** Unset only where a test's replacement names an id that the list lacks. */
  row!: T;
  saving: string | null = null;
  #classes: string | null = null;
  #ticked?: boolean;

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

  /** Draws the cells, in a row that has no template to do so. */
  protected draw?(row: T): void;

  /** Brings the `tr` and the checkbox up to date, and takes in the row for the cells. */
  read(): void {
    const { rowId: id, plan, box, table } = this;
    // The body is about to remove or rebind an outdated row, and the app's callbacks could throw on
    // it. To keep rows cheap, only an outdated one tracks these two signals.
    const outdated = (): boolean => plan !== table.plan() || !table.ids().has(id);
    if (untracked(outdated) && outdated()) return;

    const { selection, mutations } = table.pieces;
    const row = table.editing ? table.editing.rowToShow(id, this.row) : table.pieces.list.get(id);
    if (!row) return;
    this.row = row;
    this.draw?.(row);
    // As bindings, these would belong to the body's template, and re-run it for all rows.
    const classes = plan.classOf?.(row) || null;
    if (classes !== this.#classes) setAttribute(this.element, 'class', (this.#classes = classes));
    this.#markTicked(!!selection?.selected(id));
    this.#markSaving(mutations?.pending(id) ? plan.savingLabel() : null);
    if (box) {
      setAttribute(box, 'aria-label', plan.selectLabel(row) || null);
      setAttribute(box, 'disabled', selection?.selectable(id) ? null : '');
    }
  }

  #markTicked(ticked: boolean): void {
    const { box } = this;
    if (ticked !== this.#ticked) {
      this.#ticked = ticked;
      setAttribute(this.element, 'data-selected', ticked ? '' : null);
      // The attribute is what a server renders, and what a form's reset returns to.
      if (box) setAttribute(box, 'checked', ticked ? '' : null);
    }
    if (box && box.checked !== ticked) box.checked = ticked;
  }

  #markSaving(saving: string | null): void {
    if (saving === this.saving) return;
    this.saving = saving;
    setAttribute(this.element, 'data-pending', saving === null ? null : '');
    setAttribute(this.element, 'aria-busy', saving === null ? null : 'true');
    // Few screen readers speak of a busy row, but they describe the control that has the focus.
    setAttribute(this.box ?? this.element, 'aria-description', saving);
  }
}
