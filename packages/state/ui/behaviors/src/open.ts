import {
  afterEveryRender,
  DestroyRef,
  Directive,
  HostAttributeToken,
  inject,
  input,
  NgZone,
  untracked,
  type Signal,
} from '@angular/core';
import { outputFromObservable } from '@angular/core/rxjs-interop';
import { boundModel, injectElement, injectIsCurrent, optionalBoolean } from '@adk/state/internal';
import { capture } from './dom';
import { overlayOf } from './overlay';

/**
 * Tracks whether something is open. On a `dialog` or a popover it opens and closes the element,
 * and follows when the browser does, as on Escape.
 *
 * ```html
 * <button (click)="details.show()">Details</button>
 * <dialog adk-open #details="adkOpen">…</dialog>
 * ```
 */
@Directive({
  selector: '[adk-open]',
  exportAs: 'adkOpen',
  host: { '[attr.data-open]': 'open() ? "" : null' },
})
export class AdkOpen {
  readonly #element = injectElement();
  readonly #isCurrent = injectIsCurrent(this);
  readonly #zone = inject(NgZone);
  readonly #initial = inject(new HostAttributeToken('open'), { optional: true }) !== null;
  readonly #model = boundModel((): boolean => this.openInput() ?? this.#initial);
  /** Whether the element was open when last seen. A difference is the browser's doing. */
  #seen = this.#initial;
  /** What had the focus when it was last opened. */
  #opener: HTMLElement | null = null;

  /** The bound state. Read `open` for the current one. */
  readonly openInput = input(undefined, { alias: 'adkOpen', transform: optionalBoolean });
  /** Whether a `dialog` opens as a modal one. By default it does. Read when it opens. */
  readonly modal = input(undefined, { alias: 'adkModal', transform: optionalBoolean });
  /** Emits when a method, the user or the browser opens or closes it. */
  readonly openChange = outputFromObservable(this.#model.changes, { alias: 'adkOpenChange' });
  /** Whether it is open. It starts closed, unless the element has an `open` attribute. */
  readonly open: Signal<boolean> = this.#model.value;

  constructor() {
    // After the render, so that a dialog finds content to focus, and before `AdkAutofocus` looks.
    afterEveryRender({ write: () => this.#drive() });
    capture(this.#element, ['toggle', 'close'], () => this.#follow());
    // Closing a dialog gives the focus back to its opener. Removing it does not.
    inject(DestroyRef).onDestroy(() => {
      const overlay = this.#seen ? overlayOf(this.#element) : null;
      if (!overlay?.isOpen()) return;
      overlay.hide();
      // The router removes a component before it destroys it, and then closing comes too late.
      const { activeElement, body } = this.#element.ownerDocument;
      if (activeElement === body) this.#opener?.focus({ preventScroll: true });
    });
  }

  /** Opens it. The element follows after the next render. */
  show(): void {
    this.#model.set(true);
  }

  /** Closes it. The element follows after the next render. */
  close(): void {
    this.#model.set(false);
  }

  /** Opens it if it is closed, and closes it if it is open. */
  toggle(): void {
    this.#model.set(!untracked(this.open));
  }

  #drive(): void {
    const open = this.open();
    if (open === this.#seen || !this.#isCurrent() || !this.#element.isConnected) return;
    const overlay = overlayOf(this.#element);
    this.#seen = open;
    if (!overlay || overlay.isOpen() === open) return;
    if (open) this.#opener = this.#element.ownerDocument.activeElement as HTMLElement | null;
    if (open) overlay.show(this.modal() ?? true);
    else overlay.hide();
    // A `beforetoggle` listener may have refused.
    this.#follow();
  }

  #follow(): void {
    const open = overlayOf(this.#element)?.isOpen() ?? this.#seen;
    // The events come late, so those for our own changes must not undo a newer one.
    if (open === this.#seen || !this.#isCurrent()) return;
    this.#seen = open;
    this.#zone.run(() => this.#model.set(open));
  }
}
