import { afterNextRender, inject, Injector } from '@angular/core';
import { injectElement } from '@adk/state/internal';

/** Returns a function that, after the next render, focuses the first of `selectors` that is found. */
export function injectFocus(): (...selectors: string[]) => void {
  const host = injectElement();
  const injector = inject(Injector);
  return (...selectors) => {
    const focus = (): void =>
      selectors
        .map((selector) => host.querySelector<HTMLElement>(selector))
        .find(Boolean)
        ?.focus();
    afterNextRender(focus, { injector });
  };
}

/** After a removal the next button slides under the pointer, where a double click would hit it. */
export function isSecondClick(event: MouseEvent): boolean {
  return event.detail > 1;
}
