import { computed, Directive, input } from '@angular/core';
import type { ID } from '@adk/state';
import { ROW_LABEL, say } from '@adk/state/internal';
import { AdkSelection } from '@adk/state/selection';
import { driveCheckbox } from './checkbox';
import { nameHost } from './element';
import { injectPiece, injectShownIds } from './pieces';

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
  /** The selection to use in place of the nearest one. */
  readonly for = input<AdkSelection | null | undefined>(undefined, { alias: 'adkFor' });

  constructor() {
    const labels = ROW_LABEL.inject();
    const selection = injectPiece('AdkRowCheckbox', AdkSelection, 'AdkSelection', this.for);
    const shown = injectShownIds(selection, this.ids);
    nameHost(() => say(labels.selectRow, { label: this.label() }));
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
