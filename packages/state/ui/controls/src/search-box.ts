import { Directive, effect, input } from '@angular/core';
import { injectElement, listen, say, setAttribute } from '@adk/state/internal';
import type { AdkFilter } from '@adk/state/filter';
import { nameHost } from './element';
import { LABELS } from './labels';
import { FILTER } from './piece-kinds';
import { injectPiece, toPiece, type AdkFor } from './pieces';

/**
 * Edits the search text. Text that an input method is still composing is not searched for.
 *
 * ```html
 * <input adk-search-box />
 * ```
 */
@Directive({
  selector: 'input[adk-search-box]',
  exportAs: 'adkSearchBox',
  host: { type: 'search' },
})
export class AdkSearchBox {
  /** The filter, or a collection that has one, to use in place of the nearest. */
  readonly for = input<AdkFilter | null | undefined, AdkFor<AdkFilter>>(undefined, {
    alias: 'adkFor',
    transform: toPiece(FILTER),
  });

  constructor() {
    const labels = LABELS.inject();
    const filter = injectPiece('AdkSearchBox', FILTER, this.for);
    const box = injectElement<HTMLInputElement>();
    let composing = false;
    const show = (): void => {
      const text = filter().search();
      setAttribute(box, 'data-empty', text ? null : '');
      // Writing the value ends a composition and moves the caret.
      if (composing) return;
      if (box.value !== text) box.value = text;
      // The attribute is what a server renders, and what a form's reset returns to.
      setAttribute(box, 'value', text);
    };
    const commit = (): void => {
      composing = false;
      filter().setSearch(box.value);
      show();
    };

    nameHost(() => say(labels.search));
    effect(show);
    listen('compositionstart', () => (composing = true));
    listen('compositionend', commit);
    listen('input', (event) => {
      // Prefer the event's own flag, so that a missed `compositionend` cannot block the box.
      composing = (event as Partial<InputEvent>).isComposing ?? composing;
      if (!composing) commit();
    });
  }
}
