import type { AdkQuery } from '@adk/state';

/** Joins parts of a query, the later winning, and leaves out whatever is empty. */
export function mergeQueries(parts: readonly AdkQuery[]): AdkQuery {
  const sort = parts.flatMap((part) => part.sort ?? []);
  const search = parts.findLast((part) => part.search?.trim())?.search;
  const filters = parts.flatMap((part) => Object.entries(part.filters ?? {}));
  const params = parts
    .flatMap((part) => Object.entries(part.params ?? {}))
    .filter(([, value]) => value !== undefined && value !== null);
  return {
    ...(sort.length > 0 && { sort }),
    ...(search && { search }),
    ...(filters.length > 0 && { filters: Object.fromEntries(filters) }),
    ...(params.length > 0 && { params: Object.fromEntries(params) }),
  };
}
