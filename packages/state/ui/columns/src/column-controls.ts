import {
  afterNextRender,
  afterRenderEffect,
  DestroyRef,
  Directive,
  inject,
  Injector,
  input,
  untracked,
} from '@angular/core';
import type { AdkCollection } from '@adk/state/collection';
import { AdkColumns } from '@adk/state/columns';
import { injectElement, listen, requiredPiece } from '@adk/state/internal';
import { injectAdkPiece } from '@adk/state/ui/controls';
import { injectColumnAnnounce } from './announce';
import { columnRules } from './column-rules';

/** Pixels that one key press changes a width by. */
const STEP = 16;
/** Pixels that the pointer must travel before a press on a header becomes a drag. */
const SLACK = 6;

let tables = 0;

/**
 * Draws the widths and pins of `AdkColumns` on a table, and lets the user drag a header or its edge.
 * On a header, Shift and an arrow key resize, and Alt and an arrow key move.
 *
 * ```html
 * <table adk-table adk-column-controls [adkColumns]="columns"></table>
 * ```
 */
@Directive({ selector: 'table[adk-column-controls]' })
export class AdkColumnControls {
  /** The collection whose columns it changes, in place of the nearest one. */
  readonly for = input<AdkCollection<object> | null>(undefined, { alias: 'adkFor' });

  readonly #injector = inject(Injector);
  readonly #table = injectElement<HTMLTableElement>();
  readonly #columns = requiredPiece(
    { part: 'AdkColumnControls', piece: 'AdkColumns' },
    injectAdkPiece(AdkColumns, this.for),
  );
  readonly #announce = injectColumnAnnounce(this.#columns);
  #sheet?: CSSStyleSheet;
  #observer?: ResizeObserver;
  #rules = '';
  #drag?: { header: HTMLElement; x: number; width?: number; moved?: boolean };
  #target?: HTMLElement;
  #root?: Document | ShadowRoot;

  constructor() {
    afterRenderEffect(() => {
      this.#columns().all();
      untracked(() => this.#draw());
    });
    listen('pointerdown', (event) => this.#press(event));
    listen('pointermove', (event) => this.#follow(event));
    listen('pointerup', () => this.#drop(true));
    listen('pointercancel', () => this.#drop(false));
    listen('keydown', (event) => this.#onKey(event));
    inject(DestroyRef).onDestroy(() => {
      this.#observer?.disconnect();
      const root = this.#root;
      if (root)
        root.adoptedStyleSheets = root.adoptedStyleSheets.filter((each) => each !== this.#sheet);
    });
  }

  #headers(): HTMLElement[] {
    return Array.from(this.#table.tHead?.rows[0]?.cells ?? []);
  }

  #draw(): void {
    const [table, columns, headers] = [this.#table, this.#columns(), this.#headers()];
    for (const header of headers) {
      if (keyOf(header) === null || header.querySelector('[data-resize]')) continue;
      header.appendChild(table.ownerDocument.createElement('span')).setAttribute('data-resize', '');
    }
    const root = table.getRootNode() as Document | ShadowRoot;
    // A test's DOM may have no such sheets. Unlike a style element, they need no nonce under a strict CSP.
    if (!root.adoptedStyleSheets) return;
    if (!this.#sheet) {
      table.setAttribute('data-layout', `${tables++}`);
      (this.#root = root).adoptedStyleSheets = [
        ...root.adoptedStyleSheets,
        (this.#sheet = new CSSStyleSheet()),
      ];
      this.#observer = new ResizeObserver(() =>
        requestAnimationFrame(() => table.isConnected && this.#draw()),
      );
    }
    for (const header of headers) this.#observer!.observe(header);
    const rules = columnRules(
      `[data-layout="${table.getAttribute('data-layout')}"]`,
      columns.all(),
      headers.map((header) => ({
        key: keyOf(header),
        width: header.getBoundingClientRect().width,
      })),
      !!columns.state().changes?.some(({ width }) => width),
    );
    if (rules !== this.#rules) this.#sheet.replaceSync((this.#rules = rules));
  }

  #headerOf(target: EventTarget | null): HTMLElement | undefined {
    return this.#headers().find((each) => keyOf(each) !== null && each.contains(target as Node));
  }

  #press({ target, button, clientX: x, pointerId, pointerType }: PointerEvent): void {
    const header = this.#headerOf(target);
    if (!header || button) return;
    if ((target as Element).hasAttribute('data-resize')) {
      this.#drag = { header, x, width: header.offsetWidth };
      this.#table.setPointerCapture(pointerId);
      // A finger on a header scrolls, and moves columns through the menu.
    } else if (pointerType !== 'touch') this.#drag = { header, x };
  }

  #follow({ clientX, pointerId, buttons }: PointerEvent): void {
    const drag = this.#drag;
    if (!drag) return;
    if (!buttons) return this.#drop(false);
    const distance = clientX - drag.x;
    if (drag.width !== undefined)
      return this.#resize(drag.header, drag.width + distance * this.#direction());
    if (!drag.moved && Math.abs(distance) < SLACK) return;
    // With the pointer captured, the click that follows is the table's, and sorts nothing.
    drag.moved = true;
    this.#table.setPointerCapture(pointerId);
    drag.header.setAttribute('data-dragged', '');
    this.#aimAt(
      this.#headers().find((header) => {
        const { left, right } = header.getBoundingClientRect();
        return keyOf(header) !== null && clientX >= left && clientX < right;
      }),
    );
  }

  #drop(done: boolean): void {
    const [header, target, columns] = [this.#drag?.header, this.#target, this.#columns()];
    if (done && header && target) {
      columns.move(keyOf(header)!, columns.visible().indexOf(keyOf(target)!));
      this.#announce('moved', keyOf(header)!);
    }
    header?.removeAttribute('data-dragged');
    this.#aimAt(undefined);
    this.#drag = undefined;
  }

  #aimAt(header: HTMLElement | undefined): void {
    this.#target?.removeAttribute('data-drop');
    (this.#target = header)?.setAttribute('data-drop', '');
  }

  #onKey(event: KeyboardEvent): void {
    const header = this.#headerOf(event.target);
    const arrow = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!header || !arrow || event.altKey === event.shiftKey) return;
    event.preventDefault();
    const [columns, step] = [this.#columns(), arrow * this.#direction()];
    const key = keyOf(header)!;
    if (event.shiftKey) {
      this.#resize(header, header.offsetWidth + step * STEP);
      return this.#announce('resized', key);
    }
    columns.move(key, Math.max(0, columns.visible().indexOf(key) + step));
    this.#announce('moved', key);
    // A header that moves loses the focus.
    afterNextRender(() => (event.target as HTMLElement).focus(), { injector: this.#injector });
  }

  #resize(header: HTMLElement, width: number): void {
    const columns = this.#columns();
    // The first change keeps the other columns as wide as they are, with their share of spare room.
    if (!columns.state().changes?.some((change) => change.width)) {
      const widths = this.#headers().map((each) => [keyOf(each), each.offsetWidth] as const);
      for (const [key, now] of widths) if (key !== null) columns.resize(key, now);
    }
    columns.resize(keyOf(header)!, width);
  }

  /** -1 where the text runs from right to left. */
  #direction(): number {
    return getComputedStyle(this.#table).direction === 'rtl' ? -1 : 1;
  }
}

function keyOf(header: Element): string | null {
  return header.getAttribute('data-column');
}
