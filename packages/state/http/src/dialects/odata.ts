import { AdkError, type ID } from '@adk/state';
import { attempt, isObject, wholeNumber } from '@adk/state/internal';
import { withBulk } from '../bulk';
import type { AdkDialect, AdkDialectReply } from '../dialect';
import { invalidReply, unsupported } from '../errors';
import { nextLink, rebaseLink } from '../links';
import { withParams } from '../url';
import { needsOption } from './conventions';
import { odataBatch } from './odata-batch';
import { expressionsOf, joined, literal, pathOf, quote } from './odata-filter';
import { entityIn, entityUrl, keyIn } from './odata-writes';

/** What only an OData service's metadata would tell. */
export interface AdkODataOptions {
  /** Text fields to search with `contains`, for a service that lacks `$search`. */
  searchFields?: readonly string[];
  /** `cursor` follows next links, for a service that lacks `$skip`. Unless given, `offset`. */
  paging?: 'offset' | 'cursor';
  /** Fields whose values OData writes without quotes, such as GUIDs, where `fields` does not tell. */
  unquotedFields?: readonly string[];
  /** The key property: `id` unless given. */
  idField?: string;
  /** Gives a row's `@odata.etag`, or `*`, to send as `If-Match` with an update or a remove. */
  etag?: (id: ID) => string | undefined;
  /**
   * Sends a bulk write as a JSON `$batch`. Off unless given. A batch holds up to `size` rows, 1,000
   * unless given, and `prefix` goes before each URL in it.
   */
  bulk?: boolean | { size?: number; prefix?: string };
}

interface Complaint {
  readonly message: string;
  readonly target?: unknown;
  readonly details?: unknown;
}

/** How many replies one read may take, so that endless links end in an error. */
const MAX_REPLIES = 1000;

/** OData 4.0 and 4.01: `$skip` and `$top`, answered by `value` and `@odata.count`. */
export function odataDialect(options: AdkODataOptions = {}): AdkDialect {
  const { searchFields = [], unquotedFields = [], idField = 'id' } = options;
  const byLink = options.paging === 'cursor';
  const dialect: AdkDialect = {
    supports: { where: true },
    request(query, others, fields) {
      const { page, limit, cursor, search, sort = [] } = query;
      // `$top` would end the links after one page.
      const headers = byLink && limit ? { Prefer: `odata.maxpagesize=${limit}` } : undefined;
      if (cursor && !byLink) throw needsOption('cursor', cursor, 'paging');
      if (cursor) return { link: nextLink(cursor), headers };
      if (!limit && page && page > 1) throw unsupported('page without a limit', `${page}`);

      const top = byLink ? undefined : limit;
      const tests = expressionsOf(query, { fields, unquotedFields });
      const phrases: string[] = [];
      if (search && searchFields.length) {
        tests.push(
          joined(
            'or',
            searchFields.map((key) => `contains(${pathOf(key)},${quote(search)})`),
          ),
        );
      } else if (search) phrases.push(`"${search.replace(/["\\]/g, '\\$&')}"`);

      // An option may appear only once, and 4.01 lets the URL spell it in any case, without the $.
      const nameOf = (option: string): string =>
        [...others.keys()].find((name) => name.toLowerCase().replace(/^\$/, '') === option) ??
        `$${option}`;
      const narrow = (option: string, parts: string[], and: string): Record<string, string> => {
        const own = others.get(nameOf(option));
        return parts.length
          ? { [nameOf(option)]: (own ? [`(${own})`, ...parts] : parts).join(and) }
          : {};
      };
      const order = sort.map(
        ({ key, direction }) => `${pathOf(key)} ${direction === 'desc' ? 'desc' : 'asc'}`,
      );
      return {
        params: {
          [nameOf('skip')]: top && ((page ?? 1) - 1) * top,
          [nameOf('top')]: top,
          // A service that cannot count is reached by putting `$count=false` in the URL.
          [nameOf('count')]: others.has(nameOf('count')) ? undefined : true,
          [nameOf('orderby')]: order.join() || undefined,
          ...narrow('filter', tests, ' and '),
          ...narrow('search', phrases, ' AND '),
        },
        headers,
      };
    },
    async gather(first, { limit = Infinity }, follow) {
      const value: unknown[] = [];
      const seen = new Set<string>();
      let link: string | null;
      for (let reply = first; ;) {
        const rows = member(reply, 'value');
        if (!Array.isArray(rows)) throw invalidReply(reply, 'a collection');
        for (const row of rows) value.push(row);

        const next = control(reply, 'nextLink');
        link = typeof next === 'string' && next ? rebaseLink(next, reply.url) : null;
        if (!link || value.length >= limit) break;
        if (seen.has(link) || seen.add(link).size >= MAX_REPLIES) {
          throw new AdkError('invalid-reply', 'The next links do not end.', { cause: reply });
        }
        reply = await follow(nextLink(link));
      }
      // Rows past the limit are the start of the next page, unless the service ignored `$top`.
      if (seen.size && !byLink) value.splice(limit);
      return { ...first, body: { ...(first.body as object), value, '@odata.nextLink': link } };
    },
    read(reply, { limit, cursor }) {
      const items = member(reply, 'value') as unknown[];
      // With IEEE754Compatible, the count is text.
      const count = `${control(reply, 'count')}`;
      const total = /^\d+$/.test(count) ? +count : limit || cursor ? null : items.length;
      if (!byLink) return { items, total };
      const nextCursor = member(reply, '@odata.nextLink') as string | null;
      const isLong = items.length > (limit ?? Infinity);
      return {
        items,
        total,
        nextCursor,
        hasMore: !!nextCursor,
        ...(isLong && { limit: items.length }),
      };
    },
    idField,
    requestOne(collection, id, fields) {
      const key = attempt(() => literal(id, idField, { fields, unquotedFields }));
      return key === undefined ? null : { url: entityUrl(collection, key) };
    },
    readOne: entityIn,
    requestMany(collection, ids, fields) {
      const where = { key: idField, op: 'in', value: ids } as const;
      const [$filter] = expressionsOf({ where }, { fields, unquotedFields });
      const url = entityUrl(collection);
      const counts = !/[?&](\$|%24)?count=false/i.test(collection);
      return { url: withParams(url, { $filter, $count: counts || undefined }) };
    },
    write({ collection, id, body }) {
      const etag = id === undefined ? undefined : options.etag?.(id);
      const key = id === undefined ? id : literal(id, idField, { unquotedFields });
      return {
        url: entityUrl(collection, key),
        headers: {
          ...(body && { Prefer: 'return=representation' }),
          ...(etag && { 'If-Match': etag }),
        },
      };
    },
    readWrite: (reply, { collection, id }) =>
      id === undefined && !reply.body
        ? { key: keyIn(reply, collection, idField) }
        : { row: entityIn(reply) },
    readError(reply) {
      const error = member(reply, 'error') as Complaint;
      const fields = new Map<string, string[]>();
      const details: Complaint[] = Array.isArray(error.details) ? error.details : [];
      for (const { target, message } of details.length ? details : [error]) {
        if (typeof target !== 'string') continue;
        const field = target.replaceAll('/', '.');
        fields.set(field, [...(fields.get(field) ?? []), message]);
      }
      return { message: error.message, fieldErrors: Object.fromEntries(fields) };
    },
  };
  if (!options.bulk) return dialect;
  const { size = 1000, prefix = '' } = options.bulk === true ? {} : options.bulk;
  wholeNumber('odataDialect: bulk.size', size);
  return withBulk(dialect, (bulk) => odataBatch(bulk, dialect, size, prefix));
}

function member({ body }: AdkDialectReply, name: string): unknown {
  return isObject(body) ? body[name] : undefined;
}

/** Version 4.01 may leave out the `odata.` prefix. */
function control(reply: AdkDialectReply, name: string): unknown {
  return member(reply, `@odata.${name}`) ?? member(reply, `@${name}`);
}
