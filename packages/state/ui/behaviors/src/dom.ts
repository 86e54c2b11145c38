import { isPlatformBrowser } from '@angular/common';
import { DestroyRef, inject, NgZone, PLATFORM_ID } from '@angular/core';

const FOCUSABLE = 'input, select, textarea, button, a[href], [tabindex], [contenteditable]';

/** Whether the DOM is a browser's, and not a server's imitation. */
export function injectIsBrowser(): boolean {
  return isPlatformBrowser(inject(PLATFORM_ID));
}

/**
 * Listens ahead of the app's own listeners, without starting change detection, until the injection
 * context is destroyed. Does nothing on a server.
 */
export function capture(
  target: EventTarget,
  types: readonly string[],
  listener: (event: Event) => void,
): void {
  if (!injectIsBrowser()) return;
  inject(NgZone).runOutsideAngular(() => {
    for (const type of types) target.addEventListener(type, listener, true);
  });
  inject(DestroyRef).onDestroy(() => {
    for (const type of types) target.removeEventListener(type, listener, true);
  });
}

/** Focuses `element`, or else the first thing in it that takes the focus. Tells whether one did. */
export function focusWithin(element: HTMLElement): boolean {
  return [element, ...element.querySelectorAll<HTMLElement>(FOCUSABLE)].some((candidate) => {
    candidate.focus();
    return element.contains((element.getRootNode() as Document | ShadowRoot).activeElement ?? null);
  });
}
