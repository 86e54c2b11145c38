import { HttpClient } from '@angular/common/http';
import { DestroyRef, inject, Injector, untracked } from '@angular/core';
import type { AdkQuery, AdkResult, AdkSource, ID } from '@adk/state';
import { isObject, toAdkError, wholeNumber } from '@adk/state/internal';
import { readResult, writeQuery } from './collection';
import { httpDefaults, type AdkHttpOptions } from './defaults';
import { jsonServerV1Dialect } from './dialects/json-server-v1';
import { invalidReply, isHtml, type Reply } from './errors';
import { send } from './send';
import { checkUrl, rowUrl, withParams } from './url';

declare const ngDevMode: unknown;

/** Describes a REST collection. What is left out comes from `provideAdkHttp`. */
export interface AdkHttpSourceOptions extends AdkHttpOptions {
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
export function httpSource<T>(options: AdkHttpSourceOptions): Required<AdkSource<T>> {
  const { url } = options;
  const key = (): string => checkUrl('httpSource: url', typeof url === 'function' ? url() : url);
  if (typeof url !== 'function') key();

  const dialect = options.dialect ?? httpDefaults.inject().dialect ?? jsonServerV1Dialect();
  const injector = inject(Injector);
  const lifetime = new AbortController();
  inject(DestroyRef).onDestroy(() => lifetime.abort());
  // Found at the first request, so that a piece that a test has replaced needs no `HttpClient`.
  let client: HttpClient | undefined;
  const http = (): HttpClient => (client ??= injector.get(HttpClient));
  let warned = false;

  async function read(base: string, query: AdkQuery, signal?: AbortSignal): Promise<AdkResult<T>> {
    for (const each of [signal, lifetime.signal]) if (each?.aborted) throw each.reason;
    let target: ReturnType<typeof writeQuery>;
    try {
      target = writeQuery(dialect, base, query);
    } catch (cause) {
      throw toAdkError(cause);
    }
    const request = http().get(target.url, {
      observe: 'response',
      headers: target.headers,
      transferCache: { includeHeaders: [...(dialect.replyHeaders ?? [])] },
    });
    const result = readResult(dialect, await send(request, [signal, lifetime.signal]), query);

    if (typeof ngDevMode !== 'undefined' && ngDevMode && !warned) {
      warned = !!query.page && result.total === null && result.hasMore === undefined;
      if (warned) {
        console.warn(
          `httpSource: the reply from ${base.split('?')[0]} has no readable total, so it is unknown. If the total is in a header, CORS hides it until the server lists it in Access-Control-Expose-Headers.`,
        );
      }
    }
    return result as AdkResult<T>;
  }

  async function write(method: string, target: string, body?: Partial<T>): Promise<Reply> {
    const reply = await untracked(() =>
      send(http().request(method, target, { body, observe: 'response' })),
    );
    if (isHtml(reply)) throw invalidReply(reply, 'a confirmation');
    return reply;
  }

  return {
    key,
    get: (query, { signal } = {}) => untracked(() => read(key(), checkPaging(query), signal)),
    create: (draft) =>
      write('POST', withParams(untracked(key), {}), draft).then((reply) => {
        if (isObject(reply.body) && Object.keys(reply.body).length) return reply.body as T;
        throw invalidReply(reply, 'the new row');
      }),
    update: (id, changes) =>
      write('PATCH', rowUrl(untracked(key), id), changes).then(({ body }) =>
        isRow(body, id, changes) ? (body as T) : undefined,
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
