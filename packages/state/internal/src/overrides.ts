import type { AdkSource } from '@adk/state';

type Source = AdkSource<unknown>;

/** The methods that a source may have beside `get` and `key`. */
export const OPTIONAL_METHODS = [
  'getOne',
  'getMany',
  'create',
  'update',
  'remove',
  'updateMany',
  'removeMany',
] as const;

/** Whether `source` has overridden none of these methods. A pinned copy would bypass its own. */
export function keepsMethodsOf(source: Source, original: Source): boolean {
  return (['key', 'get', ...OPTIONAL_METHODS] as const).every(
    (name) => source[name] === original[name],
  );
}

/**
 * Whether a bulk method of `source` may be used: it is the team's own, or the server has the
 * endpoint and that bypasses no method of the team's, such as a remove that archives.
 */
export function mayWriteMany(
  source: Source,
  original: Source,
  method: 'updateMany' | 'removeMany',
  hasEndpoint: boolean,
): boolean {
  const single = method === 'updateMany' ? 'update' : 'remove';
  return (
    source[method] !== original[method] || (hasEndpoint && source[single] === original[single])
  );
}
