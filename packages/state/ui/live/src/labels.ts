import type { Provider } from '@angular/core';
import type { AdkError } from '@adk/state';
import { checkLabels, defineDefaults, provideDefaults } from '@adk/state/internal';
import type { AdkLabel } from '@adk/state/ui/controls';

/** The texts about live changes, with their English defaults. An empty text turns one off. */
export interface AdkLiveLabels {
  /** Lets new rows in: "3 new rows". `number` is the count in the app's locale. */
  newRows?: AdkLabel<{ count: number; number: string }>;
  /** Stands on that button when rows may have moved or gone, and none is known to be new: "Show changes". */
  showChanges?: AdkLabel;
  /** Is announced once when the button appears: "The list has changes to show." */
  changesWaiting?: AdkLabel;
  /** While a connection is being made: "Connecting…". */
  connecting?: AdkLabel;
  /** While changes come in: "Live". */
  live?: AdkLabel;
  /** After a failure: "Reconnecting…" or, for a 401 or 403, "Live updates were refused. Sign in again." */
  reconnecting?: AdkLabel<{ error: AdkError | null }>;
  /** Connects without waiting for the next try: "Try now". */
  reconnect?: AdkLabel;
}

export const LIVE_LABELS = /* @__PURE__ */ defineDefaults<Required<AdkLiveLabels>>(
  'AdkLiveLabels',
  {
    newRows: ({ count, number }) => `${number} new ${count === 1 ? 'row' : 'rows'}`,
    showChanges: 'Show changes',
    changesWaiting: 'The list has changes to show.',
    connecting: 'Connecting…',
    live: 'Live',
    reconnecting: ({ error }) =>
      error?.status === 401 || error?.status === 403
        ? 'Live updates were refused. Sign in again.'
        : 'Reconnecting…',
    reconnect: 'Try now',
  },
);

/** Sets texts for the live parts below, over those of enclosing injectors. */
export function provideAdkLiveLabels(labels: AdkLiveLabels): Provider {
  checkLabels('provideAdkLiveLabels', labels);
  return provideDefaults(LIVE_LABELS, labels);
}
