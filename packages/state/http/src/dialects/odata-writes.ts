import type { ID } from '@adk/state';
import { keyOf } from '@adk/state/internal';
import type { AdkDialectReply } from '../dialect';
import { encode, lastSegment, splitUrl, withoutParams } from '../url';

// A service refuses these on anything but a read of a collection.
const LIST_OPTIONS = /^\$?(filter|search|orderby|top|skip|skiptoken|count|apply)$/i;

/** The URL of the entity whose key is spelled `literal`, or without one that of its set. */
export function entityUrl(collection: string, literal?: string): string {
  const [path, search] = splitUrl(withoutParams(collection, LIST_OPTIONS));
  const target = literal ? `${path.replace(/\/$/, '')}(${encode(literal)})` : path;
  return target + (search && `?${search}`);
}

/** The key that a reply's headers give a new entity of the set, unless it has several parts. */
export function keyIn(
  { headers }: AdkDialectReply,
  collection: string,
  idField: string,
): Record<string, ID> | undefined {
  const url = headers.get('OData-EntityId') ?? headers.get('Location') ?? '';
  const [, set, field = idField, text, plain] =
    /^([^(]+)\((?:(\w+)=)?(?:'((?:[^']|'')*)'|([^',=]+))\)$/.exec(
      decodeURIComponent(lastSegment(url)),
    ) ?? [];
  if (set !== decodeURIComponent(lastSegment(collection))) return undefined;
  return { [field]: text?.replaceAll("''", "'") ?? keyOf(plain) };
}
