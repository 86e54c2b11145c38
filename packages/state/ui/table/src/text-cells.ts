import { setAttribute } from '@adk/state/internal';
import type { Column } from './layout';

/**
 * The cells of a row that holds nothing but text. A template would need a view for each of them,
 * which costs more than the cell does. They stand at the end of the `tr`, after Angular's own nodes.
 */
export class TextCells<T> {
  #columns: readonly Column<T>[];
  #cells: Element[] = [];
  #texts: string[] = [];

  /** @param ready The columns whose cells the `tr` is known to end with. */
  constructor(
    private readonly tr: Element,
    ready: readonly Column<T>[] = [],
  ) {
    this.#columns = ready;
    for (let index = ready.length - 1; index >= 0; index--)
      this.#cells[index] = (this.#cells[index + 1]?.previousSibling ?? tr.lastChild) as Element;
  }

  /** Shows `row` in one cell for each column. */
  show(columns: readonly Column<T>[], row: T): void {
    if (columns !== this.#columns) this.#arrange(columns);
    columns.forEach((column, index) => {
      const text = `${column.text(row) ?? ''}`;
      if (text !== this.#texts[index]) this.#cells[index].textContent = this.#texts[index] = text;
    });
  }

  #arrange(columns: readonly Column<T>[]): void {
    const { tr } = this;
    // A cell is kept for its column, since it may have the focus or have come from a server.
    const old = elementsAtEnd(tr).filter((cell) => cell.hasAttribute('data-column'));
    let next: Element | null = old[0] ?? null;
    this.#cells = columns.map((column) => {
      const kept = old.find((cell) => cell.getAttribute('data-column') === column.key);
      const cell = kept ?? newCell(column, tr.ownerDocument);
      if (kept) setAttribute(cell, 'class', column.class ?? null);
      if (cell === next) next = cell.nextElementSibling;
      else tr.insertBefore(cell, next);
      return cell;
    });
    for (const cell of old) if (!this.#cells.includes(cell)) cell.remove();
    this.#columns = columns;
    this.#texts = [];
  }
}

/** An empty cell of each column. A copy of it is quicker to make and to style than a new element. */
const blanks = new WeakMap<object, Element>();

export function newCell<T>(column: Column<T>, document: Document): Element {
  let blank = blanks.get(column);
  if (!blank) {
    blanks.set(column, (blank = document.createElement('td')));
    blank.setAttribute('data-column', column.key);
    setAttribute(blank, 'class', column.class ?? null);
  }
  return blank.cloneNode() as Element;
}

/** The elements after the last comment, with which a template ends. */
export function elementsAtEnd(parent: Element): Element[] {
  const elements: Element[] = [];
  for (let node = parent.lastChild; node && 'tagName' in node; node = node.previousSibling)
    elements.push(node as Element);
  return elements.reverse();
}
