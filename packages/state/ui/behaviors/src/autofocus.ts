import {
  afterEveryRender,
  DestroyRef,
  Directive,
  inject,
  input,
  linkedSignal,
  NgZone,
  type WritableSignal,
} from '@angular/core';
import { injectElement, injectIsCurrent, optionalBoolean } from '@adk/state/internal';
import { capture, focusWithin, injectIsBrowser } from './dom';

/**
 * Focuses its host, or the first control in it, each time that it is shown or switched on.
 *
 * ```html
 * <input adk-autofocus [adkAutofocus]="editing()" />
 * ```
 */
@Directive({
  selector: '[adk-autofocus]',
  exportAs: 'adkAutofocus',
  // Also makes a write to `enabled` cause the render after which the focus moves.
  host: { '[attr.data-autofocus]': 'enabled() ? "" : null' },
})
export class AdkAutofocus {
  readonly #element = injectElement();
  readonly #isCurrent = injectIsCurrent(this);
  #rendered = false;
  /** Whether the host has had its turn since it was last hidden or switched off. */
  #served = false;

  /** The bound setting. Read `enabled` for the current one. */
  readonly enabledInput = input(undefined, { alias: 'adkAutofocus', transform: optionalBoolean });
  /** Whether the host takes the focus when shown. By default it does. */
  readonly enabled: WritableSignal<boolean> = linkedSignal(() => this.enabledInput() ?? true);

  constructor() {
    if (!injectIsBrowser()) return;
    const check = (): void => this.#check();
    afterEveryRender(() => {
      this.#rendered = true;
      check();
    });
    // A dialog, a popover, a `details` or a style can show the host without a render.
    capture(this.#element.ownerDocument, ['toggle', 'close'], check);
    if (typeof ResizeObserver === 'undefined') return;
    const observer = inject(NgZone).runOutsideAngular(() => new ResizeObserver(check));
    observer.observe(this.#element);
    inject(DestroyRef).onDestroy(() => observer.disconnect());
  }

  #check(): void {
    if (!this.#rendered || !this.#isCurrent()) return;
    const served = this.#served;
    this.#served = this.enabled() && isShown(this.#element);
    if (this.#served && !served) focusWithin(this.#element);
  }
}

function isShown(element: HTMLElement): boolean {
  return (
    element.checkVisibility?.({ visibilityProperty: true }) ??
    (element.isConnected && !element.closest('[hidden], dialog:not([open])'))
  );
}
