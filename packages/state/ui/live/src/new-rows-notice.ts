import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  LOCALE_ID,
} from '@angular/core';
import type { AdkCollection } from '@adk/state/collection';
import { numberFormatFor, requiredPiece, say } from '@adk/state/internal';
import { AdkNewRows } from '@adk/state/live';
import { AdkKeepFocus, injectAdkPiece } from '@adk/state/ui/controls';
import { LIVE_LABELS } from './labels';

/**
 * A button such as "3 new rows", which lets in what `AdkNewRows` holds back.
 *
 * ```html
 * <adk-new-rows-notice />
 * ```
 */
@Component({
  selector: 'adk-new-rows-notice',
  hostDirectives: [AdkKeepFocus],
  template: `
    @let waiting = rows().waiting();
    <!-- The count stays out of it, or a screen reader would speak with every change. -->
    <span role="status" [style]="unseen">{{ waiting ? say(labels.changesWaiting) : '' }}</span>
    @if (waiting && text()) {
      <button type="button" (click)="rows().show()">{{ text() }}</button>
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AdkNewRowsNotice {
  /** The collection whose rows wait, in place of the nearest one. */
  readonly for = input<AdkCollection<object> | null>(undefined, { alias: 'adkFor' });

  readonly #numbers = numberFormatFor(inject(LOCALE_ID));

  /** @internal */
  protected readonly rows = requiredPiece(
    { part: 'AdkNewRowsNotice', piece: 'AdkNewRows' },
    injectAdkPiece(AdkNewRows, this.for),
    { type: AdkNewRows, defaults: { count: 0, waiting: false, show: undefined } },
  );
  /** @internal */
  protected readonly labels = LIVE_LABELS.inject();
  /** @internal */
  protected readonly say = say;
  /** @internal */
  protected readonly unseen = {
    position: 'absolute',
    width: '1px',
    height: '1px',
    overflow: 'hidden',
    'clip-path': 'inset(50%)',
  };
  /** @internal */
  protected readonly text = computed(() => {
    const count = this.rows().count();
    if (!count) return say(this.labels.showChanges);
    return say(this.labels.newRows, { count, number: this.#numbers.format(count) });
  });
}
