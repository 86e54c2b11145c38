import { Directive, ErrorHandler, inject, input } from '@angular/core';
import { listen } from '@adk/state/internal';
import { AdkMutations } from '@adk/state/mutations';
import type { AdkSelectionValue } from '@adk/state/selection';
import { injectRequiredPiece } from '../required-piece';
import { AdkSelectionBar, type AdkBulkConfirm } from './selection-bar';

/**
 * Makes the same change to the selected rows. It belongs inside an `AdkSelectionBar`.
 *
 * ```html
 * <button [adkBulkUpdate]="{ completed: true }">Complete selected</button>
 * ```
 */
@Directive({
  selector: 'button[adkBulkUpdate]',
  exportAs: 'adkBulkUpdate',
  host: { type: 'button', '[attr.aria-disabled]': 'bar.disabled() || null' },
})
export class AdkBulkUpdate {
  /** The fields to set. */
  readonly changes = input.required<object>({ alias: 'adkBulkUpdate' });
  /** Asks before the write: `(count) => boolean`, or a promise of one. */
  readonly confirm = input<AdkBulkConfirm | null | undefined>(undefined, { alias: 'adkConfirm' });

  /** @docs-private */
  protected readonly bar = runOnClick('AdkBulkUpdate', this.confirm, (writes) => {
    const changes = this.changes();
    return (rows) => writes.updateMany(rows, changes);
  });
}

/**
 * Removes the selected rows. It belongs inside an `AdkSelectionBar`.
 *
 * ```html
 * <button adk-bulk-remove [adkConfirm]="ask">Delete</button>
 * ```
 */
@Directive({
  selector: 'button[adk-bulk-remove]',
  exportAs: 'adkBulkRemove',
  host: { type: 'button', '[attr.aria-disabled]': 'bar.disabled() || null' },
})
export class AdkBulkRemove {
  /** Asks before the write: `(count) => boolean`, or a promise of one. */
  readonly confirm = input<AdkBulkConfirm | null | undefined>(undefined, { alias: 'adkConfirm' });

  /** @docs-private */
  protected readonly bar = runOnClick(
    'AdkBulkRemove',
    this.confirm,
    (writes) => (rows) => writes.removeMany(rows),
  );
}

type Writes = Pick<AdkMutations<object>, 'updateMany' | 'removeMany'>;

/**
 * Has a click on the host run a write through the bar around it, and returns that bar. `prepare`
 * runs before the confirm, so that nothing which changes behind a dialog changes the write.
 */
function runOnClick(
  part: string,
  confirm: () => AdkBulkConfirm | null | undefined,
  prepare: (writes: Writes) => (rows: AdkSelectionValue) => unknown,
): AdkSelectionBar {
  const bar = inject(AdkSelectionBar, { optional: true });
  if (!bar) throw new Error(`${part}: there is no bar above it. Put it in <adk-selection-bar>.`);
  const errors = inject(ErrorHandler);
  const writes = injectRequiredPiece<AdkMutations<object>, keyof Writes>(
    { part, piece: 'AdkMutations' },
    AdkMutations,
    bar.for,
    { updateMany: undefined, removeMany: undefined },
  );
  listen('click', ({ detail }) => {
    // A quick server may have answered the first click of a double click already.
    if (detail > 1) return;
    bar.run(prepare(writes()), confirm()).catch((error) => errors.handleError(error));
  });
  return bar;
}
