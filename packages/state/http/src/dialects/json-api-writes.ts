import { AdkError } from '@adk/state';
import { isId, isObject } from '@adk/state/internal';
import type { AdkDialectReply, AdkDialectWrite, AdkDialectWritten } from '../dialect';
import { lastSegment } from '../url';
import { locatedId } from '../written';
import { rowsOf, type Resource } from './json-api-rows';

/** The links that a relationship may have. A name with a colon belongs to an extension. */
const RELATIONSHIP_LINK = /^(self|related|first|last|prev|next)$|:/;

/** The document that carries a draft or changes. */
export function documentOf(
  { collection, id, body }: AdkDialectWrite,
  type = decodeURIComponent(lastSegment(collection)),
  related?: readonly string[],
): object {
  const { id: ownId, ...fields } = body as Record<string, unknown>;
  const attributes = new Map<string, unknown>();
  const relationships = new Map<string, unknown>();
  const skipped = unreadRelationships(fields);
  for (const [name, value] of Object.entries(fields)) {
    if (value === undefined || skipped.includes(name)) continue;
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
  const { id: ownId, ...fields } = (write.body ?? {}) as Record<string, unknown>;
  // Only the reply can show that what looked like a relationship is an attribute.
  for (const name of write.id === undefined ? [] : unreadRelationships(fields)) {
    const stored = (data?.attributes as Record<string, unknown> | undefined)?.[name];
    if (stored === undefined || JSON.stringify(stored) === JSON.stringify(fields[name])) continue;
    const message = `The field "${name}" looks like a relationship, and was not saved. Save it by itself.`;
    throw new AdkError('unsupported', message);
  }
  // The document of a 202 describes the queued job.
  if (data && status !== 202) return { row: rowsOf([data], included)[0] };
  if (write.id !== undefined) return {};
  const id = ownId ?? locatedId(reply, write);
  if (isId(id)) return { key: { id: `${id}` } };
  if (status !== 202) return {};
  const message = 'The server accepted the new row, but has not given it an id yet.';
  throw new AdkError('invalid-reply', message, { status, cause: reply });
}

/**
 * The fields that a write leaves out: relationships that were read without their `data`, and came
 * along with the rest of the row. If the write holds nothing else, they are meant, and are sent.
 */
function unreadRelationships(fields: Record<string, unknown>): string[] {
  const names = Object.keys(fields).filter((name) => fields[name] !== undefined);
  const unread = names.filter((name) => {
    const value = fields[name];
    return hasOnly(value, /^(links|meta)$/) && hasOnly(value['links'], RELATIONSHIP_LINK);
  });
  return unread.length < names.length ? unread : [];
}

function hasOnly(value: unknown, names: RegExp): value is Record<string, unknown> {
  return isObject(value) && Object.keys(value).every((name) => names.test(name));
}

function isIdentifier(value: unknown): value is { type: string; id: string | number } {
  return isObject(value) && typeof value['type'] === 'string' && isId(value['id']);
}

function linkage(name: string, value: unknown): object {
  if (isIdentifier(value)) return { type: value.type, id: `${value.id}` };
  throw new AdkError('unsupported', `The relationship "${name}" needs a type and an id.`);
}
