import type { ID } from '@adk/state';
import { isObject } from '@adk/state/internal';
import type { AdkDialectReply } from '../dialect';
import { encode, idFromText, lastSegment, splitUrl, withoutParams } from '../url';

// A service refuses these on anything but a read of a collection.
const LIST_OPTIONS = /^\$?(filter|search|orderby|top|skip|skiptoken|count|apply)$/i;

/** The URL of the entity with the key `literal`. Without a key, the URL of the entity set. */
export function entityUrl(collection: string, literal?: string): string {
  const [path, search] = splitUrl(withoutParams(collection, LIST_OPTIONS));
  const target = literal ? `${path.replace(/\/$/, '')}(${encode(literal)})` : path;
  return target + (search && `?${search}`);
}

/** The written entity as a read would give it, without what describes the reply. */
export function entityIn({ body }: AdkDialectReply): unknown {
  if (!isObject(body)) return body;
  return Object.fromEntries(
    Object.entries(body).filter(([name]) => !/^@(odata\.)?(context|metadataEtag)$/.test(name)),
  );
}

/** The key of a created entity, from the reply's headers. `undefined` for a composite key. */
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
  return { [field]: text?.replaceAll("''", "'") ?? idFromText(plain) };
}
