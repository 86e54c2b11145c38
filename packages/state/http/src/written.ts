import { AdkError } from '@adk/state';
import { isObject } from '@adk/state/internal';
import type { AdkDialect, AdkDialectReply, AdkDialectWrite, AdkDialectWritten } from './dialect';
import { invalidReply, isHtml } from './errors';
import { idFromText, lastSegment, splitUrl } from './url';

/** The checked row in the reply to `write`, or else the key of a created one. */
export function readWritten(
  dialect: AdkDialect,
  reply: AdkDialectReply,
  write: AdkDialectWrite,
): AdkDialectWritten {
  if (isHtml(reply)) throw invalidReply(reply, 'a confirmation');
  try {
    const { row, key } = dialect.readWrite?.(reply, write) ?? { row: reply.body };
    if (isRow(row, write)) return { row };
    if (write.id !== undefined) return {};
    if (key) return { key };
    const id = locatedId(reply, write);
    if (id) return { key: { id: idFromText(id) } };
  } catch (cause) {
    throw cause instanceof AdkError ? cause : invalidReply(reply, 'a confirmation', cause);
  }
  throw invalidReply(reply, 'the new row');
}

/** The id in a `Location` that names a row of the collection. After a 202, it names a job. */
export function locatedId(
  { headers, status }: AdkDialectReply,
  { collection }: AdkDialectWrite,
): string | undefined {
  const [, parent, id] =
    /([^/]+)\/([^/]+)\/?$/.exec(splitUrl(headers.get('Location') ?? '')[0]) ?? [];
  return status !== 202 && parent === lastSegment(collection) ? decodeURIComponent(id) : undefined;
}

/** Whether the reply is a row, with any id field, and not a status such as `{ "updated": 1 }`. */
function isRow(row: unknown, { id, body }: AdkDialectWrite): boolean {
  if (!isObject(row)) return false;
  const values = Object.values(row);
  if (id === undefined) return values.length > 0;
  const hasId = values.some((value) => value === id || value === `${id}`);
  return !!body && ('id' in row || (hasId && Object.keys(body).every((field) => field in row)));
}
