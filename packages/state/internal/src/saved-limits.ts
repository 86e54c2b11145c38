import type { AdkSortKey } from '@adk/state';
import type { Filters } from './filters';

/** The parts of a view that both a link and a storage entry hold. */
export interface SavedView {
  readonly limit?: number;
  readonly sort?: readonly AdkSortKey[];
  readonly search?: string;
  readonly filters?: Filters;
}

// Saved links and entries must keep opening, so these can be raised but never lowered.
const MAX_PAGE_SIZE = 1_000_000;
const MAX_SORT_KEYS = 100;
const MAX_FILTERS = 500;
const MAX_FILTER_VALUES = 50_000;
/** For the search, a field's name and each value of a filter. */
const MAX_TEXT_LENGTH = 10_000;

/** The first limit on links and storage that `view` exceeds, as a sentence; `null` if none. */
export function exceededLimit(view: SavedView): string | null {
  const { limit = 0, sort = [], search = '', filters = {} } = view;
  const keys = Object.keys(filters);
  const values = Object.values(filters).map((filter): unknown[] =>
    typeof filter === 'object' ? Object.values(filter) : [filter],
  );
  const texts = [search, ...sort.map(({ key }) => key), ...keys, ...values.flat()];
  const counts: [count: number, max: number, unit: string][] = [
    [limit, MAX_PAGE_SIZE, 'rows on a page'],
    [sort.length, MAX_SORT_KEYS, 'sort keys'],
    [keys.length, MAX_FILTERS, 'filters'],
    [longest(values), MAX_FILTER_VALUES, 'values in one filter'],
    [longest(texts.map(String)), MAX_TEXT_LENGTH, 'characters in one text'],
  ];
  return firstExceeded(counts);
}

/** The same for a `provideAdkState` value, which must be plain JSON data. */
export function exceededStateLimit(json: unknown): string | null {
  if (typeof json === 'string') return exceededLimit({ search: json });
  if (typeof json !== 'object' || json === null) return null;
  const members: unknown[] = Object.values(json);
  let problem = firstExceeded([
    [members.length, MAX_FILTER_VALUES, 'values in one array or object'],
  ]);
  for (const member of Array.isArray(json) ? members : [...Object.keys(json), ...members]) {
    problem ??= exceededStateLimit(member);
  }
  return problem;
}

function firstExceeded(counts: [count: number, max: number, unit: string][]): string | null {
  const [count, max, unit] = counts.find(([count, max]) => count > max) ?? [];
  return count ? `It has ${count} ${unit}, and the most is ${max}.` : null;
}

function longest(items: readonly { length: number }[]): number {
  return items.reduce<number>((most, { length }) => Math.max(most, length), 0);
}
