import type { AdkCondition, AdkSortKey } from '@adk/state';
import {
  isStatePart,
  sameJson,
  sameValue,
  type Filters,
  type StatePart,
} from '@adk/state/internal';

/** What a URL holds of one list. A part that is not kept in the URL is absent. */
export interface State {
  readonly page?: number;
  readonly limit?: number;
  readonly sort?: readonly AdkSortKey[];
  readonly search?: string;
  readonly filters?: Filters;
  readonly where?: AdkCondition | null;
  /** The `provideAdkState` values. Here `null` and `undefined` are values too. */
  readonly [part: StatePart]: unknown;
}

/** The names of the parts that differ. */
export function changedParts(a: State, b: State): (keyof State)[] {
  return (Object.keys(a) as (keyof State)[]).filter(
    (part) => !(isStatePart(part) ? sameValue : sameJson)(a[part], b[part]),
  );
}

/** The keys of the filters that differ, including those that only one side has. */
export function changedFilters(a: Filters = {}, b: Filters = {}): string[] {
  const [left, right] = [new Map(Object.entries(a)), new Map(Object.entries(b))];
  const keys = new Set([...left.keys(), ...right.keys()]);
  return [...keys].filter((key) => !sameJson(left.get(key), right.get(key)));
}

/** `target`, with the changes that led from `base` to `current` made to it as well. */
export function rebase(base: State, current: State, target: State): State {
  const parts = changedParts(current, base);
  if (!parts.length) return target;
  const keys = changedFilters(current.filters, base.filters);
  const filters = Object.fromEntries([
    ...Object.entries(target.filters ?? {}).filter(([key]) => !keys.includes(key)),
    ...Object.entries(current.filters ?? {}).filter(([key]) => keys.includes(key)),
  ]);
  return {
    ...target,
    ...Object.fromEntries(parts.map((part) => [part, current[part]])),
    // The change either set the page, or changed the rows so that the target's page no longer fits.
    page: current.page,
    filters: target.filters && filters,
  };
}
