import { provideHttpClient, withFetch } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import jsonServer from 'json-server';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { z } from 'zod';
import type { AdkError, AdkSourceExtras } from '@adk/state';
import {
  byEtag,
  byVersionField,
  httpSource,
  jsonServerV0Dialect,
  type AdkHttpOptions,
} from '@adk/state/http';
import { setupSource } from '../../../../tests/http-source';

type Row = Record<string, unknown>;

/** How a server differs from json-server, which sends weak ETags and checks nothing. */
interface Habits {
  /** Sends strong ETags and checks `If-Match`. */
  strong?: boolean;
  /** Checks the version in the body, and moves it on. */
  locks?: boolean;
  /** Answers an update with 204, and with or without the new ETag. */
  empty?: 'tagged' | 'bare';
  hidesEtag?: boolean;
}

async function serve(options: AdkHttpOptions, habits: Habits = {}) {
  const stored: Row = { id: 1, title: 'a', note: 'a', edits: 0, version: 1 };
  const router = jsonServer.router({ todos: [stored] });
  const rows = (): Row[] => router.db.getState().todos;
  const etag = (): string => `"${rows()[0]?.['version']}"`;
  const requests: string[] = [];
  const app = jsonServer.create().set('etag', !habits.hidesEtag && !habits.strong);
  app.use(jsonServer.bodyParser);
  app.use(({ method, headers, body }, response, next) => {
    requests.push([method, headers['if-match']].join(' ').trim());
    const [row] = rows();
    if (!row) return next();
    if (habits.strong && (headers['if-match'] ?? etag()) !== etag())
      return void response.sendStatus(412);
    if (method === 'PATCH') {
      if (body.title === 'held')
        return void response.status(409).json({ message: 'On credit hold' });
      if (habits.locks && body.version !== row['version']) return void response.sendStatus(409);
      if (habits.locks || habits.strong) body.version = Number(row['version']) + 1;
      Object.assign(row, body, { edits: Number(row['edits']) + 1 });
    }
    const bare = method === 'PATCH' && habits.empty === 'bare';
    if (habits.strong && !bare) response.set('ETag', etag());
    if (method === 'PATCH' && habits.empty) response.status(204).end();
    else next();
  });
  const server = app.use(router).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, 'listening');

  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/todos`;
  TestBed.configureTestingModule({ providers: [provideHttpClient(withFetch())] });
  const open = () =>
    TestBed.runInInjectionContext(
      () =>
        httpSource({ url, dialect: jsonServerV0Dialect(), ...options }) as ReturnType<
          typeof httpSource<Row>
        >,
    );
  const someoneElse = (changes: Row) =>
    Object.assign(rows()[0], changes, { version: Number(rows()[0]['version']) + 1 });
  return { source: open(), open, rows, requests, someoneElse };
}

const failure = (write: Promise<unknown>) =>
  write.then(
    () => expect.unreachable(),
    (error: AdkError) => error,
  );

function silenceWarnings() {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  onTestFinished(() => warn.mockRestore());
  return warn;
}

const onServer = byVersionField('version', { keptBy: 'server' });

describe.each<[string, AdkHttpOptions['versions'], Habits]>([
  ['weak ETags that json-server does not check', byEtag(), {}],
  ['strong ETags', byEtag(), { strong: true }],
  ['strong ETags and 204', byEtag(), { strong: true, empty: 'tagged' }],
  ['strong ETags and a 204 without one', byEtag(), { strong: true, empty: 'bare' }],
  ['hidden ETags', byEtag(), { hidesEtag: true }],
  ['a version that json-server does not check', byVersionField('version'), {}],
  ['a version that the server keeps', onServer, { locks: true }],
  ['a version that the server keeps, and 204', onServer, { locks: true, empty: 'bare' }],
])('with %s', (_, versions, habits) => {
  it('refuses a stale remove from a page that is hidden or closing', async () => {
    silenceWarnings();
    const { source, rows, someoneElse } = await serve({ versions }, habits);
    const [before] = (await source.get({})).items;
    someoneElse({ title: 'theirs' });
    const { kind } = await failure(source.remove(1, { before, keepAlive: true }));
    expect([kind, rows().length]).toEqual(['conflict', 1]);
  });

  it.each(['a list', 'a record'])(
    'refuses a stale write from %s, and lets the user keep theirs',
    async (from) => {
      const warn = silenceWarnings();
      const { source, rows, someoneElse } = await serve({ versions }, habits);
      const before = from === 'a list' ? (await source.get({})).items[0] : await source.getOne(1);
      const theirs = { ...someoneElse({ title: 'theirs' }) };
      const { kind, current } = await failure(source.update(1, { title: 'mine' }, { before }));
      expect([kind, current, rows()]).toEqual(['conflict', theirs, [theirs]]);
      await source.update(1, { title: 'mine' }, { before: current as Row });
      expect(rows()[0]['title']).toBe('mine');

      const seen = await source.getOne(1);
      someoneElse({ note: 'theirs' });
      const refused = await failure(source.remove(1, { before: seen }));
      expect([refused.kind, rows().length]).toEqual(['conflict', 1]);
      await source.remove(1, { before: refused.current as Row });
      expect(rows()).toEqual([]);
      expect(warn).toHaveBeenCalledTimes(habits.hidesEtag ? 1 : 0);
    },
  );

  it('sees no conflict between the writes of one user, at once or in turn', async () => {
    silenceWarnings();
    const { source, rows } = await serve({ versions }, habits);
    let before = await source.getOne(1);
    await Promise.all(['b', 'c', 'd'].map((title) => source.update(1, { title }, { before })));
    expect(rows()[0]['title']).toBe('d');
    before = await source.getOne(1);
    for (const title of ['e', 'f']) {
      before = (await source.update(1, { title }, { before })) ?? { ...before, title };
    }
    await source.remove(1, { before });
    expect(rows()).toEqual([]);
  });

  it('tells a deleted row and another refusal from a conflict', async () => {
    silenceWarnings();
    const { source, rows } = await serve({ versions }, habits);
    const before = await source.getOne(1);
    expect(await failure(source.update(1, { title: 'held' }, { before }))).toMatchObject({
      kind: 'http',
      message: 'On credit hold',
    });
    rows().pop();
    expect(await failure(source.update(1, { title: 'b' }, { before }))).toMatchObject({
      status: 404,
      message: 'This row no longer exists.',
    });
  });
});

it('shares an ETag between sources, and reads only for a row that it does not fit', async () => {
  const { source, open, requests, rows, someoneElse } = await serve(
    { versions: byEtag() },
    { strong: true },
  );
  const before = await source.getOne(1);
  await open().update(1, { title: 'b' }, { before });
  someoneElse({ title: 'theirs' });
  await source.update(1, { note: 'mine' }, { before });
  expect(requests).toEqual(['GET', 'PATCH "1"', 'GET', 'PATCH "3"']);
  expect(rows()[0]).toMatchObject({ title: 'theirs', note: 'mine' });
});

it('warns when a server that should keep the version does not', async () => {
  const warn = silenceWarnings();
  const { source } = await serve({ versions: onServer });
  await source.update(1, { title: 'b' }, { before: await source.getOne(1) });
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('conflicts go unnoticed'));
});

describe('request by request', () => {
  function setup(options: AdkHttpOptions) {
    const made = setupSource(options);
    return { ...made, next: () => vi.waitFor(made.request, { interval: 1 }) };
  }

  it('sends the weak tag in an OData row', () => {
    const { source, request } = setup({ versions: byEtag() });
    void source.remove(1, { before: { id: 1, '@odata.etag': 'W/"7"' } });
    expect(request().request.headers.get('If-Match')).toBe('W/"7"');
  });

  it('sends another weak tag only when the server insists', async () => {
    const { source, next } = setup({ versions: byEtag() });
    void source.remove(1);
    (await next()).flush({ id: 1 }, { headers: { ETag: 'W/"7"' } });
    const first = await next();
    first.flush(null, { status: 428, statusText: 'Precondition Required' });
    expect([first, await next()].map(({ request }) => request.headers.get('If-Match'))).toEqual([
      null,
      'W/"7"',
    ]);
  });

  it('removes at once on a closing page, with an ETag for the server to test', () => {
    const { source, server } = setup({ versions: byEtag() });
    void source.remove(1, { before: { id: 1, '@odata.etag': 'W/"7"' }, keepAlive: true });
    const { request } = server.expectOne(() => true);
    expect([request.method, request.headers.get('If-Match')]).toEqual(['DELETE', 'W/"7"']);
  });

  it('tests a timestamp to the microsecond, and takes a miss for a conflict', async () => {
    const write = vi.fn(() => ({}));
    const { source, next } = setup({
      versions: byVersionField('at'),
      schema: z.object({ id: z.number(), at: z.coerce.date() }),
      dialect: { ...jsonServerV0Dialect(), write },
    });
    const at = '2999-01-01T10:00:00.123456+00:00';
    const saved = failure(source.update(1, {}, { before: { id: 1, at: new Date(at) } }));
    (await next()).flush({ id: 1, at });
    (await next()).flush(null, { status: 404, statusText: 'Not Found' });
    (await next()).flush({ id: 1, at: '2999-02-01T10:00Z' });
    expect(write).toHaveBeenCalledWith(
      expect.objectContaining({
        version: { field: 'at', value: at },
        body: { at: '2999-01-01T10:00:01.123Z' },
      }),
    );
    expect(await saved).toMatchObject({
      kind: 'conflict',
      status: 409,
      current: { at: new Date('2999-02-01T10:00Z') },
    });
  });

  it('uses no bulk endpoint', async () => {
    const { source } = setup({ versions: byEtag() });
    expect(source.supports.versions).toBe(true);
    expect((source as AdkSourceExtras<unknown>).adkOffers?.('removeMany')).toBe(false);
    expect((await failure(source.removeMany({ ids: [1] }))).message).toContain('versions');
  });

  it('uses a bulk endpoint if told not to check there, where the server keeps the version', async () => {
    const updateMany = vi.fn(async () => ({}));
    const { source } = setup({
      versions: byVersionField('version', { keptBy: 'server', checkBulk: false }),
      dialect: { ...jsonServerV0Dialect(), updateMany },
    });
    expect(source.supports).toMatchObject({ versions: true, uncheckedBulk: true });
    expect((source as AdkSourceExtras<unknown>).adkOffers?.('updateMany')).toBe(true);
    await source.updateMany({ ids: [1, 2] }, { title: 'b' });
    expect(updateMany).toHaveBeenCalledOnce();
    expect(() => byVersionField('version', { checkBulk: false })).toThrow('keptBy: "server"');
  });

  it('leaves a 412 as it is without versions', async () => {
    const { source, request } = setup({});
    const saved = failure(source.update(1, { title: 'b' }));
    request().flush(null, { status: 412, statusText: 'Precondition Failed' });
    expect(await saved).toMatchObject({ kind: 'http', status: 412 });
  });

  it('names a wrong setting', () => {
    expect(() => byVersionField('')).toThrow('byVersionField: the field is ""');
    expect(() => setup({ versions: byEtag as never })).toThrow(
      'httpSource: versions is a function',
    );
  });
});
