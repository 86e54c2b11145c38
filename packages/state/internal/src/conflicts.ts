import { AdkError } from '@adk/state';
import { sameJson } from './filters';

/** The error for a write over someone else's change, which has left the row as `current`. */
export function conflictWith(current: unknown): AdkError {
  return new AdkError('conflict', 'Someone else has changed this row.', { current });
}

/** The fields of `changes` in which `current` has a third value: neither the `seen` nor the new one. */
export function overwrittenFields<T extends object>(
  current: T,
  seen: Partial<T>,
  changes: Partial<T>,
): string[] {
  // A server may leave out a field that is null.
  const differs = (other: Partial<T>, field: keyof T): boolean =>
    !sameJson(current[field] ?? null, other[field] ?? null);
  return (Object.keys(changes) as (keyof T & string)[]).filter(
    (field) => field in seen && differs(seen, field) && differs(changes, field),
  );
}
