import { afterRenderEffect, inject, Renderer2 } from '@angular/core';
import { injectElement, setAttribute } from '@adk/state/internal';

/** Marks the button that stands in for Shift. */
export const SORT_ALSO = 'data-sort-also';

/** What that button shows. */
export interface SortAlso {
  readonly text: string;
  readonly name: string;
  /** Whether another column is sorted, without which the button has nothing to keep. */
  readonly useful: boolean;
}

/**
 * Keeps a button at the end of the host on a device with a touch screen, while `state` gives it a
 * name. Needs an injection context.
 */
export function addSortAlsoButton(state: () => SortAlso | null): void {
  const host = injectElement();
  const renderer = inject(Renderer2);
  let button: HTMLButtonElement | undefined;
  afterRenderEffect(() => {
    const touch = host.ownerDocument.defaultView?.matchMedia?.('(any-pointer: coarse)').matches;
    const shown = touch ? state() : null;
    if (!shown?.name) return button?.remove();
    // Made by the renderer, so that the styles of the host's component reach it.
    button ??= renderer.createElement('button') as HTMLButtonElement;
    setAttribute(button, 'type', 'button');
    setAttribute(button, SORT_ALSO, '');
    setAttribute(button, 'aria-label', shown.name);
    button.textContent = shown.text;
    button.disabled = !shown.useful;
    // It keeps its room, or the first tap on a header would move the columns under the second.
    button.style.visibility = shown.useful ? '' : 'hidden';
    if (button.parentNode !== host) host.append(button);
  });
}
