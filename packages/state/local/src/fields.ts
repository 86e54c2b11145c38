export { fieldReader } from '@adk/state/internal';

/** Whether `value` is `null`, `undefined`, `''`, `NaN` or an invalid date. */
export function isEmpty(value: unknown): boolean {
  if (typeof value === 'string') return value === '';
  if (value === null || value === undefined) return true;
  return Number.isNaN(value instanceof Date ? value.getTime() : value);
}

/** The member of `record` that is really its own, so that `constructor` is an ordinary key. */
export function own<V>(
  record: Readonly<Record<string, V>> | undefined,
  key: string,
): V | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}
