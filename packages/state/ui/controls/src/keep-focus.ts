import { DestroyRef, Directive, inject } from '@angular/core';
import { injectElement, listen } from '@adk/state/internal';
import { counterparts, removalsOf } from './neighbours';
import { keepGesturesOnTarget } from './one-gesture';

/**
 * Catches the focus when the focused element goes with its row. It moves to the same control of
 * the next row, or else of the previous one, or else to this container. A double click or a held
 * Enter acts on one row, and not also on the one that takes its place.
 *
 * ```html
 * <ul adk-keep-focus aria-label="Orders">…</ul>
 * ```
 */
@Directive({
  selector: '[adk-keep-focus]',
  exportAs: 'adkKeepFocus',
  host: { 'data-keep-focus': '' },
})
export class AdkKeepFocus {
  readonly #container = injectElement();
  /** Watches only while the focus is inside. */
  #observer: MutationObserver | undefined;
  #focused: HTMLElement | undefined;

  constructor() {
    keepGesturesOnTarget(this.#container);
    listen('focusin', (event) => {
      this.#focused = event.target as HTMLElement;
      this.#observer ??= new MutationObserver((records) => this.#settle(records));
      this.#observer.observe(this.#container, { childList: true, subtree: true });
    });
    // Some browsers blur an element just before they remove it, so the reason shows only later.
    listen('focusout', () =>
      queueMicrotask(() => this.#settle(this.#observer?.takeRecords() ?? [])),
    );
    inject(DestroyRef).onDestroy(() => this.#forget());
  }

  #forget(): void {
    this.#focused = undefined;
    this.#observer?.disconnect();
  }

  #settle(records: MutationRecord[]): void {
    const control = this.#focused;
    if (!control || hasFocus(control)) return;
    this.#forget();
    const { activeElement, body } = this.#container.ownerDocument;
    if (activeElement && activeElement !== body) return;

    const removals = removalsOf(records);
    const holders = records.filter(({ removedNodes }) =>
      Array.from(removedNodes).some((node) => node.contains(control)),
    );
    // Without a removal, the user left.
    if (!holders.length) return;
    const parent = holders[0].target as Element;
    if (parent.isConnected && parent.closest('[data-keep-focus]') !== this.#container) return;
    // A row that is moved loses the focus too.
    if (control.isConnected && focus(control)) return;

    const row = [...removals.keys()].find((node) => node.contains(control)) as Element;
    for (const candidate of counterparts(control, row, removals)) if (focus(candidate)) return;
    this.#focusContainer();
  }

  #focusContainer(): void {
    const container = this.#container;
    if (!container.hasAttribute('tabindex')) {
      container.setAttribute('tabindex', '-1');
      // Left in place, it would let a click on any cell focus the container.
      const restore = (): void => {
        if (hasFocus(container)) return;
        container.removeAttribute('tabindex');
        container.removeEventListener('blur', restore);
      };
      container.addEventListener('blur', restore);
    }
    container.focus({ preventScroll: true });
  }
}

function hasFocus(element: HTMLElement): boolean {
  return (element.getRootNode() as Partial<DocumentOrShadowRoot>).activeElement === element;
}

/** Whether the element took the focus, which a disabled or hidden one does not. */
function focus(element: HTMLElement): boolean {
  // A virtual scroller removes rows as the user scrolls, and must not be scrolled back.
  element.focus({ preventScroll: true });
  return hasFocus(element);
}
