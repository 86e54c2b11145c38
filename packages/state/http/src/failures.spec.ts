import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import type { AdkError } from '@adk/state';
import {
  drfDialect,
  jsonApiDialect,
  jsonServerV0Dialect,
  jsonServerV1Dialect,
  laravelDialect,
  linkHeaderDialect,
  odataDialect,
  postgrestDialect,
  springDialect,
  provideAdkHttp,
  withBackoff,
  type AdkDialectError,
} from '@adk/state/http';
import { setupSource } from '../../../../tests/http-source';

const failed = (promise: Promise<unknown>) => promise.catch((error) => error) as Promise<AdkError>;
const refused = (status: number, headers = {}) => ({ status, statusText: 'No', headers });

describe('a refusal', () => {
  const dialect = {
    ...jsonServerV1Dialect(),
    readError: ({ body }: { body: unknown }) => (body as { said: AdkDialectError }).said,
  };
  function refuse(body: object | null, { status = 400, page = 1, type = 'application/json' } = {}) {
    const { source, request } = setupSource({ dialect });
    const error = failed(source.get({ page }));
    request().flush(body, refused(status, { 'Content-Type': type }));
    return error;
  }

  it('keeps plain text and drops the rest', async () => {
    const fieldErrors = { a: ['Must be < 5 at 10:30.', 7, '<b>x</b>'], b: [{}], '<i>': ['x'] };
    const error = await refuse({ said: { message: 'No.', fieldErrors } });
    expect([error.message, error.fieldErrors]).toEqual(['No.', { a: ['Must be < 5 at 10:30.'] }]);
  });

  it('still names a field whose only complaint cannot be shown', async () => {
    const error = await refuse({ said: { fieldErrors: { title: ['Taken <b>'] } } });
    expect(error.fieldErrors).toEqual({ title: ['This value was not accepted.'] });
  });

  it.each([
    '<!doctype html>',
    'Error: x\n    at run (native)',
    'File "/app/views.py", line 3',
    'in /app/a.php on line 3',
    'at a.B.c(B.java:12)',
    ' ',
    5,
  ])('does not show %j', async (message) => {
    expect((await refuse({ said: { message } })).message).toBe(
      'The request failed with status 400.',
    );
  });

  it('bounds what it keeps', async () => {
    const fieldErrors = Object.fromEntries(
      Array.from({ length: 200 }, (_, i) => [i, Array(50).fill('x')]),
    );
    const error = await refuse({ said: { message: 'x'.repeat(999), fieldErrors } });
    expect([
      error.message.length,
      Object.keys(error.fieldErrors).length,
      error.fieldErrors[0].length,
    ]).toEqual([300, 100, 10]);
  });

  it('keeps nothing of a 5xx', async () => {
    const body = { detail: 'secret', said: { message: 'secret', fieldErrors: { a: ['secret'] } } };
    const error = await refuse(body, { status: 500, type: 'application/problem+json' });
    expect([error.message, error.fieldErrors]).toEqual(['The request failed with status 500.', {}]);
  });

  it('keeps its status when the dialect throws', async () => {
    expect(await refuse(null)).toMatchObject({ kind: 'http', status: 400 });
  });

  it.each([
    [1, 'http'],
    [2, 'past-end'],
  ])('of page %i as past the end is %s', async (page, kind) => {
    expect((await refuse({ said: { pastEnd: true } }, { page })).kind).toBe(kind);
  });

  it('of a write has field errors and is never past the end', async () => {
    const { source, request } = setupSource({ dialect });
    const error = failed(source.create({}));
    request().flush({ said: { pastEnd: true, fieldErrors: { a: ['Required.'] } } }, refused(422));
    expect(await error).toMatchObject({ kind: 'http', fieldErrors: { a: ['Required.'] } });
  });

  it.each(['application/problem+json; charset=utf-8', 'application/json'])(
    'reads problem details sent as %s',
    async (type) => {
      const errors = [
        { pointer: '#/a/b~1c', detail: 'x' },
        { pointer: '/a/b~1c', detail: 'y' },
        null,
      ];
      const error = await refuse({ title: 'Invalid.', detail: ['wrong type'], errors }, { type });
      expect([error.message, error.fieldErrors]).toEqual(['Invalid.', { 'a.b/c': ['x', 'y'] }]);
    },
  );

  it("reads FastAPI's complaints", async () => {
    const error = await refuse({ detail: [{ loc: ['body', 'to', 0], msg: 'Required.' }] });
    expect(error.fieldErrors).toEqual({ 'to.0': ['Required.'] });
  });

  it.each(['Use Name <a@b.example>', 'Use <first.last@b.example>', 'See <https://b.example/a>'])(
    'keeps the address in %s',
    async (message) => {
      expect((await refuse({ message })).message).toBe(message);
    },
  );
});

describe.each(
  Object.entries({
    drfDialect,
    jsonApiDialect,
    jsonServerV0Dialect,
    jsonServerV1Dialect,
    laravelDialect,
    linkHeaderDialect,
    odataDialect,
    postgrestDialect,
    springDialect,
  }),
)('in %s', (_, dialect) => {
  function refuseEdit(status: number, body: object | string) {
    const { source, request } = setupSource({ dialect: dialect() });
    const error = failed(source.update(1, { name: '' }));
    request().flush(body, refused(status));
    return error;
  }

  it.each([
    { message: 'On credit hold' },
    { message: ['On credit hold'], error: 'Conflict' },
    { detail: 'On credit hold' },
    { error: 'On credit hold' },
    { error: { message: 'On credit hold' } },
    { errors: ['On credit hold'] },
    'On credit hold',
  ])('a 409 with %j has the words of the server', async (body) => {
    expect((await refuseEdit(409, body)).message).toBe('On credit hold');
  });

  it.each([
    { errors: { name: ['Required.'] } },
    { errors: { name: 'Required.' }, message: 'Invalid.' },
    { errors: { name: { message: 'Required.' } } },
    { errors: [{ field: 'name', message: 'Required.' }] },
    { errors: [{ path: 'name', msg: 'Required.' }] },
    { errors: [{ path: ['name'], message: 'Required.' }] },
    { errors: [{ source: { pointer: '/data/attributes/name' }, detail: 'Required.' }] },
    { name: ['Required.'] },
  ])('a 422 with %j has field errors', async (body) => {
    const { message, fieldErrors } = await refuseEdit(422, body);
    expect([message, fieldErrors]).toEqual([
      body.message ?? 'Some values were not accepted.',
      { name: ['Required.'] },
    ]);
  });

  it.each([404, 410])('a %i on an edit says that the row is gone', async (status) => {
    const error = await refuseEdit(status, { message: 'No query results for model [App\\Todo]' });
    expect([error.message, error.status]).toEqual(['This row no longer exists.', status]);
  });

  it.each([
    '<html><body>Conflict</body></html>',
    { message: 'Error: x\n    at run (app.js:1:1)' },
    { message: 'java.lang.IllegalStateException: x' },
  ])('a 409 with %j shows none of it', async (body) => {
    expect((await refuseEdit(409, body)).message).toBe('The request failed with status 409.');
  });

  it.each([
    [1, 0],
    [3, null],
  ])('a 204 for page %i is an empty list', async (page, total) => {
    const { source, request } = setupSource({ dialect: dialect() });
    const result = source.get({ page, limit: 10 });
    request().flush(null, { status: 204, statusText: 'No Content' });
    expect(await result).toEqual({ items: [], total, hasMore: false });
  });
});

it.each([
  [postgrestDialect, { code: '42703', message: 'column secrets.x does not exist' }],
  [springDialect, { path: '/todos', message: 'Cannot deserialize `com.acme.Todo`' }],
])('keeps back what a framework says of its insides: %#', async (dialect, body) => {
  const { source, request } = setupSource({ dialect: dialect() });
  const error = failed(source.create({}));
  request().flush(body, refused(400));
  expect((await error).message).toBe('The request failed with status 400.');
});

describe('over time', () => {
  beforeEach(() => void vi.useFakeTimers({ now: Date.UTC(2030, 0, 1) }));
  afterEach(() => void vi.useRealTimers());

  it('cancels reads and writes at the time-out', async () => {
    const { source, server } = setupSource({}, [provideAdkHttp({ timeout: 50 })]);
    const errors = [failed(source.get({})), failed(source.remove(1))];
    const requests = server.match(() => true);
    await vi.advanceTimersByTimeAsync(49);
    expect(requests.map((each) => each.cancelled)).toEqual([false, false]);
    await vi.advanceTimersByTimeAsync(1);
    expect(requests.map((each) => each.cancelled)).toEqual([true, true]);
    expect(await Promise.all(errors)).toMatchObject([{ kind: 'timeout' }, { kind: 'timeout' }]);
  });

  it('gives each attempt its own time-out, doubles the wait and gives up', async () => {
    const retry = withBackoff({ retries: 3, delay: 100, maxDelay: 300 });
    const { source, server } = setupSource({ timeout: 10, retry });
    const error = failed(source.get({}));
    for (const gap of [110, 210, 310, 9999]) {
      expect(server.match(() => true)).toHaveLength(1);
      await vi.advanceTimersByTimeAsync(gap - 1);
      server.verify();
      await vi.advanceTimersByTimeAsync(1);
    }
    expect((await error).kind).toBe('timeout');
  });

  it.each([
    [503, {}, 500],
    [408, { 'Retry-After': '-1' }, 500],
    [429, { 'Retry-After': '2' }, 2000],
    [429, { 'Retry-After': 'Tue, 01 Jan 2030 00:00:03 GMT' }, 3000],
    [429, { 'Retry-After': 'Tue Jan  1 00:00:03 2030' }, 3000],
    [
      503,
      { 'Retry-After': 'Tue, 01 Jan 2030 05:00:04 GMT', Date: 'Tue, 01 Jan 2030 05:00:00 GMT' },
      4000,
    ],
    [
      403,
      { 'X-RateLimit-Remaining': '0', 'X-RateLimit-Reset': `${Date.UTC(2030, 0, 1) / 1000 + 5}` },
      5000,
    ],
  ])('retries a %i with %j after %i ms', async (status, headers, wait) => {
    const { source, server, request } = setupSource({ retry: withBackoff() });
    const result = source.get({});
    request().flush(null, refused(status, headers));
    await vi.advanceTimersByTimeAsync(wait - 1);
    server.verify();
    await vi.advanceTimersByTimeAsync(1);
    request().flush([1]);
    expect((await result).items).toEqual([1]);
  });

  it.each([
    [403, {}],
    [404, {}],
    [500, {}],
    [429, { 'Retry-After': '31' }],
  ])('does not retry a %i with %j', async (status, headers) => {
    const { source, request } = setupSource({ retry: withBackoff() });
    const error = failed(source.get({}));
    request().flush(null, refused(status, headers));
    expect((await error).status).toBe(status);
  });

  it('does not retry a write', async () => {
    const { source, request } = setupSource({ retry: withBackoff() });
    const error = failed(source.remove(1));
    request().flush(null, refused(503));
    expect((await error).status).toBe(503);
  });

  it('stops waiting when the read is aborted', async () => {
    const { source, server, request } = setupSource({ retry: withBackoff() });
    const controller = new AbortController();
    const error = failed(source.get({}, controller));
    request().error(new ProgressEvent('error'));
    await vi.advanceTimersByTimeAsync(1);
    controller.abort('superseded');
    expect(await error).toBe('superseded');
    await vi.advanceTimersByTimeAsync(9999);
    server.verify();
  });

  it('names a bad setting', () => {
    expect(() => withBackoff({ delay: NaN })).toThrow('withBackoff: delay is NaN');
    expect(() => setupSource({ timeout: -1 })).toThrow('httpSource: timeout is -1');
  });
});

describe('parse', () => {
  const cause = new Error('No id.');
  const parse = (row: unknown) => {
    if (!(row as { id?: number }).id) throw cause;
    return { parsed: row };
  };

  it('converts what reads and writes return', async () => {
    const { source, server } = setupSource({ parse });
    const results = Promise.all([source.get({}), source.create({}), source.update(1, {})]);
    for (const each of server.match(() => true)) {
      each.flush(each.request.method === 'GET' ? [{ id: 1 }] : { id: 1 });
    }
    const row = { parsed: { id: 1 } };
    expect(await results).toEqual([{ items: [row], total: 1 }, row, row]);
  });

  it('names the row that it refused', async () => {
    const { source, request } = setupSource({}, [provideAdkHttp({ parse })]);
    const error = failed(source.get({}));
    request().flush([{ id: 1 }, {}]);
    expect(await error).toMatchObject({
      kind: 'invalid-reply',
      message: 'The server sent an invalid row at index 1.',
      cause,
    });
  });
});
