import { computed, DOCUMENT, effect, inject, Injectable } from '@angular/core';
import { ADK_WRITES, type AdkWrite } from '@adk/state/collection';

/**
 * Whether closing the page would lose the write. A stored one is sent later, and a held removal is
 * sent by what holds it.
 */
export function isSaving({ held, outbox, operation }: AdkWrite<object>): boolean {
  return !outbox && (!held || operation !== 'remove');
}

/**
 * Has the browser ask before the page is closed or reloaded with writes unanswered. It belongs to
 * the app, because those writes outlive the screen whose notice asked for it.
 */
@Injectable({ providedIn: 'root' })
export class LeaveWarning {
  constructor() {
    const window = inject(DOCUMENT).defaultView;
    const writes = inject(ADK_WRITES);
    const busy = computed(
      () =>
        writes.pending().some(isSaving) ||
        // Until its rows are listed, a bulk write has nothing among the pending ones.
        writes.bulk().some(({ progress }) => !progress().done && progress().total === null),
    );
    const warn = (event: Event): void => event.preventDefault();
    // Some browsers do not keep a page for Back and Forward while it has this listener.
    effect((onCleanup) => {
      if (!busy()) return;
      window?.addEventListener('beforeunload', warn);
      onCleanup(() => window?.removeEventListener('beforeunload', warn));
    });
  }
}
