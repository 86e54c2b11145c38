import { AdkError, type AdkWriteOptions, type ID } from '@adk/state';
import { pick, sameJson, sameValue } from '@adk/state/internal';
import type { AdkDialectReply, AdkDialectWrite } from './dialect';

/** How a source notices someone else's change. `byEtag` and `byVersionField` make one. */
export interface AdkVersions {
  /** @docs-private */
  readonly adkCreateGuard: unknown;
}

export type Row = Readonly<Record<string, unknown>>;

/** An update or a remove. */
export type RowWrite = AdkDialectWrite & { readonly id: ID };

/** What a source does for its guard. */
export interface RowAccess {
  /** Reads the row past every cache, even if its screen is closed. */
  read(write: RowWrite): Promise<{ row: Row; reply: AdkDialectReply }>;
  /** Sends the write in the source's dialect, with these headers added. */
  send(
    write: RowWrite,
    options: { keepAlive?: boolean; headers?: AdkDialectWrite['headers'] },
  ): Promise<{ row?: Row; reply: AdkDialectReply }>;
}

/** Sends the updates and removes of one source so that they overwrite nothing unseen. */
export interface Guard {
  write(write: RowWrite, options: AdkWriteOptions<Row>): Promise<Row | undefined>;
  /** Whether bulk endpoints may be used, which go around it. */
  readonly uncheckedBulk?: boolean;
  /** Hears of each row as the server spelled it, and as it was parsed. */
  onParsed?(sent: unknown, row: unknown): void;
  /** Hears of a row that was read on its own, by its plain URL. */
  onRead?(url: string, row: Row, reply: AdkDialectReply): void;
}

/** What `AdkVersions` hides. */
export interface Versions {
  /** It runs in an injection context. */
  adkCreateGuard(access: RowAccess): Guard;
}

/** What a guarded write did: the row that it was checked against, and the row that it left. */
export interface Outcome {
  readonly base?: Row;
  readonly row?: Row;
}

export function conflict(status: number, current: Row | undefined, cause?: unknown): AdkError {
  return new AdkError('conflict', 'Someone else has changed this row.', { status, current, cause });
}

/** Whether two values of a field are the same to a server. A missing one counts as `null`. */
export function same(a: unknown, b: unknown): boolean {
  return sameJson(a ?? null, b ?? null) || sameValue(a, b);
}

/** Whether writing `changes` over `current`, or removing it, would lose what `before` lacks. */
export function overwritesUnseen(before: Row, current: Row, changes: object | undefined): boolean {
  const changed = (name: string): boolean => !same(current[name], before[name]);
  if (!changes) return Object.keys(before).some((name) => name in current && changed(name));
  return Object.entries(changes).some(
    ([name, value]) => value !== undefined && changed(name) && !same(current[name], value),
  );
}

/**
 * Sends the writes to one row in turn. One that had to wait builds on what those ahead of it
 * changed, so that a user's second quick save is no conflict with their first.
 */
export function inTurn(
  send: (write: RowWrite, options: AdkWriteOptions<Row>) => Promise<Outcome>,
): Guard['write'] {
  type Done = Outcome & { readonly changes?: object };
  const lines = new Map<string, Promise<readonly Done[]>>();

  function caughtUp(before: Row, { base = {}, changes = {}, row = { ...changes } }: Done): Row {
    const isOurs = (name: string): boolean =>
      same(before[name], base[name]) ||
      (name in changes && same(before[name], (changes as Row)[name]));
    return { ...before, ...pick(row, isOurs) };
  }

  return async (write, options) => {
    const ahead = lines.get(write.url);
    const after = (done: readonly Done[]): Promise<Outcome> =>
      send(write, { ...options, before: options.before && done.reduce(caughtUp, options.before) });
    const sent = ahead ? ahead.then(after) : after([]);
    const own = sent.then(
      (outcome) => [{ ...outcome, changes: write.body }],
      () => [],
    );
    const line = Promise.all([ahead ?? [], own]).then((parts) => parts.flat());
    lines.set(write.url, line);
    try {
      return (await sent).row;
    } finally {
      if (lines.get(write.url) === line) lines.delete(write.url);
    }
  };
}
