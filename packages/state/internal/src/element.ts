import { DestroyRef, ElementRef, inject, Renderer2 } from '@angular/core';

/** The element being constructed. */
export function injectElement<E extends HTMLElement>(): E {
  return inject<ElementRef<E>>(ElementRef).nativeElement;
}

/** Listens on the host. Unlike a host listener, it does not mark the views above it for checking. */
export function listen<K extends keyof HTMLElementEventMap>(
  type: K,
  listener: (event: HTMLElementEventMap[K]) => void,
): void {
  // Angular cancels an event whose listener returns false.
  const stop = inject(Renderer2).listen(injectElement(), type, (event) => void listener(event));
  inject(DestroyRef).onDestroy(stop);
}

/** Sets an attribute, or removes it for `null`. */
export function setAttribute(element: Element, name: string, value: string | null): void {
  if (value === null) element.removeAttribute(name);
  else if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}
