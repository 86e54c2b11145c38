import { computed, Directive, input } from '@angular/core';
import type { ID } from '@adk/state';
import { say } from '@adk/state/internal';
import type { AdkSelection } from '@adk/state/selection';
import { driveCheckbox } from './checkbox';
import { nameHost } from './element';
import { LABELS } from './labels';
import { SELECTION } from './piece-kinds';
import { injectPiece, injectShownIds, toPiece, type AdkFor } from './pieces';

const STATES = { all: 'checked', some: 'mixed', none: 'unchecked' } as const;

/**
 * Selects or deselects the rows on screen, and is mixed while only some of them are selected.
 *
 * ```html
 * <input type="checkbox" adk-header-checkbox />
 * ```
 */
@Directive({
  selector: 'input[adk-header-checkbox]',
  exportAs: 'adkHeaderCheckbox',
  host: { type: 'checkbox' },
})
export class AdkHeaderCheckbox {
  /** The ids that it stands for. The default is the local view's, or else the list's. */
  readonly ids = input<readonly ID[] | null | undefined>(undefined, { alias: 'adkIds' });
  /** The selection, or a collection that has one, to use in place of the nearest. */
  readonly for = input<AdkSelection | null | undefined, AdkFor<AdkSelection>>(undefined, {
    alias: 'adkFor',
    transform: toPiece(SELECTION),
  });

  constructor() {
    const labels = LABELS.inject();
    const selection = injectPiece('AdkHeaderCheckbox', SELECTION, this.for);
    const shown = injectShownIds(this.for, this.ids);
    const selectable = computed(() => {
      const [piece, ids] = [selection(), shown()];
      if (ids) return ids.filter((id) => piece.selectable(id));
      throw new Error(
        'AdkHeaderCheckbox: there is no AdkList for its selection. Add one, or bind [adkIds].',
      );
    });
    const state = computed(() => STATES[selection().coverage(selectable())]);
    nameHost(() => say(labels.selectAll));
    driveCheckbox(
      state,
      () => !selectable().length || !selection().multiple(),
      () => {
        if (state() !== 'checked') selection().selectMany(selectable());
        // Unticking only this page would leave every unseen row selected.
        else if (selection().value().all) selection().clear();
        else selection().deselectMany(selectable());
      },
    );
  }
}
