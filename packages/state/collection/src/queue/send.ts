import { AdkError, type AdkSource, type AdkWriteOptions, type ID } from '@adk/state';
import {
  checkExactIds,
  findId,
  idFieldOf,
  isGone,
  isObject,
  isTempId,
  looksLike,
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
  const field = isTempId(id) ? idFieldOf(entry.author.screen.identity) : undefined;
  return pick(changes, (name) => name !== field);
}

/** Sends one write of the row that now has `id`, and that its user saw as `base`. */
export async function send<T extends object>(
  entry: Entry<T>,
  id: ID,
  temps: TempIds,
  base: T | undefined,
): Promise<Reply<T>> {
  const { operation } = entry.write;
  if (operation === 'remove') {
    try {
      if (!isTempId(id)) await sourceOf(entry).remove(id, ...optionsOf(entry, base));
    } catch (error) {
      // A row that is gone already is what was asked for.
      if (!isGone(error)) throw isConflict(error) ? await withCurrent(error, entry, id) : error;
    }
    return { id, fields: {} };
  }

  const changes = temps.replaced(withoutTempId(entry.write.changes, id, entry));
  if (operation === 'update') return update(entry, id, changes, base);
  const copy = entry.tries && (await readAndFindCopy(entry.author, entry.tries, temps));
  return copy ? adopt(entry, copy, changes) : create(entry, changes);
}

function sourceOf<T extends object>({ author, via, deferral }: Entry<T>): Required<AdkSource<T>> {
  const source = via?.(author.source) ?? author.source;
  return (deferral?.via?.(source) ?? source) as Required<AdkSource<T>>;
}

/** The last argument of a write. A source that has no use for one gets none. */
function optionsOf<T extends object>(
  { author, keepAlive }: Entry<T>,
  base: T | undefined,
): [AdkWriteOptions<T>?] {
  const before = author.source.supports?.versions && base;
  return before || keepAlive
    ? [{ ...(before && { before }), ...(keepAlive && { keepAlive }) }]
    : [];
}

function isConflict(error: unknown): error is AdkError {
  return error instanceof AdkError && error.kind === 'conflict';
}

/** A conflict with the row as the server has it now, if that can be read. */
async function withCurrent<T extends object>(
  error: AdkError,
  { author }: Entry<T>,
  id: ID,
): Promise<AdkError> {
  if (error.current) return error;
  const current = await author.source.getOne?.(id, { keepAlive: true }).catch(() => undefined);
  return new AdkError('conflict', error.message, { ...error, cause: error.cause, current });
}

async function update<T extends object>(
  entry: Entry<T>,
  id: ID,
  changes: Partial<T>,
  base: T | undefined,
): Promise<Reply<T>> {
  const { screen } = entry.author;
  let stored: unknown;
  try {
    stored = await sourceOf(entry).update(id, changes, ...optionsOf(entry, base));
  } catch (error) {
    if (!isConflict(error)) throw error;
    const conflict = await withCurrent(error, entry, id);
    stored = conflict.current;
    // If the other change is the same, or is an earlier try of this one, there is nothing to settle.
    if (!isObject(stored) || !looksLike(stored, changes)) throw conflict;
    // The row's later writes then stay on their version, and meet the conflict themselves.
    if (hasUnseenChange(entry, base, stored)) stored = undefined;
  }
  if (!isObject(stored)) return { id, fields: changes };
  // A reply may leave the id out. One that changes or empties it is not this row.
  const field = idFieldOf(screen.identity);
  const named = field ? stored[field] : findId(screen.identity, stored);
  const isThisRow = named === undefined ? !!field && !(field in stored) : `${named}` === `${id}`;
  return { id, fields: isThisRow ? { ...changes, ...stored } : changes };
}

/** Whether the writes behind `entry` could overwrite something that `current` has and `base` lacks. */
function hasUnseenChange<T extends object>(
  entry: Entry<T>,
  base: object = {},
  current: object,
): boolean {
  const isUnseen = (name: string): boolean =>
    !(name in entry.write.changes) && !sameJson(base[name as never], current[name as never]);
  // Only after an earlier try can the newer version be the user's own.
  const mayBeOwn = entry.tried || entry.restored;
  return entry.writes.entries
    .slice(1)
    .some(({ write }) =>
      write.operation === 'remove' ? !mayBeOwn : Object.keys(write.changes).some(isUnseen),
    );
}

async function create<T extends object>(entry: Entry<T>, draft: Partial<T>): Promise<Reply<T>> {
  const { screen } = entry.author;
  const stored = await sourceOf(entry).create(draft);
  checkExactIds([stored], screen.identity);
  const id = findId(screen.identity, stored);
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
  const id = findId(entry.author.screen.identity, row)!;
  const changes = pick(draft, (name) => {
    const field = name as keyof T;
    // An edit of the stored row is newer than the draft, but not than this retry's corrections.
    const edited = field in tried && !sameJson(tried[field], row[field]);
    return !sameJson(draft[field], row[field]) && (!edited || field in (entry.corrections ?? {}));
  });
  if (!Object.keys(changes).length) return { id, fields: row };
  const { fields } = await update<T>(entry, id, changes, row);
  return { id, fields: { ...row, ...fields }, corrected: fields };
}
