import { AdkError, type AdkFields, type AdkQuery, type ID } from '@adk/state';
import { fieldOf, isObject } from '@adk/state/internal';
import { withBulk } from '../bulk';
import type { AdkDialect } from '../dialect';
import { unsupported } from '../errors';
import { idFromText, paramsOf, splitUrl, withParams } from '../url';
import { needsOption, rowsBefore } from './conventions';
import { filtersAsTests } from './filter-tests';
import { prismaBulk } from './prisma-bulk';
import { withDaysAsTimes } from './prisma-days';
import { prismaError, refusesField } from './prisma-errors';
import { argsFor, argsIn, operationPath, operationUrl, type Args } from './prisma-url';
import { pathOf, prismaWhere } from './prisma-where';
import { withNextVersion } from './versions';
import { whereOf, type Tree } from './where';

/** What the dialect cannot learn from the server. */
export interface AdkPrismaOptions {
  /** The schema's `provider`: `postgresql` unless given. The others refuse `mode: 'insensitive'`. */
  provider?: 'postgresql' | 'sqlite' | 'mysql';
  /** The text fields that `search` looks in, for each word. Without any, a search is `unsupported`. */
  searchFields?: readonly string[];
  /** Whether to ask for the total, which takes a second request. On unless given. */
  count?: boolean;
  /** The unique field that breaks ties in a sort, and that a row is found by: `id` unless given. */
  idField?: string;
  /** The type that an id is sent in. Unless given, the id is sent as it is. */
  idType?: 'number' | 'text';
  /** The longest query string to send: 8,000 characters unless given. A longer one is `unsupported`. */
  maxQueryLength?: number;
  /** Whether a bulk write sends one request for many rows. On unless given. */
  bulk?: boolean;
}

interface Rows {
  data: unknown[];
  /** Added by `gather`. */
  count?: number;
}

/** Prisma-style queries, as the RPC API of ZenStack 3 serves them. The URL is a model's: `/api/model/order`. */
export function prismaDialect(options: AdkPrismaOptions = {}): AdkDialect {
  const { count = true, idField = 'id', idType, maxQueryLength = 8000 } = options;
  /** A page that is short, and not past the end, tells the total by itself. */
  const needsCount = ({ length }: unknown[], { page = 1, limit }: AdkQuery): boolean =>
    count && limit !== undefined && (length >= limit || (!length && page > 1));
  const typedId = (id: ID, fields?: AdkFields): ID => {
    const type = idType ?? fieldOf(fields, idField)?.type;
    return type === 'text' ? `${id}` : type ? idFromText(`${id}`) : id;
  };
  const among = (ids: readonly ID[], fields?: AdkFields): object => ({
    [idField]: { in: ids.map((id) => typedId(id, fields)) },
  });

  const dialect: AdkDialect = {
    supports: { where: true },
    uncapped: true,
    request(query, others, fields) {
      const { limit, cursor } = query;
      if (cursor) throw unsupported('cursor', cursor);
      const own = argsIn(others);
      const tests = [own.where ?? [], criteria(query, options, fields)].flat();
      const args = {
        ...own,
        where: tests.length > 1 ? { AND: tests } : tests[0],
        orderBy: order(query, own, idField),
        skip: rowsBefore(query) || undefined,
        // Without a total, one row more tells whether another page follows.
        take: limit && limit + (count ? 0 : 1),
      };
      const search = withParams(`?${others}`, { q: JSON.stringify(args) });
      if (search.length > maxQueryLength) {
        const message = `The query is too long to send: ${search.length} characters, where maxQueryLength allows ${maxQueryLength}.`;
        throw new AdkError('unsupported', message);
      }
      return { link: (collection) => operationPath(collection, 'findMany') + search };
    },
    async gather(first, query, follow) {
      const data = (first.body as Rows | null)?.data;
      if (!Array.isArray(data) || !needsCount(data, query)) return first;
      const [path, search] = splitUrl(first.url);
      const { where } = JSON.parse(new URLSearchParams(search).get('q')!) as Args;
      const url = `${path.replace(/findMany$/, 'count')}?${search}`;
      const { body } = await follow(() => withParams(url, { q: JSON.stringify({ where }) }));
      return { ...first, body: { data, count: isObject(body) ? body['data'] : undefined } };
    },
    read({ body }, query) {
      const { data, count: total } = body as Rows;
      if (!Array.isArray(data)) return undefined;
      if (needsCount(data, query)) {
        return typeof total === 'number' ? { items: data, total } : undefined;
      }
      const before = rowsBefore(query) ?? 0;
      const hasMore = data.length > (query.limit ?? Infinity);
      const isEnd = !hasMore && (data.length > 0 || !before);
      const items = data.slice(0, query.limit);
      return { items, total: isEnd ? before + data.length : null, hasMore };
    },
    idField,
    requestOne(collection, id, fields) {
      const args = argsFor(collection, { [idField]: typedId(id, fields) });
      return { url: operationUrl(collection, 'findFirst', args) };
    },
    readOne: ({ body }) => (isObject(body) ? body['data'] : undefined),
    refusesId: (reply) => refusesField(reply, idField),
    requestMany: (collection, ids, fields) => ({
      url: operationUrl(collection, 'findMany', argsFor(collection, among(ids, fields))),
    }),
    write(write, fields) {
      const { collection, id, version } = write;
      const { select, include, omit } = argsIn(paramsOf(collection));
      const data = withDaysAsTimes(withNextVersion(write), fields);
      if (id === undefined) {
        return { url: operationUrl(collection, 'create'), body: { data, select, include, omit } };
      }
      const where = {
        ...(version && { [version.field]: version.value }),
        [idField]: typedId(id, fields),
      };
      return data
        ? { url: operationUrl(collection, 'update'), body: { where, data, select, include, omit } }
        : { url: operationUrl(collection, 'delete', { where }) };
    },
    readWrite: ({ body }) => ({ row: isObject(body) ? body['data'] : undefined }),
    readError: prismaError,
  };
  if (options.bulk === false) return dialect;
  const bulky = withBulk(dialect, (bulk) =>
    prismaBulk(bulk, idField, (ids) => among(ids, bulk.fields)),
  );
  // MySQL cannot say which rows an update wrote.
  return options.provider === 'mysql' ? { ...bulky, updateMany: undefined } : bulky;
}

/** The filters, the condition and the search, each as a `where` that must hold. */
function criteria(
  query: AdkQuery,
  { provider = 'postgresql', searchFields = [] }: AdkPrismaOptions,
  fields: AdkFields | undefined,
): object[] {
  const { search = '' } = query;
  if (search && !searchFields.length) throw needsOption('search', search, 'searchFields');
  const words = (search.match(/\S+/g) ?? []).map((value): Tree => ({
    or: searchFields.map((key) => ({ key, op: 'contains', value })),
  }));
  const model = { fields, needsMode: provider === 'postgresql' };
  const trees = [...filtersAsTests(query, fields), whereOf(query) ?? [], ...words].flat();
  return trees.map((tree) => prismaWhere(tree, model));
}

/** The user's order, then the URL's, then the id, so that no row shows on two pages. */
function order({ sort = [] }: AdkQuery, { orderBy = [] }: Args, idField: string): object[] {
  const chosen = sort.map(({ key, direction }) =>
    pathOf('sort key', key).reduceRight<unknown>((inner, name) => ({ [name]: inner }), direction),
  );
  const keys = [chosen, orderBy].flat() as object[];
  return keys.some((each) => Object.hasOwn(each, idField)) ? keys : [...keys, { [idField]: 'asc' }];
}
