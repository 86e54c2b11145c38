import type { AdkQuery, AdkRange } from '@adk/state';
import { dayAfter, isDay, isObject, startOfDay } from '@adk/state/internal';

/** `query` with each day that bounds one of `fields` as the user's first or last moment of it. */
export function withWholeDays(query: AdkQuery, fields: readonly string[] = []): AdkQuery {
  for (const key of fields) {
    const filter = query.filters?.[key];
    if (!isObject(filter)) continue;
    const range: { -readonly [K in keyof AdkRange]: AdkRange[K] } = { ...filter };
    const next = dayAfter(range.max);
    if (isDay(range.min)) range.min = startOfDay(range.min).toJSON();
    // Databases count microseconds.
    if (next) range.max = new Date(+startOfDay(next) - 1).toJSON().replace('Z', '999Z');
    query = { ...query, filters: { ...query.filters, [key]: range } };
  }
  return query;
}
