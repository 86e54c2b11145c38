import type { AdkFields, AdkQuery, AdkRange } from '@adk/state';
import { dayAfter, fieldOf, isDay, isObject, startOfDay } from '@adk/state/internal';

/** `query` with each day that bounds a `timestamp` field as the user's first or last moment of it. */
export function withWholeDays(query: AdkQuery, fields?: AdkFields): AdkQuery {
  for (const [key, filter] of Object.entries(query.filters ?? {})) {
    if (!isObject(filter) || fieldOf(fields, key)?.type !== 'timestamp') continue;
    const range: { -readonly [K in keyof AdkRange]: AdkRange[K] } = { ...filter };
    const next = dayAfter(range.max);
    if (isDay(range.min)) range.min = startOfDay(range.min).toJSON();
    // Databases count microseconds.
    if (next) range.max = new Date(+startOfDay(next) - 1).toJSON().replace('Z', '999Z');
    query = { ...query, filters: { ...query.filters, [key]: range } };
  }
  return query;
}
