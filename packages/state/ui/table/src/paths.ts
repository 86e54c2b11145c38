import { fieldReader } from '@adk/state/internal';

/** The top-level change that puts `value` at `path` and keeps everything beside it. */
export function changesAt(row: unknown, path: readonly string[], value: unknown): object {
  const [name, ...rest] = path;
  if (!rest.length) return { [name]: value };
  const inner = fieldReader(name)(row);
  const changes = changesAt(inner, rest, value);
  if (typeof inner !== 'object' || inner === null) return { [name]: changes };
  if (Array.isArray(inner)) return { [name]: Object.assign([...inner], changes) };
  return { [name]: Object.setPrototypeOf({ ...inner, ...changes }, Object.getPrototypeOf(inner)) };
}
