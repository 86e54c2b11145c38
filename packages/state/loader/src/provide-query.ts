import { computed, type Provider } from '@angular/core';
import type { AdkQuery } from '@adk/state';
import { provideAdkHook } from '@adk/state/collection';
import { cleanFilters } from '@adk/state/internal';

/** What a team's own piece adds to the query. */
export type AdkQueryPart = Pick<AdkQuery, 'filters' | 'params'>;

/**
 * Adds to every query of the element that lists it in `providers`. Its filters win over a user's
 * on the same field, and a change counts as a change of filter.
 *
 * @param factory Runs once per element, in an injection context. It returns a function that may
 * read signals.
 */
export function provideAdkQuery(factory: () => () => AdkQueryPart): Provider {
  return provideAdkHook('extendQuery', () => {
    const part = factory();
    const added = computed(() => cleaned(part()));
    return (query) => extended(query, added());
  });
}

/** `part` without its empty filters and parameters. */
function cleaned({ filters = {}, params }: AdkQueryPart): AdkQueryPart {
  const given = Object.entries(params ?? {}).filter(
    ([, value]) => value !== undefined && value !== null,
  );
  return { filters: cleanFilters('provideAdkQuery', filters), params: Object.fromEntries(given) };
}

/** `query` with `part` laid over it. It gains no empty member. */
function extended(query: AdkQuery, part: AdkQueryPart): AdkQuery {
  const filters = { ...query.filters, ...part.filters };
  const params = { ...query.params, ...part.params };
  return {
    ...query,
    ...(Object.keys(filters).length > 0 && { filters }),
    ...(Object.keys(params).length > 0 && { params }),
  };
}
