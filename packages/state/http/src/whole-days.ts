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

/**
 * `row` with a day in each `date` field. A server that has no type for days sends midnight in UTC,
 * which west of Greenwich would show, and be filtered, as the day before.
 */
export function withPlainDays(row: unknown, fields: AdkFields = {}): unknown {
  for (const key in fields) if (fields[key].startsWith('date')) row = dayAt(row, key.split('.'));
  return row;
}

function dayAt(value: unknown, [name, ...rest]: string[]): unknown {
  if (typeof value === 'string' && !name) return value.replace(/T00:00:00(\.0+)?Z$/, '');
  return isObject(value) && name in value ? { ...value, [name]: dayAt(value[name], rest) } : value;
}
