/** The value at a dotted path, or `undefined`. */
export function fieldOf(row: unknown, path: string): unknown {
  return path
    .split('.')
    .reduce((value, key) => (Object(value) as Record<string, unknown>)[key], row);
}

/** Orders two values as JavaScript's `<` does, which both servers rely on. `NaN` if it cannot. */
export function looseOrder(a: unknown, b: unknown): number {
  const [x, y] = [a, b] as [number, number];
  if (x < y) return -1;
  if (x > y) return 1;
  return x <= y ? 0 : NaN;
}

/** A stable sort by several paths, each with 1 for ascending or -1 for descending. */
export function sortRows<T>(
  rows: readonly T[],
  keys: readonly (readonly [path: string, sign: number])[],
  compare: (a: unknown, b: unknown) => number,
): T[] {
  return [...rows].sort((a, b) =>
    keys.reduce(
      (order, [path, sign]) => order || sign * compare(fieldOf(a, path), fieldOf(b, path)),
      0,
    ),
  );
}
