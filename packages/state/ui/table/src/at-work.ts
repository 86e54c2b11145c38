import { DestroyRef, inject, signal, untracked, type Signal } from '@angular/core';
import { capture, injectElement, Press } from '@adk/state/internal';

/** Milliseconds after which a resting pointer no longer counts as aiming at a cell. */
const REST = 1000;
/** How often that rest may start again to wait for a reply. Offline, none comes. */
const MAX_WAITS = 4;

/**
 * Knows whether the user is at work among a table's rows: in an editor, or on the way from one to
 * the next cell by keyboard or pointer. Needs the table's injection context.
 */
export class AtWork {
  readonly #table = injectElement();
  readonly #press = inject(Press);
  readonly #active = signal(false);
  /** Whether an edit was begun whose effects may be yet to show. */
  #edited = false;
  #inEditor = false;
  #tabbing = false;
  /** Runs while the pointer is aiming. */
  #aiming?: ReturnType<typeof setTimeout>;

  readonly active: Signal<boolean> = this.#active.asReadonly();

  /** @param isBusy Whether a write or a load is under way. */
  constructor(private readonly isBusy: () => boolean) {
    const table = this.#table;
    capture(table, ['focusin'], ({ target }) => this.#onFocus(target));
    capture(table, ['focusout'], (event) => this.#onBlur(event));
    capture(table, ['keydown'], ({ key, target }) => {
      if (key !== 'Tab' || !this.#inRows(target) || !this.#followsEdit()) return;
      this.#tabbing = true;
      this.#update();
    });
    capture(table, ['pointermove', 'pointerdown'], ({ target }) => {
      if (this.#followsEdit()) this.#aim(this.#inRows(target));
    });
    capture(table, ['pointerleave'], ({ target, pointerType }) => {
      // A finger leaves each time that it is lifted.
      if (target === table && pointerType !== 'touch') this.#aim(false);
    });
    capture(table.ownerDocument, ['keydown'], (event) => {
      // Someone who types elsewhere aims at no cell, and may be adding a row that must show.
      const inControl = event.target !== table.ownerDocument.body;
      if (inControl && !event.composedPath().includes(table)) this.#aim(false);
    });
    capture(table, ['click'], (event) => this.#onClick(event));
    inject(DestroyRef).onDestroy(() => clearTimeout(this.#aiming));
  }

  #onFocus(target: EventTarget | null): void {
    this.#inEditor = this.#inRows(target) && !!editorOf(target);
    if (this.#inEditor) this.#edited = true;
    if (this.#inEditor || !this.#inRows(target)) this.#tabbing = false;
    this.#update();
  }

  #onBlur({ target, relatedTarget: next }: FocusEvent): void {
    if (!next) {
      // The window may have lost the focus, or a row be moving, which shows only afterwards.
      const root = this.#table.getRootNode() as Document | ShadowRoot;
      return queueMicrotask(() => this.#onFocus(root.activeElement));
    }
    // Enter and Escape end the work: they give the focus to the cell's own button.
    const cell = editorOf(target)?.parentElement;
    if (cell) this.#tabbing = !cell.contains(next as Node);
    this.#onFocus(next);
  }

  #onClick({ target, detail }: MouseEvent): void {
    const cell = (target as Element).closest('td[data-editable], td[data-checkbox]');
    // Any other click may have asked for a change, such as a removal, which must show.
    if (!cell) {
      this.#edited = this.#inEditor;
      this.#tabbing = false;
      this.#aim(false);
    } else if (detail && cell.hasAttribute('data-checkbox')) {
      this.#tabbing = false;
      this.#update();
    }
  }

  #aim(aiming: boolean, waits = 0): void {
    clearTimeout(this.#aiming);
    this.#aiming = undefined;
    if (aiming) {
      // The rest counts from the last reply, or that could still move a row as the click comes.
      const wasBusy = this.isBusy();
      const goesOn = (): boolean => waits < MAX_WAITS && (wasBusy || this.isBusy());
      this.#aiming = setTimeout(() => this.#aim(goesOn(), waits + 1), REST);
    }
    this.#update();
  }

  #followsEdit(): boolean {
    return (this.#edited &&= this.#active() || this.isBusy());
  }

  #inRows(target: EventTarget | null): boolean {
    return Array.from(this.#table.children).some(
      (part) => part.localName === 'tbody' && part.contains(target as Node | null),
    );
  }

  #update(): void {
    const atWork = (): boolean => this.#inEditor || this.#tabbing || this.#aiming !== undefined;
    // The focus can move while a template runs, where no signal may be written.
    const set = (): void => untracked(() => this.#active.set(atWork()));
    if (atWork()) set();
    else if (untracked(this.#active)) this.#press.after(set);
  }
}

function editorOf(target: EventTarget | null): Element | null {
  return (target as Element).closest('adk-cell-editor');
}
