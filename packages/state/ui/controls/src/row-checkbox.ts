import { computed, Directive, input } from '@angular/core';
import type { ID } from '@adk/state';
import type { AdkSelection } from '@adk/state/selection';
import { driveCheckbox } from './checkbox';
import { nameHost } from './element';
import { injectAdkRowLabel } from './labels';
import { SELECTION } from './piece-kinds';
import { injectPiece, injectShownIds, toPiece, type AdkFor } from './pieces';

/**
 * Selects one row or, with Shift, the rows from the last one ticked to this one.
 *
 * ```html
 * <input type="checkbox" adk-row-checkbox [adkId]="row.id" [adkLabel]="row.name" />
 * ```
 */
@Directive({
  selector: 'input[adk-row-checkbox]',
  exportAs: 'adkRowCheckbox',
  host: { type: 'checkbox' },
})
export class AdkRowCheckbox {
  /** The row's id. */
  readonly id = input.required<ID>({ alias: 'adkId' });
  /** The row's name, for a label such as "Select Quince". */
  readonly label = input<string | undefined>(undefined, { alias: 'adkLabel' });
  /** The ids that a range runs over. The default is the local view's, or else the list's. */
  readonly ids = input<readonly ID[] | null | undefined>(undefined, { alias: 'adkIds' });
  /** The selection, or a collection that has one, to use in place of the nearest. */
  readonly for = input<AdkSelection | null | undefined, AdkFor<AdkSelection>>(undefined, {
    alias: 'adkFor',
    transform: toPiece(SELECTION),
  });

  constructor() {
    const rowLabel = injectAdkRowLabel();
    const selection = injectPiece('AdkRowCheckbox', SELECTION, this.for);
    const shown = injectShownIds(this.for, this.ids);
    nameHost(() => rowLabel(this.label()));
    driveCheckbox(
      computed(() => (selection().selected(this.id()) ? 'checked' : 'unchecked')),
      () => !selection().selectable(this.id()),
      (shift) => {
        const ids = shift ? shown() : null;
        if (ids) selection().selectRange(this.id(), ids);
        else selection().toggle(this.id());
      },
    );
  }
}
