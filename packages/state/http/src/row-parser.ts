import { AdkError, type AdkFields } from '@adk/state';
import { isDay, mapDateFields, parseRow, startOfDay, withPlainDays } from '@adk/state/internal';
import type { AdkHttpOptions } from './defaults';
import type { Transport } from './transport';

/** Checks and converts rows: first by `fields`, then by `parse`, and last by `schema`. */
export function rowParser<T>({ fields, parse, schema }: AdkHttpOptions<T>): Transport<T>['parsed'] {
  return (row, { status }, index) => {
    const invalid = (cause: unknown): AdkError => {
      const message = `The server sent an invalid row${index === undefined ? '' : ` at index ${index}`}.`;
      return new AdkError('invalid-reply', message, { status, cause });
    };
    try {
      row = withPlainDays(row, fields);
      if (parse) row = parse(row);
    } catch (cause) {
      throw invalid(cause);
    }
    if (!schema) return row as T;
    try {
      // `new Date('2025-03-31')` is midnight in UTC, which a user in America sees as the 30th.
      return withDates(parseRow(schema, row, { index, status }), fields, (date) => {
        const day = utcMidnight(date);
        return day ? startOfDay(day) : date;
      });
    } catch (cause) {
      throw cause instanceof AdkError ? cause : invalid(cause);
    }
  };
}

const shapes = /* @__PURE__ */ new WeakMap<object, WeakMap<object, object>>();

/** The `adkShape` of rows that pass through `parse` and `schema`: the same for the same two. */
export function shapeOf(parse: object | undefined, schema: object | undefined): object | undefined {
  if (!parse || !schema) return parse ?? schema;
  const after = shapes.get(parse) ?? new WeakMap<object, object>();
  shapes.set(parse, after);
  if (!after.has(schema)) after.set(schema, {});
  return after.get(schema);
}

/** `body` with each `Date` in a `date` field as the user's day. JSON would give the day in UTC. */
export function withDatesAsDays<B>(body: B, fields: AdkFields | undefined): B {
  return withDates(body, fields, (date) => {
    const local = new Date(+date - date.getTimezoneOffset() * 60_000);
    return utcMidnight(date) ?? local.toJSON()?.slice(0, 10) ?? null;
  });
}

/** The day that `date` begins in UTC, if it is exactly that moment. */
function utcMidnight(date: Date): string | undefined {
  const day = date.toJSON()?.replace('T00:00:00.000Z', '');
  return isDay(day) ? day : undefined;
}

function withDates<R>(row: R, fields: AdkFields | undefined, convert: (date: Date) => unknown): R {
  return mapDateFields(row, fields, (value) => (value instanceof Date ? convert(value) : value));
}
