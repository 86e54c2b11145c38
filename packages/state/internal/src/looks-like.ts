import { sameJson } from './filters';

/** Whether `row` has every value of `draft`, apart from the draft's temporary `id`. */
export function looksLike(row: object, draft: object, id?: unknown): boolean {
  return Object.entries(draft).every(
    ([field, value]) => value === id || sameJson(row[field as keyof object], value),
  );
}
