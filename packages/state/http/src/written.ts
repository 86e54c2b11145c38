import { AdkError } from '@adk/state';
import { isId, isObject } from '@adk/state/internal';
import type { AdkDialect, AdkDialectReply, AdkDialectWrite, AdkDialectWritten } from './dialect';
import { invalidReply, isHtml } from './errors';
import { idFromText, lastSegment, splitUrl } from './url';
import { holds, rowIn } from './written-row';

/** The checked row in the reply to `write`, or else the key of a created one. */
export function readWritten(
  dialect: AdkDialect,
  reply: AdkDialectReply,
  write: AdkDialectWrite,
): AdkDialectWritten {
  if (isHtml(reply)) throw invalidReply(reply, 'a confirmation');
  try {
    const { row: body, key } = dialect.readWrite?.(reply, write) ?? { row: reply.body };
    const row = rowIn(body, write);
    if (write.id !== undefined || (row && 'id' in row)) return { row };
    if (key) return { row, key };
    const located = locatedId(reply, write);
    // A confirmation such as `{ id, message }` names the row as `Location` does.
    const id = located ? idFromText(located) : isObject(body) ? body['id'] : undefined;
    if (row && holds(row, id)) return { row };
    const written = Object.keys(write.body ?? {});
    if (row && written.some((name) => name in row)) return { row: { ...row, id } };
    if (isId(id)) return { key: { id } };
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
