import { AdkError, type AdkQuery, type AdkValue } from '@adk/state';
import { dayAfter } from '@adk/state/internal';
import type { AdkDialect, AdkDialectError } from '../dialect';
import { unsupported } from '../errors';
import { encode, withoutParams } from '../url';
import { countIn, needsOption, rowsBefore } from './conventions';
import { conditionsOf } from './filters';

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
  /** The unique column that a write finds its row by: `id` unless given. */
  idField?: string;
}

const RANGE_HEADER = 'Content-Range';
// The server would not take one of these for a filter, and would write to every row.
const NOT_A_COLUMN = /^(select|columns|on_conflict|order|limit|offset|and|or)?$|\W/;

/** PostgREST 10 and later: `limit` and `offset`, answered by an array and `Content-Range`. */
export function postgrestDialect(options: AdkPostgrestOptions = {}): AdkDialect {
  const { count = true, maxLimit = Infinity, idField = 'id' } = options;
  const capped = (query: AdkQuery): AdkQuery =>
    query.limit && query.limit > maxLimit ? { ...query, limit: maxLimit } : query;
  return {
    replyHeaders: [RANGE_HEADER],
    request(asked, others) {
      const query = capped(asked);
      const { limit, cursor, sort = [] } = query;
      if (cursor) throw unsupported('cursor', cursor);
      const order = sort.map(({ key, direction }) => `${column(key, options)}.${direction}`);
      const tests = testsOf(query, options);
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
    write({ collection, id }) {
      const base = withoutParams(collection, /^(order|limit|offset)$/);
      const headers = { Prefer: 'return=representation' };
      if (id === undefined) return { url: base, headers };
      // The URL's own filters stay, even on this column: the id may be unique only within them.
      const name = NOT_A_COLUMN.test(idField) ? quote(idField) : idField;
      const url = `${base}${base.includes('?') ? '&' : '?'}${encode(name)}=eq.${encode(id)}`;
      return { url, headers };
    },
    readWrite({ body }, write) {
      if (!Array.isArray(body)) return undefined;
      // An update of no columns changes no row, even if there is one.
      const idle = write.body && Object.values(write.body).every((value) => value === undefined);
      if (body.length || write.id === undefined || idle) return { row: body[0] };
      throw new AdkError('http', 'The row does not exist, or may not be changed.', { status: 404 });
    },
    readError({ body }) {
      const { code, message, details } = body as Record<string, string | undefined>;
      if (code === 'PGRST103') return { pastEnd: true };
      // Only what a function raises is written for users. The rest describes the schema.
      if (/^(P0001|PT\d{3})$/.test(code ?? '')) return { message };
      const complaint = (text: string, field?: string): AdkDialectError => ({
        fieldErrors: field ? { [field]: [text] } : {},
        final: true,
      });
      const key = /\((\w+)\)=/.exec(details ?? '')?.[1];
      if (code === '23505') return complaint('This value is already in use.', key);
      // Without a code of PostgreSQL's or PostgREST's, the refusal is a gateway's.
      if (code !== '23502') return { final: /^([\dA-Z]{5}|PGRST\w+)$/.test(code ?? '') };
      return complaint('A value is required.', /column "([^"]+)"/.exec(message ?? '')?.[1]);
    },
  };
}

function testsOf(query: AdkQuery, options: AdkPostgrestOptions): string[] {
  const tests = conditionsOf(query).flatMap(({ key, values = [], min, max }) =>
    [
      values.length === 1 && `eq.${quote(values[0])}`,
      values.length > 1 && `in.(${values.map(quote).join()})`,
      min !== undefined && `gte.${quote(min)}`,
      max !== undefined && upTo(max),
    ].flatMap((test) => (test ? `${column(key, options)}.${test}` : [])),
  );
  const { search } = query;
  if (!search) return tests;
  if (!options.searchFields?.length) throw needsOption('search', search, 'searchFields');
  // `ilike` cannot look for a star: the server turns each one into `%`, even after a backslash.
  const pattern = quote(search.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  const matches = options.searchFields.map((key) => `${column(key, options)}.imatch.${pattern}`);
  return [...tests, `or(${matches.join()})`];
}

/** A day ends where the next begins, whether the column holds days or times. */
function upTo(max: AdkValue): string {
  const next = dayAfter(max);
  return next ? `lt.${quote(next)}` : `lte.${quote(max)}`;
}

function column(key: string, { columns = {} }: AdkPostgrestOptions): string {
  if (Object.hasOwn(columns, key)) return columns[key];
  // A dot may lead into a JSON column or into an embedded table, and each has its own syntax.
  if (key.includes('.')) throw needsOption('nested key', key, 'columns');
  if (key === '' || key === '*') throw unsupported('key', key);
  return quote(key);
}

function quote(value: AdkValue): string {
  const text = `${value}`;
  // PostgreSQL's text cannot hold it.
  if (text.includes('\0')) throw unsupported('NUL character in', text);
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}
