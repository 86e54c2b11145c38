import type { AdkFields, AdkQuery } from '@adk/state';
import { isObject } from '@adk/state/internal';
import type { AdkDialect } from '../dialect';
import { nextLink } from '../links';
import { fitsPath, rowUrl, splitUrl, withoutParams } from '../url';
import {
  byField,
  countIn,
  needsOption,
  rowsBefore,
  signedSort,
  withCriteria,
  type AdkConventionOptions,
} from './conventions';
import { filtersAsTests } from './filter-tests';
import { rowsOf, type Resource } from './json-api-rows';
import { documentOf, writtenIn } from './json-api-writes';

/**
 * What JSON:API leaves to the server. Without `filterParam`, filters go through `testParams` too.
 * Without either, `filter[key]` tests `eq`.
 */
export interface AdkJsonApiOptions extends AdkConventionOptions {
  /** How a page is addressed: by `page` number unless given. `cursor` follows `links.next`. */
  paging?: 'page' | 'offset' | 'cursor';
  /** Carries the position: `page[number]`, or `page[offset]` when paging by offset. */
  pageParam?: string;
  /** Carries the page size: `page[size]`, or `page[limit]` when paging by offset. */
  limitParam?: string;
  /** The dotted path to the total in a reply: `meta.total` unless given. */
  totalPath?: string;
  /** The dotted path to the page size that the server used, if a reply has it. */
  limitPath?: string;
  /** The `type` of a written resource: the last segment of the URL's path unless given. */
  type?: string;
  /** The fields written as relationships. Unless given, those whose values have `type` and `id`. */
  relationships?: readonly string[];
}

type Link = string | { href: string } | null;

interface Document {
  data: Resource[];
  included?: Resource[];
  links?: { first?: Link; next?: Link };
  errors?: { title?: string; detail?: string; source?: { pointer?: string } }[];
}

/** JSON:API 1.x. Each resource becomes a flat row of its attributes, relationships and `id`. */
export function jsonApiDialect(options: AdkJsonApiOptions = {}): AdkDialect {
  const {
    paging = 'page',
    pageParam = paging === 'offset' ? 'page[offset]' : 'page[number]',
    limitParam = paging === 'offset' ? 'page[limit]' : 'page[size]',
    totalPath = 'meta.total',
    limitPath,
    filterParam = (key, test) => (test === 'eq' ? `filter[${key}]` : undefined),
  } = options;
  const headers = { Accept: 'application/vnd.api+json' };
  const filtersAreTests = !!options.testParams && !options.filterParam;
  return {
    supports: { where: !!(options.testParams ?? options.whereParam) },
    request(query, others, fields) {
      const { page, limit, cursor } = query;
      if (cursor && paging !== 'cursor') throw needsOption('cursor', cursor, 'paging');
      if (cursor) return { link: nextLink(cursor), headers };
      const own = {
        ...(paging !== 'cursor' && { [pageParam]: paging === 'offset' ? rowsBefore(query) : page }),
        [limitParam]: limit,
        sort: signedSort(query.sort),
      };
      const criteria = filtersAreTests ? withFiltersInWhere(query, fields) : query;
      // The search may borrow a test's parameter, which is free while nobody searches.
      const searchParam = options.testParams && !query.search ? undefined : options.searchParam;
      const conventions = { ...options, filterParam, searchParam };
      return { params: withCriteria(own, criteria, conventions, others), headers };
    },
    read({ body }, { page = 1, limit = 0 }) {
      const { data, included, links } = body as Document;
      const items = rowsOf(data, included);
      const total = countAt(body, totalPath) ?? null;
      const size = limitPath ? countAt(body, limitPath) : capIn(links, limitParam, limit);
      const result = { items, total, ...(!!size && { limit: size }) };
      const next = hrefOf(links?.next);
      if (paging === 'cursor') return { ...result, nextCursor: next, hasMore: next !== null };

      // Paging links are optional, so a missing `next` means the end only beside another one.
      if (['next', 'prev', 'first', 'last'].some((name) => links && name in links)) {
        return { ...result, hasMore: next !== null };
      }
      // Where the position is certain, counting rows exposes a capped page size.
      if (total === null || (paging === 'page' && page > 1)) return result;
      return { ...result, hasMore: items.length > 0 && (page - 1) * limit + items.length < total };
    },
    requestOne(collection, id) {
      // A server must refuse a parameter that it cannot apply, and one resource has no order or page.
      const url = withoutParams(collection, /^(sort$|page\[)/);
      return fitsPath(id) ? { url: rowUrl(url, id), headers } : null;
    },
    readOne({ body }) {
      const { data, included } = body as Document;
      return data && rowsOf([data].flat(), included);
    },
    write: (write) =>
      write.body
        ? {
            body: documentOf(write, options.type, options.relationships),
            headers: { ...headers, 'Content-Type': headers.Accept },
          }
        : { headers },
    readWrite: writtenIn,
    readError({ body }) {
      const complaints = (body as Document).errors?.map(
        ({ title, detail, source }) => [fieldAt(source?.pointer), detail ?? title ?? ''] as const,
      );
      return (
        complaints && {
          message: complaints.find(([field, text]) => !field && text)?.[1],
          fieldErrors: byField(complaints.filter(([field, text]) => field && text)),
        }
      );
    },
  };
}

function withFiltersInWhere(query: AdkQuery, fields: AdkFields | undefined): AdkQuery {
  const tests = [...filtersAsTests(query, fields), query.where ?? []].flat();
  return { ...query, filters: {}, where: { and: tests } };
}

function hrefOf(link: Link | undefined): string | null {
  return (typeof link === 'string' ? link : link?.href) || null;
}

/** The page size in the link to the first page, if the server made it less than was `asked`. */
function capIn(links: Document['links'], limitParam: string, asked: number): number | undefined {
  const [, search] = splitUrl(hrefOf(links?.first) ?? '');
  const size = countIn(new URLSearchParams(search).get(limitParam));
  return size && size < asked ? size : undefined;
}

function countAt(body: unknown, path: string): number | undefined {
  return countIn(path.split('.').reduce((at, key) => (isObject(at) ? at[key] : undefined), body));
}

/** The dotted field that a JSON Pointer leads to, or `''` if it leads elsewhere. */
function fieldAt(pointer?: string): string {
  const [, attribute, relationship] =
    /^\/data\/(?:attributes\/(.+)|relationships\/([^/]+))/.exec(pointer ?? '') ?? [];
  const path = attribute ?? relationship ?? '';
  return path.replaceAll('/', '.').replaceAll('~1', '/').replaceAll('~0', '~');
}
