import type { AdkFields } from '@adk/state';
import { isObject } from './checks';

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
