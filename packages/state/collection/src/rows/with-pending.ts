import { inject } from '@angular/core';
import type { ID, Identifiable } from '@adk/state';
import { injectListSync } from './list-sync';
import { RESOURCES, type PendingRow } from './resources';

/**
 * Gives a function that lays the unanswered writes to `id` over `row`, and returns `undefined` while
 * that is being removed. It reads signals, and does not bring the write queue into a bundle.
 */
export function injectAdkWithPending<T extends object = Identifiable>(): (
  id: ID,
  row: T | undefined,
) => T | undefined {
  const screen = injectListSync<T>();
  const { pending, pendingChanges } = inject(RESOURCES);
  return (id, row) => {
    pendingChanges.track();
    const writes = pending.get(screen.resource())?.get(`${id}`) as PendingRow<T> | undefined;
    if (!writes) return row;
    const confirmed = writes.removing ? undefined : (row ?? writes.draft?.row);
    return confirmed && writes.patch(confirmed);
  };
}
