import type { AdkFilterValue, AdkRange } from '@adk/state';

export function isRange(value: AdkFilterValue): value is AdkRange {
  return typeof value === 'object' && !Array.isArray(value);
}

/** Whether two filters ask for the same rows. `5`, `'5'` and `[5]` do, as a link may give any of them. */
export function sameFilter(a: AdkFilterValue | undefined, b: AdkFilterValue | undefined): boolean {
  return spell(a) === spell(b);
}

/** What the `filterOther` label needs to know of a filter. */
export function factsOf(value: AdkFilterValue): { value: string } | { min?: string; max?: string } {
  if (!isRange(value)) return { value: [value].flat().join(', ') };
  return { min: value.min?.toString(), max: value.max?.toString() };
}

function spell(value: AdkFilterValue | undefined): string {
  if (value === undefined) return '';
  return JSON.stringify(isRange(value) ? factsOf(value) : [value].flat().map(String).sort());
}
