import { FetchBackend, HttpBackend, provideHttpClient, withFetch } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { http, HttpResponse, type HttpResponseResolver } from 'msw';
import { setupServer } from 'msw/node';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { httpSource } from '@adk/state/http';

const url = 'http://localhost/todos';
const server = setupServer();
beforeAll(() => server.listen({ onUnhandledRequest: 'error' }));
afterAll(() => server.close());

describe.each([
  ['the default back end', []],
  ['fetch', [withFetch()]],
])('over %s', (_, features) => {
  function setup(resolver: HttpResponseResolver) {
    server.resetHandlers(http.all(`${url}/:id?`, resolver));
    TestBed.configureTestingModule({ providers: [provideHttpClient(...features)] });
    return TestBed.runInInjectionContext(() => httpSource<Record<string, unknown>>({ url }));
  }

  it.each([
    ['HTML', () => HttpResponse.html('<p>secret</p>')],
    ['text', () => HttpResponse.text('secret')],
    ['null or nothing', () => HttpResponse.json(null)],
    ['an unknown envelope', () => HttpResponse.json({ secret: [] })],
  ])('names %s as the cause of an invalid reply', async (what, reply) => {
    await expect(setup(reply).get({ page: 1 })).rejects.toMatchObject({
      kind: 'invalid-reply',
      message: `The server sent ${what}, not a collection.`,
    });
  });

  it('keeps the text of a refusal in the cause alone', async () => {
    await expect(
      setup(() => HttpResponse.json({ stack: 'secret' }, { status: 500 })).get({}),
    ).rejects.toMatchObject({
      kind: 'http',
      status: 500,
      message: 'The request failed with status 500.',
      cause: { error: { stack: 'secret' } },
    });
  });

  it('reports a lost connection', async () => {
    await expect(setup(() => HttpResponse.error()).get({})).rejects.toMatchObject({
      kind: 'network',
      status: null,
    });
  });

  it('posts and patches as JSON', async () => {
    const source = setup(async ({ request }) =>
      HttpResponse.json({
        id: 1,
        method: request.method,
        type: request.headers.get('Content-Type'),
        sent: await request.json(),
      }),
    );
    const echo = { id: 1, type: 'application/json', sent: { a: 1 } };
    expect(await source.create({ a: 1 })).toEqual({ ...echo, method: 'POST' });
    expect(await source.update(1, { a: 1 })).toEqual({ ...echo, method: 'PATCH' });
  });

  it('sends a write with keepalive where the back end honours it, and never warns', async () => {
    const source = setup(() => HttpResponse.text('OK'));
    const backend = TestBed.inject(HttpBackend);
    const [handle, warn] = [vi.spyOn(backend, 'handle'), vi.spyOn(console, 'warn')];
    const removed = source.remove(1, { keepAlive: true });
    expect(source.supports.keepAlive).toBe(backend instanceof FetchBackend);
    expect(handle.mock.calls[0][0].keepalive).toBe(backend instanceof FetchBackend);
    await Promise.all([removed, source.remove(2)]);
    expect(handle.mock.calls[1][0].keepalive).toBe(false);
    expect(warn).not.toHaveBeenCalled();
  });

  it('accepts plain text as the confirmation of a write', async () => {
    await expect(setup(() => HttpResponse.text('OK')).remove(1)).resolves.toBeUndefined();
  });

  it('does not take a login page for one', async () => {
    await expect(setup(() => HttpResponse.html('<form>')).remove(1)).rejects.toMatchObject({
      kind: 'invalid-reply',
    });
  });
});
