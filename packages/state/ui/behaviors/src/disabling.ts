import { DestroyRef, effect, HostAttributeToken, inject, NgZone } from '@angular/core';
import { injectElement } from '@adk/state/internal';
import { ACTIVATIONS, refuse } from './activation';
import { capture, injectIsBrowser } from './dom';

const ARIA = 'aria-disabled';
const MARK = 'data-blocked';

/**
 * Disables one element while any of its behaviours has a reason to. It leaves `disabled` alone:
 * that belongs to the app, drops the focus, and means nothing on a link.
 */
class Disabling {
  /** Complete before the first change detection, since each is added by a constructor. */
  readonly reasons: (() => boolean)[] = [];
  readonly #element = injectElement();
  readonly #observer = injectIsBrowser()
    ? inject(NgZone).runOutsideAngular(() => new MutationObserver(() => this.#overlay()))
    : null;
  /** The app's own `aria-disabled`, which returns afterwards. */
  #own = inject(new HostAttributeToken(ARIA), { optional: true });

  constructor() {
    // What a server rendered must not be taken for the app's own value.
    if (this.#element.hasAttribute(MARK)) this.#restore();
    const blocked = (): boolean => this.reasons.some((reason) => reason());
    capture(this.#element, ACTIVATIONS, (event) => blocked() && refuse(event));
    effect(() => {
      if (blocked() === this.#element.hasAttribute(MARK)) return;
      if (blocked()) this.#overlay();
      else this.#restore();
    });
    inject(DestroyRef).onDestroy(() => this.#observer?.disconnect());
  }

  /** Runs again whenever the app writes the attribute, as Material's buttons do. */
  #overlay(): void {
    this.#observer?.disconnect();
    this.#own = this.#element.getAttribute(ARIA);
    this.#element.setAttribute(ARIA, 'true');
    this.#element.setAttribute(MARK, '');
    this.#observer?.observe(this.#element, { attributeFilter: [ARIA] });
  }

  #restore(): void {
    const justWritten = this.#observer?.takeRecords().length;
    this.#observer?.disconnect();
    this.#element.removeAttribute(MARK);
    if (justWritten) return;
    if (this.#own === null) this.#element.removeAttribute(ARIA);
    else this.#element.setAttribute(ARIA, this.#own);
  }
}

const disablings = /* @__PURE__ */ new WeakMap<HTMLElement, Disabling>();

/** Disables the element being constructed while `reason`, a function of signals, holds. */
export function disableWhile(reason: () => boolean): void {
  const element = injectElement();
  let disabling = disablings.get(element);
  if (!disabling) {
    disablings.set(element, (disabling = new Disabling()));
    inject(DestroyRef).onDestroy(() => disablings.delete(element));
  }
  disabling.reasons.push(reason);
}
