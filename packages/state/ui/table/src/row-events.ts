import { listen } from '@adk/state/internal';

/** What the user can do to a row. */
export interface RowActions {
  edit?(cell: Element): void;
  tick(box: HTMLInputElement, range: boolean): void;
}

/**
 * Listens on the table for all its rows, which enter themselves in the returned map by their `tr`.
 * Listeners on each row would be a large part of what it costs to create and destroy one.
 */
export function listenToRows(): WeakMap<Node, RowActions> {
  const rows = new WeakMap<Node, RowActions>();
  const rowOf = (cell: Element): RowActions | undefined => rows.get(cell.parentNode!);

  // Only the click knows of Shift, and only the change shows that nobody cancelled the click.
  let shift = false;
  listen('click', (event) => {
    shift = event.shiftKey;
    // A click in an open editor stops at that editor, whose parent is no row.
    const cell = (event.target as Element).closest('td[data-editable], adk-cell-editor');
    if (cell) rowOf(cell)?.edit?.(cell);
  });
  listen('change', (event) => {
    const box = event.target as HTMLInputElement;
    const cell = box.parentElement;
    if (cell?.hasAttribute('data-checkbox')) rowOf(cell)?.tick(box, shift);
    shift = false;
  });
  return rows;
}
