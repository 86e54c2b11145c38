import { DestroyRef, DOCUMENT, inject, NgZone, PLATFORM_ID } from '@angular/core';

/** Listens ahead of the app, without starting change detection. Does nothing on a server. */
export function capture<K extends keyof HTMLElementEventMap>(
  target: EventTarget,
  types: readonly K[],
  listener: (event: HTMLElementEventMap[K]) => void,
): void {
  if (inject(PLATFORM_ID) !== 'browser') return;
  inject(NgZone).runOutsideAngular(() => {
    for (const type of types) target.addEventListener(type, listener as EventListener, true);
  });
  inject(DestroyRef).onDestroy(() => {
    for (const type of types) target.removeEventListener(type, listener as EventListener, true);
  });
}

/**
 * Puts off work while a mouse button or a finger is down. A click goes to what is under the pointer
 * when it is lifted, so it is lost if the page shifts before then. Needs an injection context.
 */
export class Press {
  readonly #zone = inject(NgZone);
  #waiting: (() => void)[] = [];
  #down = false;
  #timer?: ReturnType<typeof setTimeout>;

  constructor() {
    const document = inject(DOCUMENT);
    // A tap sends its mouse events, and moves the focus, only after its `pointerup`.
    capture(document, ['pointerdown', 'mousedown'], ({ button, target }) => {
      clearTimeout(this.#timer);
      // A menu or the list of a select opens at once, and keeps the release to itself.
      if (button || (target as Element).localName === 'select') this.#end();
      else this.#down = true;
    });
    // By now the click has its target, whose listeners should find the work done.
    capture(document, ['click', 'keydown', 'contextmenu', 'pointercancel'], () => this.#end());
    capture(document, ['pointerup', 'mouseup'], () => {
      clearTimeout(this.#timer);
      // Not every release is followed by a click.
      this.#timer = setTimeout(() => this.#end());
    });
    inject(DestroyRef).onDestroy(() => clearTimeout(this.#timer));
  }

  /** Runs `work` now or, during a press, once that is over. */
  after(work: () => void): void {
    if (this.#down) this.#waiting.push(work);
    else work();
  }

  #end(): void {
    this.#down = false;
    const waiting = this.#waiting;
    this.#waiting = [];
    if (waiting.length) this.#zone.run(() => waiting.forEach((work) => work()));
  }
}
