import { Directive, inject, input, linkedSignal, type WritableSignal } from '@angular/core';
import { adkPieceClass } from '@adk/state/collection';
import { injectIsCurrent, optionalBoolean } from '@adk/state/internal';
import type { AdkLoader } from '@adk/state/loader';
import { disableWhile } from './disabling';

/**
 * Disables its host and sets `aria-busy` while work is under way. The host keeps the focus.
 *
 * ```html
 * <button adk-busy [adkBusy]="saving()">Save</button>
 * ```
 */
@Directive({
  selector: '[adk-busy]',
  exportAs: 'adkBusy',
  host: { '[attr.aria-busy]': 'active() || null' },
})
export class AdkBusy {
  readonly #isCurrent = injectIsCurrent(this);
  readonly #loader = inject(adkPieceClass<AdkLoader>('AdkLoader'), { optional: true });

  /** The bound state. Read `busy` for the current one. */
  readonly busyInput = input(undefined, { alias: 'adkBusy', transform: optionalBoolean });
  /** Whether work is under way: as bound, or else whether the nearest `AdkLoader` is loading. */
  readonly busy: WritableSignal<boolean> = linkedSignal(
    () => this.busyInput() ?? this.#loader?.loading() ?? false,
  );

  constructor() {
    disableWhile(() => this.active());
  }

  /** @docs-private */
  protected active(): boolean {
    return this.#isCurrent() && this.busy();
  }
}
