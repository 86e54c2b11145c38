import { DestroyRef, inject, Injector, untracked } from '@angular/core';
import {
  AdkError,
  type AdkSourceExtras,
  type AdkManyResult,
  type AdkQuery,
  type AdkReadOptions,
  type AdkResult,
  type AdkSource,
  type AdkWriteOptions,
  type ID,
} from '@adk/state';
import {
  checkSchema,
  keepsMethodsOf,
  mayWriteMany,
  mistake,
  toAdkError,
  wholeNumber,
} from '@adk/state/internal';
import { offersBulk, writeMany } from './bulk';
import { readResult, writeQuery } from './collection';
import { injectConnection } from './connection';
import { defaultDialect } from './default-dialect';
import { httpDefaults, type AdkHttpOptions } from './defaults';
import type { AdkDialectReply, AdkDialectWrite } from './dialect';
import type { AdkNextLink } from './links';
import { readMany } from './read-many';
import { readOne } from './read-one';
import { rowParser, shapeOf, withDatesAsDays } from './row-parser';
import { send, type Attempt } from './send';
import type { Transport } from './transport';
import { checkUrl, fitsPath, rowUrl, withParams } from './url';
import type { Row, RowAccess, Versions } from './versions';
import { readAfresh, writeRow, type Write } from './write-row';

declare const ngDevMode: unknown;

/** Describes a REST collection. What is left out comes from `provideAdkHttp`. */
export interface AdkHttpSourceOptions<T = unknown> extends AdkHttpOptions<T> {
  /** Where the collection is. A function is called for each request, and may read signals. */
  url: string | (() => string);
}

/** The first reply to a read and, if it came at once, its result, so that rows are parsed once. */
interface FirstReply<T> {
  reply?: AdkDialectReply;
  result?: AdkResult<T>;
}

/**
 * A source that reads and writes a REST collection through Angular's `HttpClient`. It needs an
 * injection context, whose end cancels the reads under way.
 *
 * @example
 * providers: [provideAdkSource(() => httpSource<Order>({ url: '/api/orders' }))]
 */
export function httpSource<T>(options: AdkHttpSourceOptions<T>): Required<AdkSource<T>> {
  const { url } = options;
  const key = (): string => checkUrl('httpSource: url', typeof url === 'function' ? url() : url);
  if (typeof url !== 'function') key();

  const defaults = httpDefaults.inject() as AdkHttpOptions<T>;
  const {
    dialect = defaults.dialect ?? defaultDialect(key),
    timeout = defaults.timeout ?? 0,
    retry = defaults.retry,
    parse = defaults.parse,
    allowedOrigins = defaults.allowedOrigins,
    fields = defaults.fields,
    schema = defaults.schema,
    versions = defaults.versions,
  } = options;
  wholeNumber('httpSource: timeout', timeout, 0);
  if (typeof ngDevMode === 'undefined' || ngDevMode) checkOptions(options, { schema, versions });
  const injector = inject(Injector);
  const lifetime = new AbortController();
  inject(DestroyRef).onDestroy(() => lifetime.abort());
  const { http, keepsAlive, usesFetch } = injectConnection();
  const transferCache = { includeHeaders: [...(dialect.replyHeaders ?? [])] };
  let warned = false;

  const parseRow = rowParser({ fields, parse, schema });
  const access = {
    read: ({ collection, id }) => readAfresh(transport, collection, id),
    send: (write, options) => writeRow(transport, write, options),
  } as RowAccess;
  const guard = versions && (versions as Versions).adkCreateGuard(access);
  const checksBulk = !!guard && !guard.uncheckedBulk;

  function parsed(sent: unknown, reply: AdkDialectReply, index?: number): T {
    const row = parseRow(sent, reply, index);
    guard?.onParsed?.(sent, row);
    return row;
  }

  function resultOf(reply: AdkDialectReply, query: AdkQuery): AdkResult<T> {
    const result = readResult(dialect, reply, query);
    return { ...result, items: result.items.map((row, index) => parsed(row, reply, index)) };
  }

  function signalsOf({ signal, keepAlive }: AdkReadOptions): AbortSignal[] {
    return [signal ?? [], keepAlive ? [] : lifetime.signal].flat();
  }

  /** Starts a read, which then fails only with an `AdkError` or the reason of an aborted signal. */
  async function reading<R>(options: AdkReadOptions, run: () => Promise<R>): Promise<R> {
    try {
      return await untracked(run);
    } catch (cause) {
      throw signalsOf(options).find((each) => each.aborted)?.reason ?? toAdkError(cause);
    }
  }

  function get(
    url: string,
    headers: AdkDialectWrite['headers'],
    options: AdkReadOptions & { fresh?: boolean },
    paged?: Pick<Attempt, 'page' | 'onReply'>,
  ): Promise<AdkDialectReply> {
    const signals = signalsOf(options);
    const request = http().get(url, {
      observe: 'response',
      headers,
      transferCache: !options.fresh && transferCache,
      cache: options.fresh && usesFetch() ? 'no-cache' : undefined,
    });
    const attempt = (): Promise<AdkDialectReply> =>
      send(request, { url, dialect, timeout, signals, ...paged });
    return retry ? retry(attempt, signals) : attempt();
  }

  /** A reply that is there at once, as one from server rendering is, is also the promise's `value`. */
  function start(base: string, query: AdkQuery, options: AdkReadOptions): Promise<AdkResult<T>> {
    const first: FirstReply<T> = {};
    const answer = reading(options, () => read(base, query, first, options));
    try {
      if (first.reply) first.result = resultOf(first.reply, query);
    } catch {
      // The promise reports it.
    }
    return first.result ? Object.assign(answer, { value: first.result }) : answer;
  }

  async function read(
    base: string,
    query: AdkQuery,
    first: FirstReply<T>,
    { signal, keepAlive }: AdkReadOptions,
  ): Promise<AdkResult<T>> {
    const asked = writeQuery(dialect, base, query, fields);
    if (!asked) return { items: [], total: 0, hasMore: false };
    const { url, link, headers } = asked;
    const onReply = (reply: AdkDialectReply): void => void (first.reply ??= reply);
    const getPage = (url: string): Promise<AdkDialectReply> =>
      get(url, headers, { signal, keepAlive }, { page: query.page, onReply });
    const follow = (link: AdkNextLink): Promise<AdkDialectReply> =>
      getPage(link(base, injector, allowedOrigins));

    let reply = await (link ? follow(link) : getPage(url));
    if (dialect.gather && reply.status !== 204) reply = await dialect.gather(reply, query, follow);
    const result = (reply === first.reply && first.result) || resultOf(reply, query);

    if (typeof ngDevMode !== 'undefined' && ngDevMode && !warned) {
      warned =
        !!query.page &&
        result.total === null &&
        (result.hasMore ?? result.nextCursor) === undefined;
      if (warned) {
        console.warn(
          `httpSource: the reply from ${base.split('?')[0]} has no readable total, so it is unknown. If the total is in a header, CORS hides it until the server lists it in Access-Control-Expose-Headers.`,
        );
      }
    }
    return result;
  }

  async function write(
    given: AdkDialectWrite,
    options: AdkWriteOptions<T> = {},
  ): Promise<T | undefined> {
    const plain: Write = { ...given, options };
    const { id } = plain;
    if (!guard || id === undefined) return (await writeRow(transport, plain, options)).row;
    return guard.write({ ...plain, id }, options as AdkWriteOptions<Row>) as Promise<T | undefined>;
  }

  const transport: Transport<T> = {
    dialect,
    fields,
    parsed,
    get,
    write({ method, url, body, headers }, { keepAlive }) {
      const keepalive = (keepAlive && keepsAlive()) || undefined;
      const request = http().request(method, url, {
        body,
        headers,
        keepalive,
        observe: 'response',
      });
      return send(request, { url, dialect, timeout });
    },
  };

  const supports: Required<AdkSource<T>>['supports'] = {
    ...dialect.supports,
    ...(guard && { versions: true }),
    ...(guard?.uncheckedBulk && { uncheckedBulk: true }),
    get keepAlive() {
      return keepsAlive();
    },
  };

  function sourceAt(key: () => string): Required<AdkSource<T>> & AdkSourceExtras<T> {
    /** Not `async`, so that a bad URL or id throws at once. */
    function change(
      method: string,
      id: ID,
      body?: object,
      options?: AdkWriteOptions<T>,
    ): Promise<T | undefined> {
      const collection = untracked(key);
      const url = rowUrl(collection, id);
      return untracked(() => write({ collection, id, method, url, body }, options));
    }
    async function changeMany(
      ids: readonly ID[],
      changes?: Partial<T>,
      options: AdkWriteOptions<never> = {},
    ): Promise<AdkManyResult<T>> {
      if (checksBulk) throw new AdkError('unsupported', 'A bulk endpoint cannot check versions.');
      try {
        const body = withDatesAsDays(changes, fields);
        return await untracked(() => writeMany(transport, key(), ids, body, options));
      } catch (cause) {
        throw toAdkError(cause);
      }
    }
    const methods: Required<AdkSource<T>> = {
      key,
      supports,
      get: (query, options = {}) => untracked(() => start(key(), checkPaging(query), options)),
      getOne(id, options = {}) {
        const collection = untracked(key);
        return reading(options, async () => {
          const { row, reply } = await readOne(transport, collection, id, options);
          if (fitsPath(id)) guard?.onRead?.(rowUrl(collection, id), row as Row, reply);
          return row;
        });
      },
      getMany(ids, options = {}) {
        const collection = untracked(key);
        return reading(options, () => readMany(transport, collection, ids, options));
      },
      updateMany: ({ ids }, changes, options) => changeMany(ids, changes, options),
      removeMany: ({ ids }, options) => changeMany(ids, undefined, options),
      create(body, options) {
        const collection = untracked(key);
        const url = withParams(collection);
        return untracked(() =>
          write({ collection, method: 'POST', url, body }, options),
        ) as Promise<T>;
      },
      update: (id, changes, options) => change('PATCH', id, changes, options),
      remove: (id, options) => change('DELETE', id, undefined, options) as Promise<undefined>,
    };
    return {
      ...methods,
      adkShape: shapeOf(parse, schema),
      adkOffers(method) {
        return mayWriteMany(
          this as AdkSource<T>,
          methods,
          method,
          !checksBulk && offersBulk(dialect, method),
        );
      },
      adkPin() {
        const url = untracked(key);
        return keepsMethodsOf(this as AdkSource<T>, methods) ? sourceAt(() => url) : undefined;
      },
    };
  }

  return sourceAt(key);
}

/**
 * Explains mistakes that the first run of an app shows, so a production build does without it.
 *
 * @param inForce The options after the defaults are applied.
 */
function checkOptions<T>(given: AdkHttpOptions<T>, inForce: AdkHttpOptions<T>): void {
  const { schema, versions } = inForce;
  if (schema) checkSchema('httpSource: schema', schema);
  if (given.schema && given.parse) {
    throw new Error(
      'httpSource: give schema or parse, not both. A schema can convert rows itself.',
    );
  }
  if (versions && !versions.adkCreateGuard) {
    throw mistake('httpSource: versions', versions, 'Use byEtag() or byVersionField(name).');
  }
}

/** Checks the page and the limit. A limit without a page asks for the first. */
function checkPaging(query: AdkQuery): AdkQuery {
  const { page = 1, limit } = query;
  if (limit !== undefined) wholeNumber('httpSource: limit', limit);
  else if (query.page === undefined) return query;
  return { ...query, page: wholeNumber('httpSource: page', page) };
}
