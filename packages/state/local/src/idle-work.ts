import { DestroyRef, effect, inject, NgZone, untracked } from '@angular/core';
import { attempt } from '@adk/state/internal';

/** The most to do in one go. A browser offers up to 50 ms, and a key may be pressed meanwhile. */
const SLICE_MS = 8;

/**
 * Takes steps while the browser has nothing else to do, until `step` returns false. It starts again
 * whenever `wanted` returns true, which it tracks. The work must be optional, since a server and
 * some browsers have no idle callbacks. Needs an injection context.
 */
export function workWhenIdle(wanted: () => boolean, step: () => boolean): void {
  if (typeof requestIdleCallback !== 'function') return;
  const zone = inject(NgZone);
  let request = 0;

  const run = (deadline: IdleDeadline): void => {
    request = 0;
    const end = performance.now() + Math.min(SLICE_MS, deadline.timeRemaining());
    // A comparator that throws here throws again for whoever reads the rows.
    while (attempt(() => untracked(() => wanted() && step()))) {
      if (performance.now() >= end) return schedule();
    }
  };
  const schedule = (): void => {
    request ||= zone.runOutsideAngular(() => requestIdleCallback(run));
  };

  effect(() => void (attempt(wanted) && schedule()));
  inject(DestroyRef).onDestroy(() => request && cancelIdleCallback(request));
}
