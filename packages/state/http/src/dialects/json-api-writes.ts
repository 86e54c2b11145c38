import { AdkError } from '@adk/state';
import { isId, isObject } from '@adk/state/internal';
import type { AdkDialectReply, AdkDialectWrite, AdkDialectWritten } from '../dialect';
import { lastSegment } from '../url';
import { locatedId } from '../written';
import { rowsOf, type Resource } from './json-api-rows';

/** The document that carries a draft or changes. */
export function documentOf(
  { collection, id, body }: AdkDialectWrite,
  type = decodeURIComponent(lastSegment(collection)),
  related?: readonly string[],
): object {
  const { id: ownId, ...fields } = body as Record<string, unknown>;
  const attributes = new Map<string, unknown>();
  const relationships = new Map<string, unknown>();
  for (const [name, value] of Object.entries(fields)) {
    // A relationship that was read without its `data` is unknown, and must not be written back.
    if (value === undefined || (isObject(value) && 'links' in value && !isIdentifier(value)))
      continue;
    const values = [value].flat();
    if (related ? related.includes(name) : values.length && values.every(isIdentifier)) {
      const link = (each: unknown): object => linkage(name, each);
      const data = Array.isArray(value) ? value.map(link) : value === null ? null : link(value);
      relationships.set(name, { data });
    } else attributes.set(name, value);
  }
  const known = id ?? ownId;
  return {
    data: {
      type,
      ...(isId(known) && { id: `${known}` }),
      attributes: Object.fromEntries(attributes),
      ...(relationships.size > 0 && { relationships: Object.fromEntries(relationships) }),
    },
  };
}

/** The row in the reply to a write, or the id of a created one. */
export function writtenIn(reply: AdkDialectReply, write: AdkDialectWrite): AdkDialectWritten {
  const { body, status } = reply;
  const { data, included } = (isObject(body) ? body : {}) as {
    data?: Resource;
    included?: Resource[];
  };
  // The document of a 202 describes the queued job.
  if (data && status !== 202) return { row: rowsOf([data], included)[0] };
  if (write.id !== undefined) return {};
  const id = (write.body as { id?: unknown }).id ?? locatedId(reply, write);
  if (isId(id)) return { key: { id: `${id}` } };
  if (status !== 202) return {};
  const message = 'The server accepted the new row, but has not given it an id yet.';
  throw new AdkError('invalid-reply', message, { status, cause: reply });
}

function isIdentifier(value: unknown): value is { type: string; id: string | number } {
  return isObject(value) && typeof value['type'] === 'string' && isId(value['id']);
}

function linkage(name: string, value: unknown): object {
  if (isIdentifier(value)) return { type: value.type, id: `${value.id}` };
  throw new AdkError('unsupported', `The relationship "${name}" needs a type and an id.`);
}
