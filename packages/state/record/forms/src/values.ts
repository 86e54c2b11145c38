import { isObject, patched } from '@adk/state/internal';

/** The names that lead to a member of a row. */
export type Path = readonly string[];

/** The member of `row` at `path`; `undefined` if any step is missing. */
export function valueAt(row: unknown, path: Path): unknown {
  return path.reduce((value, name) => (isObject(value) ? value[name] : undefined), row);
}

/** A copy of `row` with `value` at `path`. Every other member stays. */
export function withValueAt(row: unknown, [name, ...rest]: Path, value: unknown): unknown {
  if (name === undefined) return value;
  const object: Record<string, unknown> = isObject(row) ? row : {};
  return patched(object, { [name]: withValueAt(object[name], rest, value) });
}

/**
 * Whether a user would call two values the same. `null`, `''` and a missing value are; so are a
 * number or a date and its text, and objects whose members come in another order.
 */
export function sameToUser(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => sameToUser(item, b[index]));
  }
  if (a instanceof Date || b instanceof Date) return timeOf(a) === timeOf(b);
  if (isObject(a) && isObject(b)) {
    const names = Object.keys({ ...a, ...b });
    // A `File` or a `Map` has no members to compare.
    if (!names.length) return Object.prototype.toString.call(a) === '[object Object]';
    return names.every((name) => sameToUser(a[name], b[name]));
  }
  const [one, other] = [a ?? '', b ?? ''];
  return typeof one !== 'object' && typeof other !== 'object' && `${one}` === `${other}`;
}

function timeOf(value: unknown): number {
  return value instanceof Date || typeof value === 'string' ? new Date(value).getTime() : NaN;
}
