import type { AdkFields, AdkSortKey } from '@adk/state';
import { fieldOf, fieldReader, isEmpty } from '@adk/state/internal';
import type { Row } from './options';

/** How the source's rows differ from the local view's, as a sentence; `null` if they agree. */
export function difference(
  got: readonly Row[],
  wanted: readonly Row[],
  sort: readonly AdkSortKey[],
  fields: AdkFields,
): string | null {
  const missing = notIn(got, wanted);
  const extra = notIn(wanted, got);
  if (missing.length || extra.length) {
    return [
      `The source gave ${got.length} rows, and the local view ${wanted.length}.`,
      ...missing.slice(0, 3).map((row) => `Missing: ${JSON.stringify(row)}`),
      ...extra.slice(0, 3).map((row) => `Extra: ${JSON.stringify(row)}`),
    ].join('\n');
  }
  const [gotOrder, wantedOrder] = [got, wanted].map((rows) => sortValues(rows, sort, fields));
  const at = gotOrder.findIndex((values, index) => values !== wantedOrder[index]);
  return at < 0
    ? null
    : `The source has ${gotOrder[at]} where the local view has ${wantedOrder[at]}.`;
}

/** A value of a field in one spelling, whichever the server chose. */
export function spelling(value: unknown, key: string, fields: AdkFields): string | null {
  if (isEmpty(value)) return null;
  const type = fieldOf(fields, key)?.type;
  if (type === 'date' || type === 'timestamp') return new Date(value as string).toJSON();
  return type === 'number' || type === 'boolean' ? `${Number(value)}` : `${value}`;
}

/** Those of `rows` whose ids `others` lacks. */
function notIn(others: readonly Row[], rows: readonly Row[]): Row[] {
  const ids = new Set(others.map(({ id }) => `${id}`));
  return rows.filter(({ id }) => !ids.has(`${id}`));
}

/**
 * The sorted values of the rows whose place every server agrees on. Ties may come in any order, and
 * each database has its own place for `null`, capitals, digits and signs.
 */
function sortValues(
  rows: readonly Row[],
  sort: readonly AdkSortKey[],
  fields: AdkFields,
): string[] {
  const isCommon = (value: string | null, index: number): boolean =>
    value !== null && (fieldOf(fields, sort[index].key)?.type !== 'text' || /^[a-z]+$/.test(value));
  return rows
    .map((row) => sort.map(({ key }) => spelling(fieldReader(key)(row), key, fields)))
    .filter((values) => values.every(isCommon))
    .map((values) => JSON.stringify(values));
}
