import { AdkError, type AdkWriteOptions, type ID } from '@adk/state';
import { isGone, isId, isObject, isPartOfRow, toAdkError } from '@adk/state/internal';
import type { AdkDialectReply, AdkDialectWrite } from './dialect';
import { readOne } from './read-one';
import { withDatesAsDays } from './row-parser';
import type { Transport } from './transport';
import { readWritten } from './written';

/** A write, with the options that go with it past a check of versions. */
export interface Write extends AdkDialectWrite {
  readonly options?: Pick<AdkWriteOptions<never>, 'idempotencyKey' | 'signal'>;
}

/** Sends a write in the source's dialect, with `headers` added, and finds the stored row. */
export async function writeRow<T>(
  transport: Transport<T>,
  { options: { idempotencyKey, signal } = {}, ...given }: Write,
  options: { keepAlive?: boolean; headers?: AdkDialectWrite['headers'] },
): Promise<{ row?: T; reply: AdkDialectReply }> {
  const { dialect, fields } = transport;
  const plain = { ...given, body: withDatesAsDays(given.body, fields) };
  // The header's value is a quoted string.
  const once = idempotencyKey ? { 'Idempotency-Key': JSON.stringify(idempotencyKey) } : undefined;
  let reply: AdkDialectReply;
  signal?.throwIfAborted();
  try {
    const request = {
      ...plain,
      ...(fields ? dialect.write?.(plain, fields) : dialect.write?.(plain)),
    };
    reply = await transport.write(
      { ...request, headers: { ...request.headers, ...options.headers, ...once } },
      options,
    );
  } catch (cause) {
    throw writeFailure(cause, plain.id);
  }
  const { row, key } = readWritten(dialect, reply, plain);
  // A draft has the row's type already, so it is not parsed.
  if (!row) return { row: key && ({ ...given.body, ...key } as T), reply };
  try {
    return { row: transport.parsed(row, reply), reply };
  } catch (error) {
    // A create that looked failed would be sent again. The next read names the wrong field.
    const created = plain.id === undefined && isId((row as { id?: unknown }).id);
    const refusedBySchema = Array.isArray((error as Error).cause);
    if (!(created && refusedBySchema) && !isPartOfRow(error, row)) throw error;
  }
  // The write is stored, although the schema cannot make a row of its reply.
  if (plain.id !== undefined) return { reply };
  const id = isObject(row) ? row['id'] : undefined;
  const stored = isId(id)
    ? await readAfresh(transport, plain.collection, id).catch(() => undefined)
    : undefined;
  return { row: stored?.row ?? ({ ...row, ...given.body, ...(isId(id) && { id }) } as T), reply };
}

/** Reads a row for a write that depends on it: past every cache, and even if its screen is closed. */
export async function readAfresh<T>(
  transport: Transport<T>,
  collection: string,
  id: ID,
): Promise<{ row: T; reply: AdkDialectReply }> {
  const options = { keepAlive: true, fresh: true };
  try {
    return await readOne(transport, collection, id, options);
  } catch (cause) {
    throw writeFailure(cause, id);
  }
}

function writeFailure(cause: unknown, id: ID | undefined): AdkError {
  const error = toAdkError(cause);
  return id !== undefined && isGone(error)
    ? new AdkError('http', 'This row no longer exists.', error)
    : error;
}
