/** The value at `path`, or `undefined`. What every object inherits is not a field. */
export function valueAt(row: unknown, path: readonly string[]): unknown {
  let value = row;
  for (const name of path) {
    if (typeof value !== 'object' || value === null) return undefined;
    value = name === '__proto__' ? undefined : (value as Record<string, unknown>)[name];
  }
  return typeof value === 'function' ? undefined : value;
}

/** The top-level change that puts `value` at `path` and keeps everything beside it. */
export function changesAt(row: unknown, path: readonly string[], value: unknown): object {
  const [name, ...rest] = path;
  if (!rest.length) return { [name]: value };
  const inner = valueAt(row, [name]);
  const changes = changesAt(inner, rest, value);
  if (typeof inner !== 'object' || inner === null) return { [name]: changes };
  if (Array.isArray(inner)) return { [name]: Object.assign([...inner], changes) };
  return { [name]: Object.setPrototypeOf({ ...inner, ...changes }, Object.getPrototypeOf(inner)) };
}
