import { DOCUMENT, inject } from '@angular/core';
import { capture } from '@adk/state/internal';

/**
 * Returns a function for a panel that closes. It has the page ignore the second click of a double
 * click, which would hit whatever has moved under the pointer. Needs an injection context.
 */
export function injectEndGesture(): () => void {
  let ended = false;
  capture(inject(DOCUMENT), ['mousedown', 'click'], (event) => {
    ended &&= event.detail > 1;
    if (!ended) return;
    event.preventDefault();
    event.stopPropagation();
  });
  return () => void (ended = true);
}
