import type { AdkError, AdkSource, AdkWriteOptions, ID } from '@adk/state';
import { readByIds } from './by-id';
import { conflictWith, overwrittenFields } from './conflicts';
import { sameJson } from './filters';
import { pick } from './patched';

/** What a guard needs to know of the rows. */
interface Rows<T> {
  /** The values that the row must still have. */
  expected(id: ID): Partial<T>;
  /** Whether one changed field refuses a whole update. Otherwise its other fields are written. */
  readonly allOrNothing?: boolean;
  /** The error, once, of a write that is being undone and may yet reach the server. */
  takeDoubt?(id: ID): AdkError | undefined;
  /** The row as some screen holds it, for a source that cannot read one. */
  known?(id: ID): T | undefined;
}

/** `next`, reading each row before it writes, so as not to overwrite what someone has changed since. */
export function guarded<T extends object>(next: AdkSource<T>, rows: Rows<T>): AdkSource<T> {
  // The write goes on if the screen is closed, so its read must too.
  const options = { keepAlive: true };
  const read = async (id: ID): Promise<T | undefined> =>
    next.getOne?.(id, options) ??
    (next.getMany ? (await readByIds(next, [id], options))[0] : rows.known?.(id));
  const builtOn = (before?: T, given?: AdkWriteOptions<T>): [AdkWriteOptions<T>?] =>
    next.supports?.versions ? [{ ...given, before }] : given ? [given] : [];
  return {
    ...next,
    async update(id, changes, given) {
      const current = await read(id);
      if (!current) return next.update!(id, changes, ...builtOn(undefined, given));
      const taken = overwrittenFields(current, rows.expected(id), changes);
      if (taken.length && rows.allOrNothing) throw conflictWith(current);
      const isDue = (name: string): boolean =>
        !taken.includes(name) &&
        !sameJson(current[name as keyof T] ?? null, changes[name as keyof T] ?? null);
      const due = pick(changes, isDue);
      const doubt = rows.takeDoubt?.(id);
      // The row looks undone only because that write has not arrived, so success would mislead.
      if (doubt && !Object.keys(due).length) throw doubt;
      const sent =
        Object.keys(due).length && (await next.update!(id, due, ...builtOn(current, given)));
      // A field that the row lacks was not sent, and must not look as if it had been.
      const unset = Object.fromEntries(Object.keys(changes).map((name) => [name, undefined]));
      const stored = { ...unset, ...current, ...due, ...(sent || undefined) };
      if (taken.length) throw conflictWith(stored);
      return stored;
    },
    async remove(id, given) {
      // A page that is closing cannot wait for a read. With versions, the check counts for more.
      if (given?.keepAlive && !next.supports?.versions) return next.remove!(id, given);
      const [current, expected] = [await read(id), rows.expected(id)];
      if (current && overwrittenFields(current, expected, expected).length)
        throw conflictWith(current);
      return next.remove!(id, ...builtOn(current, given));
    },
  };
}
