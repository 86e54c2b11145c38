import { AdkError, type AdkSource, type ID } from '@adk/state';
import {
  checkExactIds,
  findId,
  idFieldOf,
  isObject,
  isTempId,
  pick,
  sameJson,
} from '@adk/state/internal';
import type { TempIds } from './temp-ids';
import { readAndFindCopy, type Copy } from './unknown-outcome';
import type { Entry } from './write';

/** What the server made of a write. */
export interface Reply<T> {
  /** The row's real id. */
  readonly id: ID;
  /** The whole row after a create, and otherwise the fields that are known to be stored. */
  readonly fields: Partial<T>;
  /** What a retried create has changed in its stored row, which lists may hold already. */
  readonly corrected?: Partial<T>;
}

/** `changes` without the field that holds the row's id, if that is a temporary one. */
export function withoutTempId<T extends object>(
  changes: Partial<T>,
  id: ID,
  entry: Entry<T>,
): Partial<T> {
  const field = isTempId(id) ? idFieldOf(entry.author.screen.list) : undefined;
  return pick(changes, (name) => name !== field);
}

/** Sends one write of the row that now has `id`. */
export async function send<T extends object>(
  entry: Entry<T>,
  id: ID,
  temps: TempIds,
): Promise<Reply<T>> {
  const { operation } = entry.write;
  const source = entry.author.source as Required<AdkSource<T>>;
  if (operation === 'remove') {
    try {
      if (!isTempId(id)) await source.remove(id);
    } catch (error) {
      // A row that is gone already is what was asked for.
      if (![404, 410].includes((error as AdkError | undefined)?.status ?? 0)) throw error;
    }
    return { id, fields: {} };
  }

  const changes = temps.replaced(withoutTempId(entry.write.changes, id, entry));
  if (operation === 'update') return update(entry, id, changes);
  const copy = entry.tries && (await readAndFindCopy(entry.author, entry.tries, temps));
  return copy ? adopt(entry, copy, changes) : create(entry, changes);
}

async function update<T extends object>(
  entry: Entry<T>,
  id: ID,
  changes: Partial<T>,
): Promise<Reply<T>> {
  const { source, screen } = entry.author;
  const stored = await source.update!(id, changes);
  if (!isObject(stored)) return { id, fields: changes };
  // A reply may leave the id out. One that changes or empties it is not this row.
  const field = idFieldOf(screen.list);
  const named = field ? stored[field] : findId(screen.list, stored);
  const isThisRow = named === undefined ? !!field && !(field in stored) : `${named}` === `${id}`;
  return { id, fields: isThisRow ? { ...changes, ...stored } : changes };
}

async function create<T extends object>(entry: Entry<T>, draft: Partial<T>): Promise<Reply<T>> {
  const { source, screen } = entry.author;
  const stored = await source.create!(draft);
  checkExactIds([stored], screen.list ?? {});
  const id = findId(screen.list, stored);
  if (id === undefined) {
    throw new AdkError('invalid-reply', 'The new row came back without an id.', { cause: stored });
  }
  // Some servers answer with the id alone.
  const whole = Object.keys(draft).every((field) => field in stored);
  return { id, fields: whole ? stored : { ...draft, ...stored } };
}

/** Takes the row that an earlier try stored, and sends only what has been corrected since. */
async function adopt<T extends object>(
  entry: Entry<T>,
  { row, draft: tried }: Copy<T>,
  draft: Partial<T>,
): Promise<Reply<T>> {
  const id = findId(entry.author.screen.list, row)!;
  const changes = pick(draft, (name) => {
    const field = name as keyof T;
    // An edit of the stored row is newer than the draft, but not than this retry's corrections.
    const edited = field in tried && !sameJson(tried[field], row[field]);
    return !sameJson(draft[field], row[field]) && (!edited || field in (entry.corrections ?? {}));
  });
  if (!Object.keys(changes).length) return { id, fields: row };
  const { fields } = await update<T>(entry, id, changes);
  return { id, fields: { ...row, ...fields }, corrected: fields };
}
