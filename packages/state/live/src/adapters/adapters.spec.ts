// @vitest-environment node
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Observable } from 'rxjs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { z } from 'zod';
import type { AdkError } from '@adk/state';
import {
  polledChanges,
  sseChanges,
  webSocketChanges,
  type AdkLiveEvent,
  type AdkPoll,
} from '@adk/state/live';

const put = (id: number, name = 'row') => ({ type: 'put', row: { id, name } }) as const;
const unreadable = { type: 'refresh', error: { kind: 'invalid-reply' } };
const STREAM = { 'Content-Type': 'text/event-stream' };

/** Subscribes, and keeps what follows `connecting`. `ended` gives the error, or `null` on completion. */
function listen<T>(stream: Observable<AdkLiveEvent<T>>) {
  const events: AdkLiveEvent<T>[] = [];
  let end: (error: AdkError | null) => void;
  const ended = new Promise<AdkError | null>((resolve) => (end = resolve));
  const subscription = stream.subscribe({
    next: (event) => event.type === 'connecting' || events.push(event),
    error: (error) => end(error),
    complete: () => end(null),
  });
  onTestFinished(() => subscription.unsubscribe());
  const count = (length: number) => vi.waitFor(() => expect(events).toHaveLength(length), 10_000);
  return { events, ended, count, stop: () => subscription.unsubscribe() };
}

async function serve() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/events`;
  const next = async () => (await once(server, 'request')) as [IncomingMessage, ServerResponse];
  return { server, url, next };
}

function useFakeTimeouts() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
}

describe('sseChanges', () => {
  it('reads changes that are split anywhere, and skips comments and other events', async () => {
    const { url, next } = await serve();
    const { events, ended } = listen(sseChanges(url));
    const [, response] = await next();
    const text = `: hi\n\nevent: ping\ndata: 1\n\ndata: ${JSON.stringify([put(1, 'Žluť 🍐'), put(2)])}\r\n\r\n`;
    response.writeHead(200, STREAM);
    for (const byte of Buffer.from(text)) {
      await new Promise((sent) => response.write(Buffer.of(byte), () => setImmediate(sent)));
    }
    response.end();
    expect((await ended)?.kind).toBe('network');
    expect(events).toEqual([{ type: 'open', resumed: false }, put(1, 'Žluť 🍐'), put(2)]);
  });

  it.each([true, false])(
    'comes back with a new token and the last id (replays: %s)',
    async (replays) => {
      const { url, next } = await serve();
      let token = 0;
      const headers = async () => ({ Authorization: `Bearer ${++token}` });
      const stream = sseChanges(url, { headers, replays });
      const first = listen(stream);
      // The second event is cut off, so its id must not count as seen.
      (await next())[1]
        .writeHead(200, STREAM)
        .end(`id: é7\ndata: ${JSON.stringify(put(1))}\n\nid: 8\ndata: {`);
      await first.ended;
      const second = listen(stream);
      const [request, response] = await next();
      response.writeHead(200, STREAM).flushHeaders();
      await second.count(1);
      const lastId = Buffer.from(`${request.headers['last-event-id']}`, 'latin1').toString();
      expect([request.headers.authorization, lastId]).toEqual(['Bearer 2', 'é7']);
      expect(second.events).toEqual([{ type: 'open', resumed: replays }]);
    },
  );

  it.each([
    [401, STREAM, { kind: 'http', status: 401 }],
    [200, { 'Content-Type': 'text/html' }, { kind: 'invalid-reply' }],
    [204, {}, null],
  ])('ends on a %i with %j', async (status, headers, expected) => {
    const { url, next } = await serve();
    const { events, ended } = listen(sseChanges(url));
    (await next())[1].writeHead(status, headers).end();
    expect([await ended, events]).toMatchObject([expected, []]);
  });

  it('goes on after a message that is not JSON, or that the schema refuses', async () => {
    const { url, next } = await serve();
    const schema = z.object({ id: z.number(), name: z.string().trim() });
    const { events, count } = listen(sseChanges(url, { schema }));
    const messages = ['{oops', JSON.stringify(put('1' as never)), JSON.stringify(put(2, ' a '))];
    (await next())[1]
      .writeHead(200, STREAM)
      .write(messages.map((data) => `data: ${data}\n\n`).join(''));
    await count(4);
    expect(events.slice(1)).toMatchObject([unreadable, unreadable, put(2, 'a')]);
  });

  it('reads a date field as a day, as a source does', async () => {
    const { url, next } = await serve();
    const { events, count } = listen(sseChanges(url, { fields: { name: 'date' } }));
    const message = JSON.stringify(put(1, '2025-03-31T00:00:00.000Z'));
    (await next())[1].writeHead(200, STREAM).write(`data: ${message}\n\n`);
    await count(2);
    expect(events.slice(1)).toEqual([put(1, '2025-03-31')]);
  });

  it('gives up on a server that never answers', async () => {
    const { url, next } = await serve();
    useFakeTimeouts();
    const { ended } = listen(sseChanges(url));
    const [, response] = await next();
    vi.advanceTimersByTime(30_000);
    await once(response, 'close');
    expect((await ended)?.kind).toBe('timeout');
  });

  it('gives up on a stream that falls silent', async () => {
    const { url, next } = await serve();
    useFakeTimeouts();
    const { ended, count } = listen(sseChanges(url, { timeout: 3_600_000 }));
    const [, response] = await next();
    response.writeHead(200, STREAM).flushHeaders();
    await count(1);
    vi.advanceTimersByTime(3_600_000);
    expect((await ended)?.message).toBe('The server sent nothing for 3600000 ms.');
  });

  it('closes its request when nobody listens', async () => {
    const { url, next } = await serve();
    const { stop, count } = listen(sseChanges(url));
    const [, response] = await next();
    response.writeHead(200, STREAM).flushHeaders();
    await count(1);
    stop();
    await once(response, 'close');
    expect(response.writableEnded).toBe(false);
  });
});

describe('webSocketChanges', () => {
  async function serveSockets(accept = true) {
    const { server, url } = await serve();
    // Node 20 has no WebSocket of its own.
    vi.stubGlobal('WebSocket', WebSocket);
    vi.stubGlobal('document', { baseURI: url });
    const sockets = new WebSocketServer({ server, verifyClient: () => accept });
    onTestFinished(() => {
      vi.unstubAllGlobals();
      sockets.clients.forEach((socket) => socket.terminate());
    });
    return async () => (await once(sockets, 'connection')) as [WebSocket, IncomingMessage];
  }

  it('greets, and reads text, bytes and malformed messages until the server closes', async () => {
    const next = await serveSockets();
    const { events, ended } = listen(
      webSocketChanges(async () => '/live?ticket=1', {
        greeting: () => ({ channel: 'rows' }),
        parse: (message) => (message as { change?: ReturnType<typeof put> }).change,
      }),
    );
    const [socket, request] = await next();
    const [greeting] = await once(socket, 'message');
    expect([request.url, `${greeting}`]).toEqual(['/live?ticket=1', '{"channel":"rows"}']);
    for (const message of ['{"ping":1}', '<html>', JSON.stringify({ change: put(1) })])
      socket.send(message);
    socket.send(Buffer.from(JSON.stringify({ change: put(2) })));
    socket.close();
    expect((await ended)?.kind).toBe('network');
    expect(events).toMatchObject([{ type: 'open' }, unreadable, put(1), put(2)]);
  });

  it('fails if the server refuses it', async () => {
    await serveSockets(false);
    const { events, ended } = listen(webSocketChanges('/live'));
    expect([(await ended)?.kind, events]).toEqual(['network', []]);
  });

  it('closes a socket that falls silent', async () => {
    const next = await serveSockets();
    useFakeTimeouts();
    const { ended, count } = listen(webSocketChanges('/live', { timeout: 3_600_000 }));
    const [socket] = await next();
    await count(1);
    vi.advanceTimersByTime(3_600_000);
    await once(socket, 'close');
    expect((await ended)?.kind).toBe('timeout');
  });
});

describe('polledChanges', () => {
  it('asks from the last cursor, also after a failure', async () => {
    useFakeTimeouts();
    const poll = vi.fn(async (cursor = 0) => ({ changes: [put(cursor)], cursor: cursor + 1 }));
    const stream = polledChanges<object, number>((cursor) => poll(cursor), { every: 100 });
    const first = listen(stream);
    await vi.advanceTimersByTimeAsync(100);
    poll.mockRejectedValueOnce(new Error('Down.'));
    await vi.advanceTimersByTimeAsync(100);
    expect((await first.ended)?.message).toBe('Down.');
    const second = listen(stream);
    await vi.advanceTimersByTimeAsync(0);
    expect(first.events).toEqual([{ type: 'open', resumed: false }, put(0), put(1)]);
    expect(second.events).toEqual([{ type: 'open', resumed: true }, put(2)]);
  });

  it('runs one poll at a time, and aborts one that hangs', async () => {
    useFakeTimeouts();
    const signals: AbortSignal[] = [];
    const { ended } = listen(
      polledChanges((_, { signal }) => new Promise<never>(() => signals.push(signal))),
    );
    await vi.advanceTimersByTimeAsync(30_000);
    expect([(await ended)?.kind, signals.map(({ aborted }) => aborted)]).toEqual([
      'timeout',
      [true],
    ]);
  });

  it('does not wait for a poll that it has given up on, and drops its late answer', async () => {
    useFakeTimeouts();
    const answers: ((cursor: number) => void)[] = [];
    const poll = vi.fn(
      (_?: number) =>
        new Promise<AdkPoll<object, number>>((resolve) =>
          answers.push((cursor) => resolve({ changes: [put(cursor)], cursor })),
        ),
    );
    const stream = polledChanges((cursor?: number) => poll(cursor), { every: 100, timeout: 500 });
    listen(stream);
    await vi.advanceTimersByTimeAsync(500);
    const { events } = listen(stream);
    answers[1](2);
    answers[0](1);
    await vi.advanceTimersByTimeAsync(100);
    expect(events).toEqual([{ type: 'open', resumed: false }, put(2)]);
    expect(poll.mock.calls).toEqual([[undefined], [undefined], [2]]);
  });

  it('refuses an answer without changes', async () => {
    const { ended } = listen(polledChanges(async () => [] as never));
    expect((await ended)?.message).toBe('The reply has no array of changes.');
  });
});
