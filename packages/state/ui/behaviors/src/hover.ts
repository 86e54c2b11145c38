import { Directive, output, signal, untracked, type Signal } from '@angular/core';
import { injectIsCurrent } from '@adk/state/internal';

/**
 * Tracks whether a mouse or a pen is over its host. A finger does not hover.
 *
 * ```html
 * <li adk-hover #hover="adkHover">{{ hover.hovered() ? 'Open' : '' }}</li>
 * ```
 */
@Directive({
  selector: '[adk-hover]',
  exportAs: 'adkHover',
  host: {
    '[attr.data-hover]': 'hovered() ? "" : null',
    '(pointerenter)': 'track($event)',
    '(pointerleave)': 'track($event)',
  },
})
export class AdkHover {
  readonly #isCurrent = injectIsCurrent(this);
  readonly #hovered = signal(false);

  /** Whether the pointer is over the host or anything in it. */
  readonly hovered: Signal<boolean> = this.#hovered.asReadonly();
  /** Emits when the pointer comes or goes. */
  readonly hoveredChange = output<boolean>({ alias: 'adkHoverChange' });

  /** @docs-private */
  protected track({ type, pointerType }: PointerEvent): void {
    const hovered = type === 'pointerenter';
    if (!this.#isCurrent() || pointerType === 'touch') return;
    if (hovered === untracked(this.#hovered)) return;
    this.#hovered.set(hovered);
    this.hoveredChange.emit(hovered);
  }
}
