import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { AdkCollection } from '@adk/state/collection';
import { say } from '@adk/state/internal';
import { AdkLive } from '@adk/state/live';
import { AdkKeepFocus } from '@adk/state/ui/controls';
import { LIVE_LABELS } from './labels';
import { injectPiece } from './piece';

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
  protected readonly live = injectPiece(
    AdkLive,
    { status: 'idle', error: null, reconnect: undefined },
    this.for,
    'AdkConnectionStatus: there is no AdkLive',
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
