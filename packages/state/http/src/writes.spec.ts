import { describe, expect, it, onTestFinished, vi } from 'vitest';
import type { AdkSource } from '@adk/state';
import {
  drfDialect,
  jsonApiDialect,
  jsonServerV1Dialect,
  laravelDialect,
  odataDialect,
  postgrestDialect,
  type AdkDialect,
} from '@adk/state/http';
import { setupSource } from '../../../../tests/http-source';

type Act = (source: Required<AdkSource<unknown>>) => Promise<unknown>;
const draft = { title: 'a' };
const row = { id: 7, title: 'a' };
const create: Act = (source) => source.create(draft);
const update: Act = (source) => source.update(7, draft);
const remove: Act = (source) => source.remove(7);
const invalid = { kind: 'invalid-reply' };

/** Answers one write, and gives what was sent and its result or error. */
async function exchange(
  dialect: AdkDialect,
  url: string,
  act: Act,
  body: object | null = null,
  status = 200,
  headers = {},
) {
  const { source, request } = setupSource({ dialect, url });
  const result = act(source).catch((error) => error);
  const pending = request();
  pending.flush(body, { status, statusText: 'Status', headers });
  return { sent: pending.request, result: await result };
}

describe('a create answered only by a Location', () => {
  it.each([
    ['https://api.test/v1/todos/7', 201, row],
    ['/todos/a%2Fb/?x=1', 204, { ...draft, id: 'a/b' }],
    ['/todos/7', 202, invalid],
    ['/todos', 201, invalid],
    ['/jobs/7', 201, invalid],
    ['/todos/%', 201, invalid],
  ])('of %s with status %i gives %j', async (Location, status, expected) => {
    const { result } = await exchange(jsonServerV1Dialect(), '/todos', create, null, status, {
      Location,
    });
    expect(result).toMatchObject(expected);
  });
});

describe('Django REST framework', () => {
  it.each([
    [create, '/todos/?a=1'],
    [remove, '/todos/7/?a=1'],
  ])('adds the slash (%#)', async (act, url) => {
    expect((await exchange(drfDialect(), '/todos?a=1', act, row)).sent.url).toBe(url);
  });

  it.each([[[row]], [{ next: null, results: [row] }]])(
    'fails a create that led to the list %j',
    async (list) => {
      const { sent, result } = await exchange(
        drfDialect({ trailingSlash: false }),
        '/todos',
        create,
        list,
      );
      expect([sent.url, (result as Error).message]).toEqual([
        '/todos',
        expect.stringContaining('redirected'),
      ]);
    },
  );
});

describe('Laravel', () => {
  it.each([
    [create, { data: row }, row],
    [update, { data: row, message: 'Saved.' }, row],
    [update, { ...row, data: { id: 1 } }, { ...row, data: { id: 1 } }],
    [create, { data: [row], per_page: 15 }, invalid],
  ])('asks for JSON and finds the row (%#)', async (act, body, expected) => {
    const { sent, result } = await exchange(laravelDialect(), '/todos', act, body);
    expect(sent.headers.get('Accept')).toBe('application/json');
    expect(result).toMatchObject(expected);
  });
});

describe('JSON:API', () => {
  const owner = { type: 'people', id: '2' };
  const job = { data: { type: 'jobs', id: '1' } };

  it('sends and reads a document', async () => {
    const data = {
      type: 'todos',
      id: '7',
      attributes: draft,
      relationships: { owner: { data: owner } },
    };
    const changes = { ...row, owner: { ...owner, name: 'b' }, notes: { links: {} } };
    const { sent, result } = await exchange(
      jsonApiDialect(),
      '/todos',
      (source) => source.update(7, changes),
      { data },
    );
    expect([sent.body, sent.headers.get('Content-Type')]).toEqual([
      { data },
      'application/vnd.api+json',
    ]);
    expect(result).toEqual({ ...draft, id: '7', owner });
  });

  it('empties the relationships that it is told of', async () => {
    const dialect = jsonApiDialect({ type: 'task', relationships: ['owner', 'tags'] });
    const { sent } = await exchange(dialect, '/todos', (source) =>
      source.create({ owner: null, tags: [], due: null }),
    );
    expect(sent.body.data).toEqual({
      type: 'task',
      attributes: { due: null },
      relationships: { owner: { data: null }, tags: { data: [] } },
    });
  });

  it.each<[Act, object | null, number, unknown]>([
    [update, job, 202, undefined],
    [update, null, 204, undefined],
    [(source) => source.create(row), null, 204, { ...draft, id: '7' }],
    [create, job, 202, expect.objectContaining(invalid)],
  ])('reads a reply without the row (%#)', async (act, body, status, expected) => {
    expect((await exchange(jsonApiDialect(), '/todos', act, body, status)).result).toEqual(
      expected,
    );
  });
});

describe('OData', () => {
  it.each([
    [7, [], '(7)'],
    ["O'B/?", [], "('O''B%2F%3F')"],
    ['2030-01-01', ['id'], '(2030-01-01)'],
  ])('addresses the key %j', async (id, unquotedFields, key) => {
    const dialect = odataDialect({ unquotedFields, etag: () => 'W/"1"' });
    const { sent } = await exchange(dialect, '/Todos?%24filter=a&$select=b', (source) =>
      source.remove(id),
    );
    expect([sent.url, sent.headers.get('If-Match')]).toEqual([`/Todos${key}?$select=b`, 'W/"1"']);
  });

  it.each([
    ['Todos(7)', { ...draft, Id: 7 }],
    ["Todos(Code='O''B%2F')", { ...draft, Code: "O'B/" }],
    ['Todos(a=1,b=2)', invalid],
    ['Jobs(7)', invalid],
  ])('reads a 204 located at %s', async (entity, expected) => {
    const headers = { Location: `https://api.test/${entity}` };
    const { result } = await exchange(
      odataDialect({ idField: 'Id' }),
      '/Todos',
      create,
      null,
      204,
      headers,
    );
    expect(result).toMatchObject(expected);
  });
});

describe('PostgREST', () => {
  it.each([
    ['id', '/todos?order=id&id=gt.2&limit=5', '/todos?id=gt.2&id=eq.7'],
    ['order', '/todos#top', '/todos?%22order%22=eq.7'],
  ])('filters by the column %s within %s', async (idField, url, expected) => {
    const { sent, result } = await exchange(postgrestDialect({ idField }), url, update, [row]);
    expect([sent.url, sent.headers.get('Prefer'), result]).toEqual([
      expected,
      'return=representation',
      row,
    ]);
  });

  it.each([update, remove])('takes zero rows for a 404 (%#)', async (act) => {
    expect((await exchange(postgrestDialect(), '/todos', act, [])).result).toMatchObject({
      kind: 'http',
      status: 404,
    });
  });

  it('sends nothing without an id', () => {
    const { source, server } = setupSource({ dialect: postgrestDialect() });
    expect(() => source.remove(undefined as never)).toThrow('id is');
    server.verify();
  });
});

it('does not miss the total of a result with a cursor', async () => {
  const warn = vi.spyOn(console, 'warn');
  onTestFinished(() => warn.mockRestore());
  const dialect = {
    request: () => ({}),
    read: () => ({ items: [], total: null, nextCursor: null }),
  };
  await exchange(dialect, '/todos', (source) => source.get({ page: 1 }));
  expect(warn).not.toHaveBeenCalled();
});

describe.each(Object.entries({ drfDialect, jsonServerV1Dialect, laravelDialect, odataDialect }))(
  'an envelope around a write, with %s',
  (_, dialect) => {
    const owned = { sku: 'A', title: 'a', owner: { id: 2, title: 'Dr' } };
    it.each<[Act, object, string, unknown]>([
      [create, { todo: row }, '', row],
      [create, { message: 'Created', data: { todo: row }, by: { id: 2 } }, '', row],
      [create, { count: 1, rows: [row] }, '', row],
      [create, { message: 'Created' }, '/todos/7', row],
      [create, { status: 'ok', at: 'noon' }, '/todos/7', row],
      [create, { todo: draft }, '/todos/7', row],
      [create, { id: 7, message: 'Created' }, '', row],
      [create, { message: 'Created', requestId: 'x' }, '', expect.objectContaining(invalid)],
      [create, { status: 'ok' }, '', expect.objectContaining(invalid)],
      [create, owned, '', owned],
      [create, { sku: 'A' }, '', { sku: 'A' }],
      [update, { todo: row, message: 'Saved' }, '', row],
      [update, { id: 7, message: 'Saved' }, '', undefined],
    ])('is never the row (%#)', async (act, body, Location, expected) => {
      const { result } = await exchange(
        dialect(),
        '/todos',
        act,
        body,
        201,
        Location ? { Location } : {},
      );
      expect(result).toEqual(expected);
    });
  },
);
