import type { AdkQuery } from '@adk/state';
import { withBulk } from '../bulk';
import type { AdkDialect } from '../dialect';
import { unsupported } from '../errors';
import { countIn, rowsBefore } from './conventions';
import { postgrestBulk } from './postgrest-bulk';
import { errorIn, refusesId } from './postgrest-errors';
import { column, testsOf } from './postgrest-filter';
import { among, equalTo, unpaged, withTest } from './postgrest-url';
import { writeRequest, writtenIn } from './postgrest-writes';

/** What PostgREST cannot work out by itself. */
export interface AdkPostgrestOptions {
  /** The text columns that `search` looks in. Without any, a search is `unsupported`. */
  searchFields?: readonly string[];
  /** Keys in PostgREST's own syntax, as in `{ 'address.city': 'address->>city' }`. Sent unquoted. */
  columns?: Readonly<Record<string, string>>;
  /** Whether to ask for the total, which is slow on a large table. On unless given. */
  count?: boolean;
  /** The server's `db-max-rows`. Without a total, a page cut to it would look like the last. */
  maxLimit?: number;
  /** The unique column that a row is found by: `id` unless given. */
  idField?: string;
  /** Whether a bulk write sends one request for many rows. Off unless given. */
  bulk?: boolean;
}

const RANGE_HEADER = 'Content-Range';

/** PostgREST 10 and later: `limit` and `offset`, answered by an array and `Content-Range`. */
export function postgrestDialect(options: AdkPostgrestOptions = {}): AdkDialect {
  const { count = true, maxLimit = Infinity, idField = 'id' } = options;
  const capped = (query: AdkQuery): AdkQuery =>
    query.limit && query.limit > maxLimit ? { ...query, limit: maxLimit } : query;
  const dialect: AdkDialect = {
    replyHeaders: [RANGE_HEADER],
    supports: { where: true },
    request(asked, others, fields) {
      const query = capped(asked);
      const { limit, cursor, sort = [] } = query;
      if (cursor) throw unsupported('cursor', cursor);
      const order = sort.map(({ key, direction }) => `${column(key, options)}.${direction}`);
      const tests = testsOf(query, { ...options, fields });
      return {
        params: {
          limit,
          offset: rowsBefore(query),
          // The URL's own order breaks ties, which PostgreSQL may settle differently on each page.
          order: order.length ? [...order, ...others.getAll('order')].join() : undefined,
          // Inside `and`, no key can pose as a parameter such as `select`.
          and: tests.length ? [...others.getAll('and'), `(${tests.join()})`] : undefined,
        },
        headers: count ? { Prefer: 'count=exact' } : undefined,
      };
    },
    read({ body: items, headers }, asked) {
      if (!Array.isArray(items)) return undefined;
      const query = capped(asked);
      const { limit } = query;
      const total = countIn(headers.get(RANGE_HEADER)?.split('/')[1]) ?? null;
      if (total === null) {
        const hasMore = items.length === (limit ?? maxLimit);
        return { items, total, ...(!count && { hasMore }), ...(query !== asked && { limit }) };
      }
      const hasMore = items.length > 0 && (rowsBefore(query) ?? 0) + items.length < total;
      const size = hasMore ? items.length : limit;
      return { items, total, hasMore, ...(size !== asked.limit && { limit: size }) };
    },
    idField,
    requestOne: (collection, id) =>
      `${id}`.includes('\0') ? null : { url: withTest(unpaged(collection), idField, equalTo(id)) },
    refusesId,
    requestMany: (collection, ids) => ({
      url: withTest(unpaged(collection), idField, among(ids)),
      // Only the total shows that `db-max-rows` has cut the reply.
      headers: { Prefer: 'count=exact' },
    }),
    write: (write) => writeRequest(write, idField),
    readWrite: writtenIn,
    readError: errorIn,
  };
  return options.bulk ? withBulk(dialect, (bulk) => postgrestBulk(bulk, idField)) : dialect;
}
