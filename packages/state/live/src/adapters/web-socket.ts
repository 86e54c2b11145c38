import { Observable } from 'rxjs';
import { wholeNumber } from '@adk/state/internal';
import type { AdkLiveEvent } from '../events';
import { readMessage, type AdkMessageOptions } from './messages';
import { lost, OPEN_TIMEOUT, watchdog } from './watchdog';

/** Options of `webSocketChanges`. */
export interface AdkWebSocketOptions<T> extends AdkMessageOptions<T> {
  /** The subprotocols to offer. */
  protocols?: string | string[];
  /** Gives a message to send as JSON on each new connection, such as a token and a channel. */
  greeting?(): unknown;
  /** Milliseconds without a message after which it reconnects. Built in: no limit. */
  timeout?: number;
}

/**
 * Changes from a WebSocket.
 *
 * @param url It may be relative. A function is asked for each connection, so it can fetch a ticket.
 */
export function webSocketChanges<T = Record<string, unknown>>(
  url: string | (() => string | Promise<string>),
  options: AdkWebSocketOptions<T> = {},
): Observable<AdkLiveEvent<T>> {
  const timeout = wholeNumber('webSocketChanges: timeout', options.timeout ?? 0, 0);

  return new Observable((subscriber) => {
    const expectWithin = watchdog(subscriber);
    const connect = async (): Promise<void> => {
      const address = new URL(typeof url === 'string' ? url : await url(), document.baseURI);
      const greeting = JSON.stringify(await options.greeting?.());
      if (subscriber.closed) return;
      const socket = new WebSocket(address.href.replace(/^http/, 'ws'), options.protocols);
      subscriber.add(() => socket.close());
      socket.binaryType = 'arraybuffer';
      socket.onopen = () => {
        expectWithin(timeout);
        if (greeting) socket.send(greeting);
        subscriber.next({ type: 'open' });
      };
      socket.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>) => {
        expectWithin(timeout);
        const text = typeof data === 'string' ? data : new TextDecoder().decode(data);
        for (const change of readMessage(text, options)) subscriber.next(change);
      };
      socket.onerror = socket.onclose = (event: Event) => subscriber.error(lost(event));
    };
    subscriber.next({ type: 'connecting' });
    expectWithin(OPEN_TIMEOUT);
    connect().catch((error: unknown) => subscriber.error(error));
  });
}
