/** A copy of `row` of the same class with `changes`, or `row` itself if it has them already. */
export function patched<T extends object>(row: T, changes: Partial<T>): T {
  const fields = Reflect.ownKeys(changes) as (keyof T)[];
  if (fields.every((field) => Object.is(row[field], changes[field]))) return row;
  return Object.setPrototypeOf({ ...row, ...changes }, Object.getPrototypeOf(row)) as T;
}
