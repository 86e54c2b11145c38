import { AdkError, type AdkQuery, type AdkValue } from '@adk/state';
import { advice, isObject, mistake } from '@adk/state/internal';
import type { AdkDialect } from '../dialect';
import { unsupported } from '../errors';
import { splitUrl } from '../url';
import { readDrfError } from './drf-errors';
import { drfPaginators, type DrfPaginator } from './drf-paging';
import { addWhere, fieldPath, lists } from './drf-where';
import { conditionsOf } from './filters';

/** How a Django REST framework view is set up. The parameter names default to the stock ones. */
export interface AdkDrfOptions {
  /** `PageNumberPagination` (the default), `LimitOffsetPagination` or `CursorPagination`. */
  paging?: 'page' | 'offset' | 'cursor';
  /** The parameter that says where to start: `page`, `offset` or `cursor`, as `paging` is. */
  pageParam?: string;
  /** The parameter for the page size: `page_size`, or `limit` with offsets. */
  limitParam?: string;
  /** The parameter of `OrderingFilter`: `ordering`. */
  sortParam?: string;
  /** The parameter of `SearchFilter`: `search`. */
  searchParam?: string;
  /** Whether a write adds a missing slash to its path, as the routers want. On unless given. */
  trailingSlash?: boolean;
  /**
   * The lookups of the view's filter set, as in `filterset_fields`: `{ name: ['exact', 'icontains'] }`.
   * The server ignores any other, so a condition or filter that needs one is `unsupported`. Without
   * this, filters are sent unchecked, and conditions not at all.
   */
  lookups?: Readonly<Record<string, readonly string[]>>;
  /** The lookups, in the same form, that the filter set also has with `exclude=True`. */
  exclusions?: Readonly<Record<string, readonly string[]>>;
  /** Names an exclusion, given its lookup's parameter. Unless given, `name__in` becomes `name__in__not`. */
  exclusionParam?: (param: string) => string;
}

/** Django REST framework, with `OrderingFilter`, `SearchFilter` and django-filter. */
export function drfDialect(options: AdkDrfOptions = {}): AdkDialect {
  const {
    paging = 'page',
    pageParam = paging,
    limitParam = paging === 'offset' ? 'limit' : 'page_size',
    sortParam = 'ordering',
    searchParam = 'search',
    trailingSlash = true,
  } = options;
  if (!Object.hasOwn(drfPaginators, paging)) {
    throw mistake('drfDialect: paging', paging, advice('Use "page", "offset" or "cursor".'));
  }
  const paginator: DrfPaginator = drfPaginators[paging](pageParam, limitParam);

  return {
    supports: { where: true },
    request(query, others, fields) {
      if (query.cursor && paging !== 'cursor') throw unsupported('cursor', query.cursor);
      const own = {
        [pageParam]: paginator.start(query),
        [limitParam]: query.limit,
        [sortParam]: ordering(query),
        [searchParam]: query.search || undefined,
      };
      // `format` chooses the renderer.
      const reserved = [...Object.keys(own), 'format'];
      const params = filterParams(query, reserved, options);
      addWhere(params, query, [...reserved, ...others.keys()], fields, options);
      return { params: { ...own, ...Object.fromEntries(params) } };
    },
    read: ({ body }, query) =>
      // A view without a paginator sends every row, whichever page is asked for.
      Array.isArray(body)
        ? { items: body, total: body.length, hasMore: false, page: 1 }
        : paginator.read(body, query),
    write({ url }) {
      // Django redirects to the path with the slash, and a browser turns that POST into a GET.
      const [path] = splitUrl(url);
      return trailingSlash && !path.endsWith('/')
        ? { url: `${path}/${url.slice(path.length)}` }
        : {};
    },
    readWrite({ body, status }, { id }) {
      const isList = Array.isArray(body) || (isObject(body) && 'next' in body && 'results' in body);
      if (id !== undefined || status !== 200 || !isList) return undefined;
      const message =
        'The create was redirected to the list, so nothing was stored. Check the URL and its trailing slash.';
      throw new AdkError('invalid-reply', message, { status, cause: body });
    },
    readError: (reply) => (paginator.isPastEnd?.(reply) ? { pastEnd: true } : readDrfError(reply)),
  };
}

function ordering({ sort = [] }: AdkQuery): string | undefined {
  const terms = sort.map(({ key, direction }) => {
    if (/^\s*(-|$)|,/.test(key)) throw unsupported('sort key', key);
    return (direction === 'desc' ? '-' : '') + fieldPath(key);
  });
  return terms.join() || undefined;
}

/** The filters as django-filter's parameters, none of which may take a `reserved` name. */
function filterParams(
  query: AdkQuery,
  reserved: readonly string[],
  { lookups }: AdkDrfOptions,
): Map<string, AdkValue> {
  const params = new Map<string, AdkValue>();
  for (const { key, values = [], min, max } of conditionsOf(query)) {
    const several = values.length > 1;
    // The server splits the list at every comma, and has no way to escape one.
    if (several && values.some((value) => `${value}`.includes(','))) {
      throw unsupported('comma in a choice of the filter', key);
    }
    const bySuffix = {
      ...(several ? { __in: values.join() } : { '': values[0] }),
      __gte: min,
      __lte: max,
    };
    for (const [suffix, value] of Object.entries(bySuffix)) {
      if (value === undefined) continue;
      const name = fieldPath(key) + suffix;
      if (!key || reserved.includes(name) || params.has(name)) throw unsupported('filter', key);
      if (lookups && !lists(lookups, key, suffix.slice(2) || 'exact'))
        throw unsupported('filter', name);
      params.set(name, value);
    }
  }
  return params;
}
