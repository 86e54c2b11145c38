import type { Provider } from '@angular/core';
import { checkLabels, defineDefaults, isTempId, provideDefaults } from '@adk/state/internal';
import type { AdkOutboxWrite } from '@adk/state/offline';
import type { AdkLabel } from '@adk/state/ui/controls';

/** The texts of `AdkOutboxNotice`, with their English defaults. `number` is `count` as the locale writes it. */
export interface AdkOutboxLabels {
  /** "You are offline." */
  offline?: AdkLabel;
  /** Stands for that when the browser has a network: "The server is not available." */
  unreachable?: AdkLabel;
  /** "Sign in again to send your changes." */
  signedOut?: AdkLabel;
  /** "2 changes are waiting." */
  waiting?: AdkLabel<{ count: number; number: string }>;
  /** For refusals that no write notice in this tab can show: "1 change was refused." */
  refused?: AdkLabel<{ count: number; number: string }>;
  /** "These rows are from 1/3/26, 9:41 AM." */
  oldRows?: AdkLabel<{ time: string }>;
  /** Says that storage is full, unavailable, or holds writes from a newer release. */
  storageProblem?: AdkLabel<{ problem: 'full' | 'unavailable' | 'unreadable' }>;
  /** Tries to send at once: "Try now". */
  tryNow?: AdkLabel;
  /** Opens the list of writes: "Show changes". */
  showWrites?: AdkLabel;
  /** One of those: "Change “Quince”: price". */
  write?: AdkLabel<{ write: AdkOutboxWrite; name: string | undefined }>;
  /** Ends a long list: "and 80 more". */
  moreWrites?: AdkLabel<{ count: number; number: string }>;
  /** Deletes a write: "Discard". */
  discard?: AdkLabel;
}

const VERBS = { create: 'Add', update: 'Change', remove: 'Delete' };
const PROBLEMS = {
  full: 'This browser’s storage is full. Keep this page open until your changes are sent.',
  unavailable: 'This browser cannot store changes. Keep this page open until they are sent.',
  unreadable: 'Some changes were made in a newer version of this app. Reload to send them.',
};

export const LABELS = /* @__PURE__ */ defineDefaults<Required<AdkOutboxLabels>>('AdkOutboxLabels', {
  offline: 'You are offline.',
  unreachable: 'The server is not available.',
  signedOut: 'Sign in again to send your changes.',
  waiting: ({ count, number }) =>
    count === 1 ? '1 change is waiting.' : `${number} changes are waiting.`,
  refused: ({ count, number }) =>
    count === 1 ? '1 change was refused.' : `${number} changes were refused.`,
  oldRows: ({ time }) => `These rows are from ${time}.`,
  storageProblem: ({ problem }) => PROBLEMS[problem],
  tryNow: 'Try now',
  showWrites: 'Show changes',
  write: ({ write: { operation, rowId, changes, error }, name }) => {
    const fields = operation === 'update' ? `: ${Object.keys(changes).join(', ')}` : '';
    const row = name ? `“${name}”` : isTempId(rowId) ? 'the new row' : `row ${rowId}`;
    return `${VERBS[operation]} ${row}${fields}${error ? `. ${error.message}` : ''}`;
  },
  moreWrites: ({ number }) => `and ${number} more`,
  discard: 'Discard',
});

/** Sets texts for every `AdkOutboxNotice` below, over those of enclosing injectors. */
export function provideAdkOutboxLabels(labels: AdkOutboxLabels): Provider {
  checkLabels('provideAdkOutboxLabels', labels);
  return provideDefaults(LABELS, labels);
}
