import { Directive } from '@angular/core';
import { injectElement, injectIsCurrent } from '@adk/state/internal';
import { capture } from './dom';

/** What acts on a click. Other controls need the press itself, to place a caret or open a list. */
const CLICKED =
  'button, a[href], summary, label, [role=button], [type=checkbox], [type=radio], [type=submit], [type=reset], [type=button]';
const FIELD = 'input, select, textarea, [contenteditable]';

/**
 * Keeps a click from being lost to a message that appears when a field is left. The field keeps the
 * focus until the click has landed, and loses it just before the click's listeners run.
 *
 * ```html
 * <form adk-keep-click [formGroup]="form">…</form>
 * ```
 */
@Directive({ selector: '[adk-keep-click]', exportAs: 'adkKeepClick' })
export class AdkKeepClick {
  readonly #host = injectElement();
  readonly #isCurrent = injectIsCurrent(this);
  /** The control that was pressed, and has not been given the focus yet. */
  #pressed: HTMLElement | null = null;

  constructor() {
    // A tap moves the focus with this event too.
    capture(this.#host, ['mousedown'], (event) => {
      this.#pressed = null;
      if ((event as MouseEvent).button || !this.#isCurrent() || !this.#focusedField()) return;
      const control = (event.target as Element).closest<HTMLElement>(`${CLICKED}, ${FIELD}`);
      if (!control?.matches(CLICKED)) return;
      event.preventDefault();
      this.#pressed = control;
    });
    capture(this.#host, ['click'], ({ target }) => {
      const pressed = this.#pressed;
      this.#pressed = null;
      if (pressed?.contains(target as Node)) pressed.focus({ preventScroll: true });
    });
  }

  #focusedField(): boolean {
    const { activeElement } = this.#host.getRootNode() as Document | ShadowRoot;
    return this.#host.contains(activeElement) && !!activeElement?.matches(FIELD);
  }
}
