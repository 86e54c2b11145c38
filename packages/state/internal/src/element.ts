import { DestroyRef, ElementRef, inject, Renderer2, untracked } from '@angular/core';

/** The element being constructed. */
export function injectElement<E extends HTMLElement>(): E {
  return inject<ElementRef<E>>(ElementRef).nativeElement;
}

/** Listens on the host. Unlike a host listener, it does not mark the views above it for checking. */
export function listen<K extends keyof HTMLElementEventMap>(
  type: K,
  listener: (event: HTMLElementEventMap[K]) => void,
): void {
  const stop = inject(Renderer2).listen(injectElement(), type, (event) => {
    // A template that hides the focused element causes events while signals may not be written.
    // The result is dropped, since Angular cancels an event whose listener returns false.
    untracked(() => listener(event));
  });
  inject(DestroyRef).onDestroy(stop);
}

/** Sets an attribute, or removes it for `null`. */
export function setAttribute(element: Element, name: string, value: string | null): void {
  if (value === null) element.removeAttribute(name);
  else if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}
