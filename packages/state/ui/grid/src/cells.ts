/** What can take the focus inside a cell. */
const WIDGETS = 'a[href], button, input, select, textarea, summary, [tabindex]';
/** Widgets that have no use for the arrow keys, so that the focus can rest on them. */
const SIMPLE = 'a[href], button, input[type=checkbox]';

export type Row = HTMLTableRowElement;
export type Cell = HTMLTableCellElement;

/** The table's own rows that the focus can visit. */
export function rowsOf(table: HTMLTableElement): Row[] {
  return Array.from(table.rows).filter((row) => !row.hasAttribute('data-gap'));
}

/** The table's own cell that holds `target`, which may lie in a table within it. */
export function cellOf(table: HTMLTableElement, target: Element | null): Cell | null {
  let cell = target?.closest<Cell>('td, th') ?? null;
  while (cell && cell.closest('table') !== table) cell = cell.parentElement!.closest('td, th');
  return cell;
}

/** The row's index in the row model; -1 for a header or a footer. */
export function indexOf(row: Row | undefined): number {
  return +(row?.getAttribute('data-index') ?? -1);
}

/** The first column that the cell covers. */
export function columnOf(cell: Cell): number {
  const before = Array.from((cell.parentElement as Row).cells).slice(0, cell.cellIndex);
  return before.reduce((sum, { colSpan }) => sum + colSpan, 0);
}

/** The row's cell that covers `column`, or else its last. */
export function cellAt(row: Row, column: number): Cell {
  const cells = Array.from(row.cells);
  return cells.find(({ colSpan }) => (column -= colSpan) < 0) ?? cells.at(-1)!;
}

export function widgetsOf(element: Element): HTMLElement[] {
  return Array.from(element.querySelectorAll<HTMLElement>(WIDGETS));
}

/** What takes the focus for a cell: its one simple widget, or else the cell. */
export function stopOf(cell: Cell): HTMLElement {
  const widgets = widgetsOf(cell).filter((widget) => !widget.matches(':disabled'));
  const alone = widgets.length === 1 && !isDetail(cell) && widgets[0].matches(SIMPLE);
  return alone ? widgets[0] : cell;
}

export function isDetail(cell: Cell): boolean {
  return cell.parentElement!.getAttribute('data-kind') === 'detail';
}
