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
  let cancel: (() => void) | undefined;

  const run = (idle: IdleDeadline): void => {
    cancel = undefined;
    const end = performance.now() + Math.min(SLICE_MS, idle.timeRemaining());
    // A comparator that throws here throws again for whoever reads the rows.
    while (attempt(() => untracked(() => wanted() && step()))) {
      if (performance.now() < end) continue;
      if (!idle.timeRemaining()) return request();
      // Another request would wait for the next idle period, and leave the rest of this one unused.
      const timer = setTimeout(run, 0, idle);
      cancel = () => clearTimeout(timer);
      return;
    }
  };
  const request = (): void => {
    const id = zone.runOutsideAngular(() => requestIdleCallback(run));
    cancel = () => cancelIdleCallback(id);
  };

  effect(() => {
    if (attempt(wanted) && !cancel) request();
  });
  inject(DestroyRef).onDestroy(() => cancel?.());
}
