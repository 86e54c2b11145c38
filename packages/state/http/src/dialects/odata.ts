import { AdkError, type AdkValue, type ID } from '@adk/state';
import { dayAfter, isObject } from '@adk/state/internal';
import type { AdkDialect, AdkDialectReply } from '../dialect';
import { invalidReply, unsupported } from '../errors';
import { nextLink, rebaseLink } from '../links';
import { conditionsOf, type Condition } from './filters';
import { entityUrl, keyIn } from './odata-writes';

/** What only an OData service's metadata would tell. */
export interface AdkODataOptions {
  /** Text fields to search with `contains`, for a service that lacks `$search`. */
  searchFields?: readonly string[];
  /** Fields of a date, time, GUID or decimal type, whose values OData writes without quotes. */
  unquotedFields?: readonly string[];
  /** The key property: `id` unless given. */
  idField?: string;
  /** Gives a row's `@odata.etag`, or `*`, to send as `If-Match` with an update or a remove. */
  etag?: (id: ID) => string | undefined;
}

interface Complaint {
  readonly message: string;
  readonly target?: unknown;
  readonly details?: unknown;
}

const IDENTIFIER = /^[\p{L}\p{Nl}_][\p{L}\p{Nl}\p{Nd}\p{Mn}\p{Mc}\p{Pc}]*$/u;
const KEYWORD = /^(true|false|null|not|INF|NaN)$/;
const UNQUOTED = /^(-?\d[\d:.+TZ-]*|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12})$/i;
/** How many replies one read may take, so that endless links end in an error. */
const MAX_REPLIES = 1000;

/** OData 4.0 and 4.01: `$skip` and `$top`, answered by `value` and `@odata.count`. */
export function odataDialect(options: AdkODataOptions = {}): AdkDialect {
  const { searchFields = [], unquotedFields = [], idField = 'id' } = options;
  return {
    request(query, others) {
      const { page, limit, cursor, search, sort = [] } = query;
      if (cursor) throw unsupported('cursor', cursor);
      if (!limit && page && page > 1) throw unsupported('page without a limit', `${page}`);

      const tests = conditionsOf(query).flatMap((condition) =>
        testsOf(condition, unquotedFields.includes(condition.key)),
      );
      const phrases: string[] = [];
      if (search && searchFields.length) {
        tests.push(anyOf(searchFields.map((key) => `contains(${pathOf(key)},${quote(search)})`)));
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
          [nameOf('skip')]: limit && ((page ?? 1) - 1) * limit,
          [nameOf('top')]: limit,
          // A service that cannot count is reached by putting `$count=false` in the URL.
          [nameOf('count')]: others.has(nameOf('count')) ? undefined : true,
          [nameOf('orderby')]: order.join() || undefined,
          ...narrow('filter', tests, ' and '),
          ...narrow('search', phrases, ' AND '),
        },
      };
    },
    async gather(first, { limit = Infinity }, follow) {
      const value: unknown[] = [];
      const seen = new Set<string>();
      for (let reply = first; ;) {
        const rows = member(reply, 'value');
        if (!Array.isArray(rows)) throw invalidReply(reply, 'a collection');
        for (const row of rows) value.push(row);

        const next = control(reply, 'nextLink');
        if (typeof next !== 'string' || !next || value.length >= limit) break;
        const link = rebaseLink(next, reply.url);
        if (seen.has(link) || seen.add(link).size >= MAX_REPLIES) {
          throw new AdkError('invalid-reply', 'The next links do not end.', { cause: reply });
        }
        reply = await follow(nextLink(link));
      }
      // Rows past the limit are the start of the next page, unless the service ignored `$top`.
      if (seen.size) value.splice(limit);
      return { ...first, body: { ...(first.body as object), value } };
    },
    read(reply, { limit }) {
      const items = member(reply, 'value') as unknown[];
      // With IEEE754Compatible, the count is text.
      const count = `${control(reply, 'count')}`;
      return { items, total: /^\d+$/.test(count) ? +count : limit ? null : items.length };
    },
    write({ collection, id, body }) {
      const etag = id === undefined ? undefined : options.etag?.(id);
      const key = id === undefined ? id : literal(id, idField, unquotedFields.includes(idField));
      return {
        url: entityUrl(collection, key),
        headers: {
          ...(body && { Prefer: 'return=representation' }),
          ...(etag && { 'If-Match': etag }),
        },
      };
    },
    readWrite: (reply, { collection, id }) =>
      id === undefined && !reply.body ? { key: keyIn(reply, collection, idField) } : undefined,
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
}

function member({ body }: AdkDialectReply, name: string): unknown {
  return isObject(body) ? body[name] : undefined;
}

/** Version 4.01 may leave out the `odata.` prefix. */
function control(reply: AdkDialectReply, name: string): unknown {
  return member(reply, `@odata.${name}`) ?? member(reply, `@${name}`);
}

function testsOf({ key, values, min, max }: Condition, unquoted: boolean): string[] {
  const test = (operator: string, value: AdkValue): string =>
    `${pathOf(key)} ${operator} ${literal(value, key, unquoted)}`;
  // Version 4.0 has no `in`.
  if (values) return [anyOf(values.map((value) => test('eq', value)))];
  // A day ends where the next begins, whether the field holds days or times.
  const next = dayAfter(max);
  return [
    ...(min === undefined ? [] : [test('ge', min)]),
    ...(max === undefined ? [] : [next ? test('lt', next) : test('le', max)]),
  ];
}

function literal(value: AdkValue, key: string, unquoted: boolean): string {
  if (typeof value !== 'string') return `${value}`;
  if (unquoted && !UNQUOTED.test(value)) throw unsupported('value of the field', key);
  return unquoted ? value : quote(value);
}

function anyOf(tests: readonly string[]): string {
  return tests.length > 1 ? `(${tests.join(' or ')})` : tests[0];
}

/** A name cannot be quoted, so anything but a path of identifiers is refused. */
function pathOf(key: string): string {
  const names = key.split(/[./]/);
  if (KEYWORD.test(key) || !names.every((name) => IDENTIFIER.test(name))) {
    throw unsupported('field', key);
  }
  return names.join('/');
}

function quote(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}
