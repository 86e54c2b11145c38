import {
  AdkError,
  type AdkCondition,
  type AdkFields,
  type AdkQuery,
  type AdkResult,
} from '@adk/state';
import { checkedCondition, isCondition } from '@adk/state/internal';
import type { AdkDialect, AdkDialectReply, AdkDialectRequest } from './dialect';
import { invalidReply, unsupported } from './errors';
import { splitUrl, withParams } from './url';
import { simplified } from './where';
import { withWholeDays } from './whole-days';

declare const ngDevMode: unknown;

/**
 * How to ask the collection at `url` for `query`; `null` if no row can match. A `link`, still
 * unchecked, replaces the URL.
 */
export function writeQuery(
  dialect: AdkDialect,
  url: string,
  given: AdkQuery,
  fields: AdkFields = {},
): (Pick<AdkDialectRequest, 'headers' | 'link'> & { url: string }) | null {
  const { where, ...rest } = given;
  const tree = where ? simplified(wellFormed(where), fields) : true;
  if (!tree) return null;
  if (tree !== true && !dialect.supports?.where) {
    throw new AdkError('unsupported', "This server's dialect does not support conditions.");
  }
  let query = withWholeDays(tree === true ? rest : { ...rest, where: tree }, fields);
  if (query.search) query = { ...query, search: query.search.trim() };
  const extra = query.params ?? {};
  const base = withParams(url, extra);
  const request = dialect.request(query, new URLSearchParams(splitUrl(base)[1]), fields);
  for (const [name, value] of Object.entries(request.params ?? {})) {
    if (value !== undefined && Object.hasOwn(extra, name)) throw unsupported('parameter', name);
  }
  return { ...request, url: withParams(base, request.params) };
}

/**
 * Every build refuses a malformed condition. Only a development build says why and tests the limits,
 * since `AdkWhere` has done both for what comes from a user, a link or storage.
 */
function wellFormed(where: unknown): AdkCondition {
  const refuse = (fault: string): Error =>
    new AdkError('unsupported', `The condition cannot be sent. ${fault}`);
  if (typeof ngDevMode === 'undefined' || ngDevMode) checkedCondition(where, refuse);
  if (isCondition(where)) return where;
  throw refuse('It is malformed.');
}

/** The checked result in `reply`. A dialect may trust the body: what it gets wrong stops here. */
export function readResult(
  dialect: AdkDialect,
  reply: AdkDialectReply,
  query: AdkQuery,
): AdkResult<unknown> {
  if (reply.status === 204) {
    // An empty later page does not tell how many rows the earlier ones hold.
    return { items: [], total: query.cursor || (query.page ?? 1) > 1 ? null : 0, hasMore: false };
  }
  let result: AdkResult<unknown> | undefined;
  try {
    result = dialect.read(reply, query);
  } catch (cause) {
    throw cause instanceof AdkError ? cause : invalidReply(reply, 'a collection', cause);
  }
  if (!Array.isArray(result?.items)) throw invalidReply(reply, 'a collection');

  const { items, total, page = query.page ?? 1, limit = query.limit ?? 0 } = result;
  const count = items.length;
  if (total === null || !Number.isSafeInteger(total) || total < 0)
    return { ...result, total: null };
  if (count > (query.limit ?? Infinity)) return { limit: count, ...result };
  // A cap can only move a page towards the start, so rows beyond this sum are sure to follow.
  const capped = count && count < limit && (page - 1) * limit + count < total;
  return capped && !dialect.uncapped && result.nextCursor === undefined
    ? { ...result, hasMore: result.hasMore ?? true }
    : result;
}
