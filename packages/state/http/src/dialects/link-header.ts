import type { AdkCondition, AdkFilterValue, AdkSortKey } from '@adk/state';
import { wholeNumber } from '@adk/state/internal';
import type { AdkDialect, AdkDialectRequest } from '../dialect';
import { unsupported } from '../errors';
import { nextLink, rebaseLink } from '../links';
import { membersOf, unsupportedMember } from './choices';
import { conditionsOf } from './filters';

/** What the `Link` header leaves to each back end. The defaults suit GitHub. */
export interface AdkLinkHeaderOptions {
  /** `page`, the default, can also jump to a page by number; `cursor` only follows links. */
  paging?: 'page' | 'cursor';
  /** The parameter for the page, which counts from 1; `page` unless given. */
  pageParam?: string;
  /** The parameter for the page size; `per_page` unless given. */
  limitParam?: string;
  /** The parameter for the search text. Without it, a search is `unsupported`. */
  searchParam?: string;
  /** Spells a sort order. Without it, or if it gives `undefined`, the sort is `unsupported`. */
  sort?: (keys: readonly AdkSortKey[]) => AdkDialectRequest['params'];
  /** Spells one filter. Without it, or if it gives `undefined`, the filter is `unsupported`. */
  filter?: (key: string, value: AdkFilterValue) => AdkDialectRequest['params'];
  /**
   * Spells one of the simplified conditions that must all hold: a test, a `not` around one, or an
   * `or`. Without it, or if it gives `undefined`, the condition is `unsupported`.
   */
  where?: (condition: AdkCondition) => AdkDialectRequest['params'];
  /** How many rows can be reached, as 1,000 in GitHub's search. A later page gives the last one. */
  maxResults?: number;
  /** The member of the body that holds the rows, if the body is not an array. */
  itemsKey?: string;
  /** The member of such a body that holds the total; `total_count` unless given. */
  totalKey?: string;
  /** The header that holds the total; `X-Total-Count` unless given. */
  totalHeader?: string;
}

// Commas and semicolons separate only outside the angle brackets and outside quotes.
const LINK = /<([^>]*)>((?:"(?:\\.|[^"\\])*"|[^,"])*)/g;
const PARAM = /;\s*([^\s;=]+)\s*(?:=\s*(?:"((?:\\.|[^"\\])*)"|([^;]*)))?/g;

/** A back end that names the next page in a `Link` header (RFC 8288), as GitHub does. */
export function linkHeaderDialect(options: AdkLinkHeaderOptions = {}): AdkDialect {
  const { pageParam = 'page', limitParam = 'per_page', searchParam, itemsKey } = options;
  const { totalKey = 'total_count', totalHeader = 'X-Total-Count' } = options;
  const jumps = options.paging !== 'cursor';
  const { maxResults } = options;
  if (maxResults !== undefined) wholeNumber('linkHeaderDialect: maxResults', maxResults);
  const lastPage = (limit?: number): number =>
    maxResults && limit ? Math.ceil(maxResults / limit) : Infinity;
  return {
    supports: { where: !!options.where },
    replyHeaders: ['Link', totalHeader],
    request(query, others) {
      const { page, limit, cursor, search, sort = [] } = query;
      if (cursor) return { link: nextLink(cursor) };

      const params = new Map<string, NonNullable<AdkDialectRequest['params']>[string]>();
      const add = (part: string, name: string, spelled: AdkDialectRequest['params']): void => {
        if (!spelled) throw unsupported(part, name);
        for (const [param, value] of Object.entries(spelled)) {
          if (params.has(param)) throw unsupported(part, name);
          params.set(param, value);
        }
      };
      if (jumps) params.set(pageParam, page && Math.min(page, lastPage(limit)));
      params.set(limitParam, limit);
      if (sort.length) add('sort by', sort.map(({ key }) => key).join(), options.sort?.(sort));
      if (search) add('search for', search, searchParam ? { [searchParam]: search } : undefined);
      for (const { key, values, ...range } of conditionsOf(query)) {
        const value = values?.length === 1 ? values[0] : (values ?? range);
        add('filter', key, options.filter?.(key, value));
      }
      for (const member of membersOf(query)) {
        const spelled = Object.entries(options.where?.(member as AdkCondition) ?? {}).filter(
          ([, value]) => [value ?? []].flat().length,
        );
        if (!spelled.length) throw unsupportedMember(member);
        for (const [param, value] of spelled) {
          // Only the server knows whether a second parameter of one name narrows or widens the first.
          if (params.has(param) || others.has(param)) {
            throw unsupported('combination of a condition with', param);
          }
          params.set(param, value);
        }
      }
      return { params: Object.fromEntries(params) };
    },
    read({ body, headers, url }, { page: asked, limit = 0, cursor }) {
      const page = asked && Math.min(asked, lastPage(limit));
      const envelope = body as Record<string, unknown>;
      const items = itemsKey ? envelope[itemsKey] : body;
      if (!Array.isArray(items)) return undefined;
      const count = `${envelope[totalKey] ?? headers.get(totalHeader)}`;
      const total = /^\s*\d+\s*$/.test(count) ? +count : null;

      const links = headers.getAll('Link')?.join();
      // CORS may be hiding the header, so its absence does not prove that this is the last page.
      const atLimit = page === lastPage(limit);
      if (!links && jumps && !cursor && !atLimit) return { items, total };
      const next = atLimit ? undefined : findNext(links ?? '');
      const hasMore = next !== undefined;
      const capped = jumps && !cursor && hasMore && items.length > 0 && items.length < limit;
      return {
        items,
        total,
        hasMore,
        nextCursor: hasMore ? rebaseLink(next, url) : null,
        ...(jumps && page && { page }),
        ...(capped && { limit: items.length }),
      };
    },
    readError({ body }) {
      const { message, errors } = body as { message?: string; errors?: unknown };
      const fields = new Map<string, string[]>();
      for (const error of Array.isArray(errors) ? errors : []) {
        if (typeof error?.field !== 'string') continue;
        fields.set(error.field, [...(fields.get(error.field) ?? []), error.message ?? error.code]);
      }
      // GitHub's search counts rows that it will not send.
      const pastEnd = /^only the first [\d,]+ .*results/i.test(message ?? '');
      return { message, fieldErrors: Object.fromEntries(fields), pastEnd };
    },
  };
}

function findNext(header: string): string | undefined {
  for (const [, target, text] of header.matchAll(LINK)) {
    const params = new Map<string, string>();
    for (const [, name, quoted, token = ''] of text.matchAll(PARAM)) {
      // Of a repeated parameter, only the first counts.
      if (params.has(name.toLowerCase())) continue;
      params.set(name.toLowerCase(), quoted?.replace(/\\(.)/g, '$1') ?? token);
    }
    // A link with an anchor describes some other resource.
    const isNext = /(^|\s)next(\s|$)/i.test(params.get('rel') ?? '');
    if (isNext && !params.get('anchor')) return target.trim() || undefined;
  }
  return undefined;
}
