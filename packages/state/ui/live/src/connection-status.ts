import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { AdkCollection } from '@adk/state/collection';
import { requiredPiece, say } from '@adk/state/internal';
import { AdkLive } from '@adk/state/live';
import { AdkKeepFocus, injectAdkPiece } from '@adk/state/ui/controls';
import { LIVE_LABELS } from './labels';

/**
 * Says whether `AdkLive` is connected. After a failure it offers to try again at once.
 *
 * ```html
 * <adk-connection-status />
 * ```
 */
@Component({
  selector: 'adk-connection-status',
  hostDirectives: [AdkKeepFocus],
  host: { '[attr.data-status]': 'live().status()' },
  template: `
    @let status = live().status();
    @if (status === 'connecting' || status === 'live') {
      <span>{{ say(labels[status]) }}</span>
    }
    <!-- Only a failure is announced, since each return to the tab connects anew. -->
    <span role="status">{{ failure() }}</span>
    @if (status === 'reconnecting' && say(labels.reconnect); as text) {
      <button type="button" (click)="live().reconnect()">{{ text }}</button>
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AdkConnectionStatus {
  /** The collection whose connection it shows, in place of the nearest one. */
  readonly for = input<AdkCollection<object> | null>(undefined, { alias: 'adkFor' });

  /** @internal */
  protected readonly live = requiredPiece(
    { part: 'AdkConnectionStatus', piece: 'AdkLive' },
    injectAdkPiece(AdkLive, this.for),
    { type: AdkLive, defaults: { status: 'idle', error: null, reconnect: undefined } },
  );
  /** @internal */
  protected readonly labels = LIVE_LABELS.inject();
  /** @internal */
  protected readonly say = say;
  /** @internal */
  protected readonly failure = computed(() => {
    const live = this.live();
    if (live.status() !== 'reconnecting') return '';
    return say(this.labels.reconnecting, { error: live.error() });
  });
}
