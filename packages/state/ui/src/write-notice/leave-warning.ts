import { computed, DOCUMENT, effect, inject, Injectable } from '@angular/core';
import { ADK_WRITES } from '@adk/state/collection';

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
      () => writes.pending().length > 0 || writes.bulk().some((bulk) => !bulk.progress().done),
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
