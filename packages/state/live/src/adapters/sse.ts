import { createParser } from 'eventsource-parser';
import { Observable } from 'rxjs';
import { AdkError } from '@adk/state';
import { wholeNumber } from '@adk/state/internal';
import type { AdkLiveEvent } from '../events';
import { readMessage, type AdkMessageOptions } from './messages';
import { lost, OPEN_TIMEOUT, watchdog } from './watchdog';

/** Options of `sseChanges`. */
export interface AdkSseOptions<T> extends AdkMessageOptions<T> {
  /** Gives the headers of each connection, so that a renewed token is used. */
  headers?(): HeadersInit | Promise<HeadersInit>;
  /** With `include`, cookies go to another origin too. */
  credentials?: RequestCredentials;
  /** The names of the events that hold changes. Built in: `message`, which is also the unnamed one. */
  events?: readonly string[];
  /** Whether the server sends all that followed `Last-Event-ID`. A reconnect then needs no reload. */
  replays?: boolean;
  /** Milliseconds without a byte, comments included, after which it reconnects. Built in: no limit. */
  timeout?: number;
}

/**
 * Changes from server-sent events. It uses `fetch`, since `EventSource` cannot send headers and an
 * open `HttpClient` request would keep the app from ever being stable.
 */
export function sseChanges<T = Record<string, unknown>>(
  url: string,
  options: AdkSseOptions<T> = {},
): Observable<AdkLiveEvent<T>> {
  const { credentials, events = ['message'], replays, timeout = 0 } = options;
  wholeNumber('sseChanges: timeout', timeout, 0);
  let lastId = '';

  return new Observable((subscriber) => {
    const request = new AbortController();
    const expectWithin = watchdog(subscriber);
    const parser = createParser({
      onEvent({ id, event, data }) {
        // The rest of a chunk must not count as seen once nobody listens.
        if (subscriber.closed) return;
        lastId = id ?? lastId;
        if (!events.includes(event || 'message')) return;
        for (const change of readMessage(data, options)) subscriber.next(change);
      },
    });
    const read = async (): Promise<void> => {
      const headers = new Headers(await options.headers?.());
      headers.set('Accept', 'text/event-stream');
      if (lastId) headers.set('Last-Event-ID', asBytes(lastId));
      const init = { headers, credentials, cache: 'no-store', signal: request.signal } as const;
      const response = await fetch(url, init).catch(fail);
      // This is how a server says that there is no more to come.
      if (response.status === 204) return subscriber.complete();
      const reader = bodyOf(response).getReader();
      const decoder = new TextDecoder();
      subscriber.next({ type: 'open', resumed: !!replays && !!lastId });
      for (;;) {
        expectWithin(timeout);
        const { done, value } = await reader.read().catch(fail);
        if (done) throw lost();
        parser.feed(decoder.decode(value, { stream: true }));
      }
    };
    subscriber.next({ type: 'connecting' });
    expectWithin(OPEN_TIMEOUT);
    read().catch((error: unknown) => subscriber.error(error));
    return () => request.abort();
  });
}

function fail(cause: unknown): never {
  throw lost(cause);
}

function bodyOf({ ok, status, headers, body }: Response): ReadableStream<Uint8Array> {
  if (!ok) throw new AdkError('http', `The server refused the stream (${status}).`, { status });
  if (body && /^text\/event-stream/i.test(headers.get('Content-Type') ?? '')) return body;
  throw new AdkError('invalid-reply', 'The reply is not an event stream.', { status });
}

/** An id goes back as UTF-8, and a header takes one character for each byte. */
function asBytes(text: string): string {
  return String.fromCharCode(...new TextEncoder().encode(text));
}
