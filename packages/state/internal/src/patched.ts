/** A copy of `row` of the same class with `changes`, or `row` itself if it has them already. */
export function patched<T extends object>(row: T, changes: Partial<T>): T {
  const fields = Reflect.ownKeys(changes) as (keyof T)[];
  if (fields.every((field) => Object.is(row[field], changes[field]))) return row;
  return Object.setPrototypeOf({ ...row, ...changes }, Object.getPrototypeOf(row)) as T;
}

/** The members of `object` whose names pass `test`. */
export function pick<T extends object>(object: T, test: (name: string) => boolean): Partial<T> {
  return Object.fromEntries(Object.entries(object).filter(([name]) => test(name))) as Partial<T>;
}
