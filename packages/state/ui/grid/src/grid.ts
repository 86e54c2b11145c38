import { afterEveryRender, afterNextRender, Directive, inject, Injector } from '@angular/core';
import { injectElement, listen } from '@adk/state/internal';
import { ADK_GRID, ADK_VIEWPORT } from '@adk/state/ui/controls';
import {
  cellAt,
  cellOf,
  columnOf,
  indexOf,
  isDetail,
  rowsOf,
  stopOf,
  widgetsOf,
  type Cell,
  type Row,
} from './cells';

/**
 * Gives a table the keyboard of the ARIA grid and treegrid patterns: one tab stop, and arrow keys.
 *
 * ```html
 * <table adk-table adk-grid aria-label="Orders" [adkColumns]="columns"></table>
 * ```
 */
@Directive({
  selector: 'table[adk-grid]',
  providers: [{ provide: ADK_GRID, useExisting: AdkGrid }],
})
export class AdkGrid {
  readonly #table = injectElement<HTMLTableElement>();
  readonly #viewport = inject(ADK_VIEWPORT, { skipSelf: true, optional: true });
  readonly #injector = inject(Injector);
  /** The one element in the tab order. */
  #stop?: HTMLElement;
  /** The column that the user chose, which a wide cell on the way does not change. */
  #column = 0;
  /** The entry that the focus is on its way to, while that is not drawn yet. */
  #heading?: number;
  /** The entry that has the focus. A placeholder takes it along when its row arrives. */
  #resting?: number;

  constructor() {
    listen('keydown', (event) => this.#onKey(event));
    listen('pointerdown', ({ target }) => {
      // With a tab index, the cell gets the focus from the browser, and its text can still be selected.
      const cell = cellOf(this.#table, target as Element);
      if (cell && !cell.hasAttribute('tabindex')) cell.tabIndex = -1;
    });
    listen('focusin', ({ target }) => this.#onFocus(target as HTMLElement));
    listen('focusout', ({ target }) =>
      queueMicrotask(
        () => (target as Element).isConnected && !this.#hasFocus() && (this.#resting = undefined),
      ),
    );
    afterEveryRender(() => this.#keepOneStop());
  }

  #keepOneStop(): void {
    const table = this.#table;
    if (!table.hasAttribute('role')) table.setAttribute('role', 'grid');
    for (const widget of Array.from(table.querySelectorAll<HTMLElement>(UNMARKED))) {
      // An open editor keeps its place in the tab order, as does whatever a detail row holds.
      const free = widget.closest('adk-cell-editor') ?? isDetail(cellOf(table, widget)!);
      if (!free) widget.tabIndex = -1;
    }
    if (this.#stop?.isConnected && !this.#stop.matches(':disabled')) return;
    const rows = rowsOf(table);
    const row = rows.find((each) => indexOf(each) === this.#resting && this.#resting >= 0);
    if (!rows.length) return;
    const stop = this.#setStop(stopOf(cellAt(row ?? rows[0], row ? this.#column : 0)));
    if (row && table.ownerDocument.activeElement === table.ownerDocument.body)
      stop.focus({ preventScroll: true });
  }

  #hasFocus(): boolean {
    return this.#table.matches(':focus-within');
  }

  #setStop(stop: HTMLElement): HTMLElement {
    if (this.#stop) this.#stop.tabIndex = -1;
    stop.tabIndex = 0;
    return (this.#stop = stop);
  }

  #onFocus(target: HTMLElement): void {
    const cell = cellOf(this.#table, target);
    if (!cell || target.closest('adk-cell-editor')) return;
    this.#setStop(stopOf(cell));
    this.#resting = indexOf(cell.parentElement as Row);
    if (cellAt(cell.parentElement as Row, this.#column) !== cell) this.#column = columnOf(cell);
  }

  #onKey(event: KeyboardEvent): void {
    const target = event.target as HTMLElement;
    // The table holds the focus when the focused row has gone and no other could take it.
    if (target === this.#table && event.key.startsWith('Arrow')) {
      event.preventDefault();
      return this.#stop?.focus();
    }
    const cell = cellOf(this.#table, target);
    if (!cell || event.defaultPrevented || event.altKey || target.closest('adk-cell-editor'))
      return;
    const inside = target !== cell && target !== stopOf(cell);
    if (inside ? this.#onKeyInside(event, cell) : !event.shiftKey && this.#onKeyAt(event, cell))
      event.preventDefault();
  }

  /** Handles a key in a cell that was entered, and returns whether it did. */
  #onKeyInside({ key, target, shiftKey }: KeyboardEvent, cell: Cell): boolean {
    const widgets = widgetsOf(cell);
    const next = widgets[widgets.indexOf(target as HTMLElement) + (shiftKey ? -1 : 1)];
    if (key === 'Escape') this.#focus(cell);
    else if (key === 'Tab' && next && !isDetail(cell)) next.focus();
    else return false;
    return true;
  }

  #onKeyAt({ key, target, ctrlKey, metaKey }: KeyboardEvent, cell: Cell): boolean {
    const row = cell.parentElement as Row;
    const rtl = getComputedStyle(this.#table).direction === 'rtl';
    const control = ctrlKey || metaKey;
    if (key === 'ArrowDown' || key === 'ArrowUp') this.#step(row, key === 'ArrowDown' ? 1 : -1);
    else if (key === 'ArrowRight' || key === 'ArrowLeft')
      this.#sideways(cell, (key === 'ArrowRight') !== rtl);
    else if (key === 'PageDown' || key === 'PageUp') this.#page(row, key === 'PageDown' ? 1 : -1);
    else if (key === 'Home' || key === 'End') {
      this.#column = key === 'Home' ? 0 : Infinity;
      if (control) this.#goTo(key === 'Home' ? 0 : Infinity);
      else this.#focus(cellAt(row, this.#column));
    } else if (target !== cell) return false;
    else if (key === 'Enter' || key === 'F2')
      widgetsOf(cell)
        .find((each) => !each.matches(':disabled'))
        ?.focus();
    else if (key === ' ') row.querySelector<HTMLElement>(':scope > [data-checkbox] input')?.click();
    else return false;
    return true;
  }

  /** On the toggle of a group or a parent, the arrows first open or close it. */
  #sideways(cell: Cell, forward: boolean): void {
    // Details would open each time that the focus went past.
    const toggle = cell.querySelector<HTMLElement>(
      ':scope:not([data-lead=detail]) > [data-toggle]',
    );
    if (toggle?.getAttribute('aria-expanded') === `${!forward}`) return toggle.click();
    const next = (forward ? cell.nextElementSibling : cell.previousElementSibling) as Cell | null;
    if (!next) return;
    this.#column = columnOf(next);
    this.#focus(next);
  }

  #step(row: Row, step: number): void {
    if (this.#heading !== undefined) return this.#goTo(this.#heading + step);
    const rows = rowsOf(this.#table);
    const next = rows[rows.indexOf(row) + step] as Row | undefined;
    const [from, to, last] = [indexOf(row), indexOf(next), this.#count() - 1];
    // The next row on screen is not the next entry if that is not drawn.
    if (from >= 0 && from + step >= 0 && from + step <= last && to !== from && to !== from + step)
      this.#goTo(from + step);
    else if (next) this.#focus(cellAt(next, this.#column));
  }

  #page(row: Row, step: number): void {
    const height = this.#table.parentElement!.clientHeight;
    const rows = Math.floor(Math.min(height, innerHeight) / (row.offsetHeight || 45)) - 2;
    this.#goTo((this.#heading ?? Math.max(0, indexOf(row))) + step * Math.max(1, rows));
  }

  #goTo(wanted: number): void {
    const index = Math.max(0, Math.min(wanted, this.#count() - 1));
    const arrive = (): void => {
      const row = rowsOf(this.#table).find((each) => indexOf(each) === index);
      if (row) this.#focus(cellAt(row, this.#column));
    };
    if (!this.#viewport) return arrive();
    this.#heading = index;
    this.#viewport.reveal(index);
    afterNextRender(
      () => {
        if (this.#heading !== index) return;
        this.#heading = undefined;
        arrive();
      },
      { injector: this.#injector },
    );
  }

  /** How many entries there are. */
  #count(): number {
    return (
      this.#viewport?.length() ?? Math.max(-1, ...rowsOf(this.#table).slice(-3).map(indexOf)) + 1
    );
  }

  #focus(cell: Cell): void {
    const stop = this.#setStop(stopOf(cell));
    stop.focus();
    // The browser takes a cell that lies under a pinned column for one in view.
    if (getComputedStyle(cell).position !== 'sticky')
      stop.scrollIntoView?.({ block: 'nearest', inline: 'nearest' });
  }
}

/** Widgets that are still in the tab order by themselves. */
const UNMARKED =
  ':is(td, th) :is(a[href], button, input, select, textarea, summary):not([tabindex])';
