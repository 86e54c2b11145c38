import { AdkError, type ID } from '@adk/state';

/** Whether `value` is a number so large that parsing JSON may have rounded another one to it. */
export function isUnsafeInteger(value: unknown): value is number {
  return Number.isInteger(value) && !Number.isSafeInteger(value);
}

/**
 * Throws an `invalid-reply` if the id of a row from a source may have been rounded, since it could
 * then address another row. Call it before rows enter a list. A row without an id ends the check:
 * the list refuses that one itself.
 *
 * @param list The `AdkList` that knows the ids. A test's mock may lack `idOf`.
 */
export function checkExactIds<T>(rows: readonly T[], list: { idOf?(row: T): ID }): void {
  let rounded: ID | undefined;
  try {
    rounded = rows.map((row) => roundedId(row, list)).find(Boolean);
  } catch {
    return;
  }
  if (!rounded) return;
  const message = `The id ${rounded} is too large to be read exactly. The server must send such ids as text.`;
  throw new AdkError('invalid-reply', message);
}

function roundedId<T>(row: T, list: { idOf?(row: T): ID }): ID | undefined {
  const id = list.idOf?.(row);
  if (typeof id !== 'string') return isUnsafeInteger(id) ? id : undefined;
  if (!/\d{16}/.test(id)) return undefined;
  // An `idOf` may turn a rounded number into text. If so, the id changes along with that field.
  const usesRounded = Object.entries(row as object).some(
    ([field, value]) =>
      isUnsafeInteger(value) &&
      list.idOf?.(Object.create(row as object, { [field]: { value: 1 } })) !== id,
  );
  return usesRounded ? id : undefined;
}
