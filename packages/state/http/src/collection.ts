import { AdkError, type AdkQuery, type AdkResult } from '@adk/state';
import type { AdkDialect, AdkDialectRequest } from './dialect';
import { invalidReply, unsupported, type Reply } from './errors';
import { splitUrl, withParams } from './url';

/** The URL and the headers that ask the collection at `url` for `query`. */
export function writeQuery(
  dialect: AdkDialect,
  url: string,
  query: AdkQuery,
): Pick<AdkDialectRequest, 'headers'> & { url: string } {
  const extra = query.params ?? {};
  const base = withParams(url, extra);
  const { params, headers } = dialect.request(query, new URLSearchParams(splitUrl(base)[1]));
  for (const [name, value] of Object.entries(params)) {
    if (value !== undefined && Object.hasOwn(extra, name)) throw unsupported('parameter', name);
  }
  return { url: withParams(base, params), headers };
}

/** The checked result in `reply`. A dialect may trust the body: what it gets wrong stops here. */
export function readResult(dialect: AdkDialect, reply: Reply, query: AdkQuery): AdkResult<unknown> {
  let result: AdkResult<unknown> | undefined;
  try {
    result = dialect.read(reply, query);
  } catch (cause) {
    throw cause instanceof AdkError ? cause : invalidReply(reply, 'a collection', cause);
  }
  if (!Array.isArray(result?.items)) throw invalidReply(reply, 'a collection');

  const { items, total } = result;
  if (!Number.isSafeInteger(total) || (total as number) < 0) return { ...result, total: null };
  return items.length > (query.limit ?? Infinity) ? { limit: items.length, ...result } : result;
}
