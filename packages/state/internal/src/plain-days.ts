import type { AdkFields } from '@adk/state';
import { isObject } from './checks';
import { patched } from './patched';

/**
 * `row` with a day in each `date` field. A server that has no type for days sends midnight in UTC,
 * which west of Greenwich would show, and be filtered, as the day before.
 */
export function withPlainDays(row: unknown, fields?: AdkFields): unknown {
  return mapDateFields(row, fields, (value) =>
    typeof value === 'string' ? value.replace(/T00:00:00(\.0+)?Z$/, '') : value,
  );
}

/** `row` with the value of each `date` field converted. It is copied only where that changes it. */
export function mapDateFields<R>(
  row: R,
  fields: AdkFields = {},
  convert: (value: unknown) => unknown,
): R {
  const at = (value: unknown, [name, ...rest]: string[]): unknown => {
    if (!name) return convert(value);
    return isObject(value) && name in value
      ? patched(value, { [name]: at(value[name], rest) })
      : value;
  };
  for (const key in fields) if (fields[key].startsWith('date')) row = at(row, key.split('.')) as R;
  return row;
}
