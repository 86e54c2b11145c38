export { fieldReader, isEmpty } from '@adk/state/internal';

/** The member of `record` that is really its own, so that `constructor` is an ordinary key. */
export function own<V>(
  record: Readonly<Record<string, V>> | undefined,
  key: string,
): V | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}
