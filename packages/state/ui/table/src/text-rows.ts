import { DestroyRef, inject, untracked } from '@angular/core';
import type { ID } from '@adk/state';
import { Dependencies, injectElement, type Watcher } from '@adk/state/internal';
import { BaseRow, type RowHost, type RowPlan } from './base-row';
import { reorder } from './reorder';
import type { RowUpdates } from './row-updates';
import { elementsAtEnd, newCell, TextCells } from './text-cells';

/**
 * The rows of a table that holds nothing but text and checkboxes. Each is a copy of one blank `tr`,
 * which costs less than a view and a component. They stand at the end of the `tbody`, after
 * Angular's own nodes. Needs the body's injection context.
 */
export class TextRows<T extends object> {
  readonly #body = injectElement();
  #rows: TextRow<T>[] = [];
  #started = false;

  constructor(private readonly updates: RowUpdates) {
    inject(DestroyRef).onDestroy(() => this.#rows.forEach((row) => row.watch?.destroy()));
  }

  /** Draws the rows if they are all text, and otherwise returns their ids for a template to draw. */
  draw(table: RowHost<T>, plan: RowPlan<T>, ids: readonly ID[]): readonly ID[] {
    const allText = !plan.runs.length;
    untracked(() => this.#show(table, plan, allText ? ids : []));
    return allText ? [] : ids;
  }

  #show(table: RowHost<T>, plan: RowPlan<T>, ids: readonly ID[]): void {
    const before = this.#started ? this.#rows.map((row) => row.element) : elementsAtEnd(this.#body);
    // Rows that were there from the start came from a server, and may have the focus.
    const served = this.#started ? [] : before.filter((row) => !!boxOf(row) === plan.checkboxes);
    this.#started = true;
    const fitting = this.#rows.filter((row) => !!row.box === plan.checkboxes);
    const known = new Map(fitting.map((row) => [row.key, row]));
    let blank: Element | undefined;

    const rows = ids.map((id, index) => {
      const key = table.pieces.trackId(id);
      let row = known.get(key);
      if (row) known.delete(key);
      else if (served[index]) row = new TextRow(key, served[index], plan, []);
      else {
        blank ??= blankRow(plan, this.#body.ownerDocument);
        row = new TextRow(key, blank.cloneNode(true) as Element, plan, plan.leading);
      }
      row.bind(table, plan, id, this.updates);
      return row;
    });
    const kept = new Set(rows);
    for (const row of this.#rows) if (!kept.has(row)) row.watch?.destroy();
    this.#rows = rows;
    const after = rows.map((row) => row.element);
    reorder(this.#body, before, after);
  }
}

class TextRow<T extends object> extends BaseRow<T> {
  readonly box?: HTMLInputElement;
  readonly #cells: TextCells<T>;
  /** The signals that the columns' formats read. */
  readonly #reads = new Dependencies();
  #drawn?: T;
  table!: RowHost<T>;
  rowId!: ID;
  watch?: Watcher;

  /** @param ready The columns whose cells `element` is known to have. */
  constructor(
    readonly key: ID,
    readonly element: Element,
    public plan: RowPlan<T>,
    ready: RowPlan<T>['leading'],
  ) {
    super();
    this.box = boxOf(element);
    this.#cells = new TextCells(element, ready);
  }

  /** Shows the row with this id, and follows its changes. */
  bind(table: RowHost<T>, plan: RowPlan<T>, id: ID, updates: RowUpdates): void {
    if (table === this.table && plan === this.plan && id === this.rowId) return;
    this.table = table;
    this.plan = plan;
    this.rowId = id;
    this.#drawn = undefined;
    table.actions.set(this.element, this);
    this.watch?.destroy();
    this.watch = updates.watch(this);
  }

  protected override draw(row: T): void {
    // A tick runs this too, and must not call the app's formats again.
    if (row !== this.#drawn || this.#reads.changed()) {
      this.#drawn = row;
      this.#reads.clear();
      this.#reads.record(() => this.#cells.show(this.plan.leading, row));
    }
    this.#reads.track();
  }
}

function boxOf(row: Element): HTMLInputElement | undefined {
  // A text cell holds no element.
  return (row.firstElementChild?.firstElementChild ?? undefined) as HTMLInputElement | undefined;
}

function blankRow<T extends object>(plan: RowPlan<T>, document: Document): Element {
  const row = document.createElement('tr');
  if (plan.checkboxes) {
    const cell = row.appendChild(document.createElement('td'));
    cell.setAttribute('data-checkbox', '');
    cell.appendChild(document.createElement('input')).setAttribute('type', 'checkbox');
  }
  for (const column of plan.leading) row.appendChild(newCell(column, document));
  return row;
}
