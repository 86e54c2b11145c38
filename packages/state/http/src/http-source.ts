import { PlatformLocation } from '@angular/common';
import { HttpClient } from '@angular/common/http';
import { DestroyRef, inject, Injector, untracked } from '@angular/core';
import { AdkError, type AdkQuery, type AdkResult, type AdkSource, type ID } from '@adk/state';
import { isObject, toAdkError, wholeNumber } from '@adk/state/internal';
import { readResult, writeQuery } from './collection';
import { httpDefaults, type AdkHttpOptions } from './defaults';
import type { AdkDialectReply } from './dialect';
import { jsonServerV1Dialect } from './dialects/json-server-v1';
import { invalidReply, isHtml } from './errors';
import { checkLink } from './links';
import { send } from './send';
import { checkUrl, rowUrl, withParams } from './url';

declare const ngDevMode: unknown;

/** Describes a REST collection. What is left out comes from `provideAdkHttp`. */
export interface AdkHttpSourceOptions<T = unknown> extends AdkHttpOptions<T> {
  /** Where the collection is. A function is called for each request, and may read signals. */
  url: string | (() => string);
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
    dialect = defaults.dialect ?? jsonServerV1Dialect(),
    timeout = defaults.timeout ?? 0,
    retry = defaults.retry,
    parse = defaults.parse,
    allowedOrigins = defaults.allowedOrigins,
  } = options;
  wholeNumber('httpSource: timeout', timeout, 0);
  const location = inject(PlatformLocation);
  const injector = inject(Injector);
  const lifetime = new AbortController();
  inject(DestroyRef).onDestroy(() => lifetime.abort());
  // Found at the first request, so that a piece that a test has replaced needs no `HttpClient`.
  let client: HttpClient | undefined;
  const http = (): HttpClient => (client ??= injector.get(HttpClient));
  let warned = false;

  function parsed(row: unknown, reply: AdkDialectReply, index?: number): T {
    try {
      return parse ? parse(row) : (row as T);
    } catch (cause) {
      const message = `The server sent an invalid row${index === undefined ? '' : ` at index ${index}`}.`;
      throw new AdkError('invalid-reply', message, { status: reply.status, cause });
    }
  }

  async function read(base: string, query: AdkQuery, signal?: AbortSignal): Promise<AdkResult<T>> {
    const signals = signal ? [signal, lifetime.signal] : [lifetime.signal];
    for (const each of signals) if (each.aborted) throw each.reason;
    const { url, link, headers } = writeQuery(dialect, base, query);
    const transferCache = { includeHeaders: [...(dialect.replyHeaders ?? [])] };
    const get = (url: string): Promise<AdkDialectReply> => {
      const request = http().get(url, { observe: 'response', headers, transferCache });
      const attempt = (): Promise<AdkDialectReply> =>
        send(request, { url, dialect, timeout, signals, page: query.page });
      return retry ? retry(attempt, signals) : attempt();
    };
    const follow = (link: string): Promise<AdkDialectReply> =>
      get(checkLink(link, base, location, allowedOrigins));

    let reply = await (link === undefined ? get(url) : follow(link));
    if (dialect.gather) {
      reply = await dialect.gather(reply, query, follow).catch((cause: unknown) => {
        throw signals.find((each) => each.aborted)?.reason ?? toAdkError(cause);
      });
    }
    const result = readResult(dialect, reply, query);

    if (typeof ngDevMode !== 'undefined' && ngDevMode && !warned) {
      warned = !!query.page && result.total === null && result.hasMore === undefined;
      if (warned) {
        console.warn(
          `httpSource: the reply from ${base.split('?')[0]} has no readable total, so it is unknown. If the total is in a header, CORS hides it until the server lists it in Access-Control-Expose-Headers.`,
        );
      }
    }
    return { ...result, items: result.items.map((row, index) => parsed(row, reply, index)) };
  }

  async function write(method: string, url: string, body?: Partial<T>): Promise<AdkDialectReply> {
    const reply = await untracked(() =>
      send(http().request(method, url, { body, observe: 'response' }), { url, dialect, timeout }),
    );
    if (isHtml(reply)) throw invalidReply(reply, 'a confirmation');
    return reply;
  }

  return {
    key,
    get: (query, { signal } = {}) => untracked(() => read(key(), checkPaging(query), signal)),
    create: (draft) =>
      write('POST', withParams(untracked(key)), draft).then((reply) => {
        if (isObject(reply.body) && Object.keys(reply.body).length)
          return parsed(reply.body, reply);
        throw invalidReply(reply, 'the new row');
      }),
    update: (id, changes) =>
      write('PATCH', rowUrl(untracked(key), id), changes).then((reply) =>
        isRow(reply.body, id, changes) ? parsed(reply.body, reply) : undefined,
      ),
    remove: (id) => write('DELETE', rowUrl(untracked(key), id)).then(() => undefined),
  };
}

/** Checks the page and the limit. A limit without a page asks for the first. */
function checkPaging(query: AdkQuery): AdkQuery {
  const { page = 1, limit } = query;
  if (limit !== undefined) wholeNumber('httpSource: limit', limit);
  else if (query.page === undefined) return query;
  return { ...query, page: wholeNumber('httpSource: page', page) };
}

/** Tells a row, whatever its id field is called, from a receipt such as `{ "updated": 1 }`. */
function isRow(body: unknown, id: ID, changes: object): boolean {
  if (!isObject(body)) return false;
  const hasId = Object.values(body).some((value) => value === id || value === `${id}`);
  return 'id' in body || (hasId && Object.keys(changes).every((field) => field in body));
}
