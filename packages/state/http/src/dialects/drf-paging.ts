import { AdkError, type AdkQuery, type AdkResult, type AdkValue } from '@adk/state';
import { isObject, show } from '@adk/state/internal';
import type { AdkDialectReply } from '../dialect';
import { unsupported } from '../errors';
import { splitUrl } from '../url';

/** What differs between the framework's three paginators. */
export interface DrfPaginator {
  /** The value of the parameter that says where the page starts. */
  start(query: AdkQuery): AdkValue | undefined;
  read(body: unknown, query: AdkQuery): AdkResult<unknown> | undefined;
  isPastEnd?(reply: AdkDialectReply): boolean;
}

export const drfPaginators = { page: byNumber, offset: byOffset, cursor: byCursor };

function byNumber(pageParam: string): DrfPaginator {
  return {
    start: ({ page }) => page,
    read(body, { page = 1 }) {
      const result = readEnvelope(body, pageParam);
      if (!result?.total || result.hasMore || page === 1) return result;
      // No reply states the size, but the pages before the last one hold all the other rows.
      const limit = (result.total - result.items.length) / (page - 1);
      return Number.isInteger(limit) && limit >= result.items.length
        ? { ...result, limit }
        : result;
    },
    // The wording is translated and changes between releases. An unknown route answers in HTML.
    isPastEnd: ({ status, body, url }) =>
      status === 404 && isObject(body) && Number(paramOf(url, pageParam)) > 1,
  };
}

function byOffset(offsetParam: string, limitParam: string): DrfPaginator {
  return {
    start({ page, limit }) {
      if (page === undefined) return undefined;
      if (page > 1 && !limit) throw unsupported('page without a limit', `${page}`);
      return (page - 1) * (limit ?? 0);
    },
    read(body) {
      const result = readEnvelope(body, offsetParam);
      // This paginator's links carry the size that it really used.
      const limit = isObject(body) && Number(paramOf(body['previous'], limitParam));
      return result && limit && limit > 0 ? { limit, ...result } : result;
    },
  };
}

function byCursor(cursorParam: string): DrfPaginator {
  return {
    start: ({ cursor }) => cursor || undefined,
    read(body) {
      const result = readEnvelope(body, cursorParam);
      // Only the cursor is taken, so the link's origin and path are never requested.
      const nextCursor = isObject(body) ? paramOf(body['next'], cursorParam) : null;
      return result && { ...result, nextCursor };
    },
  };
}

/** Reads `{ count, next, results }`. A page that has a next one is full, so it shows the size. */
function readEnvelope(body: unknown, pageParam: string): AdkResult<unknown> | undefined {
  if (!isObject(body) || !Array.isArray(body['results'])) return undefined;
  const { results: items, count, next } = body;
  const total = typeof count === 'number' ? count : null;
  if (next === undefined) return undefined;
  if (!next) return { items, total, hasMore: false };

  // A server that pages another way ignores the parameter, and would send page 1 for every page.
  if (!paramOf(next, pageParam)) {
    const message = `The server does not page by ${show(pageParam)}. Check the paging and pageParam of drfDialect.`;
    throw new AdkError('invalid-reply', message, { cause: body });
  }
  return { items, total, hasMore: true, ...(items.length > 0 && { limit: items.length }) };
}

function paramOf(link: unknown, name: string): string | null {
  return typeof link === 'string' ? new URLSearchParams(splitUrl(link)[1]).get(name) : null;
}
