import { collectionHandlers, type AdkCollectionOptions } from '@adk/state/testing/msw';
import { getResponse } from 'msw';
import { describe, expect, it } from 'vitest';

const BASE = 'http://localhost/todos';

function setup(dialect?: AdkCollectionOptions['dialect']) {
  const rows = [1, 2, 3].map((id) => ({ id }));
  const handlers = collectionHandlers(BASE, rows, { dialect });
  const send = async (path: string, method = 'GET', body?: unknown) => {
    const request = new Request(BASE + path, { method, body: JSON.stringify(body) });
    const reply = (await getResponse(handlers, request))!;
    return { status: reply.status, body: await reply.json(), ...Object.fromEntries(reply.headers) };
  };
  return { rows, send };
}

it.each([
  ['json-server-v1', '?_where={"id":{"in":["1","3","9"]}}'],
  ['json-server-v0', '?id=1&id=3&id=9'],
] as const)('serves rows by id as %s does', async (dialect, many) => {
  const { send } = setup(dialect);
  const [first, third, none] = await Promise.all(['/1', '/3', '/9'].map((path) => send(path)));
  expect([first.status, third.status, none.status]).toEqual([200, 200, 404]);
  expect((await send(many)).body).toEqual([first.body, third.body]);
});

describe('json-server 1', () => {
  it.each([2, 9])('answers page %i with the last page, in an envelope', async (page) => {
    const { body } = await setup().send(`?_page=${page}&_per_page=2`);
    const place = { first: 1, prev: 1, next: null, last: 2, pages: 2 };
    expect(body).toEqual({ ...place, items: 3, data: [{ id: '3' }] });
  });

  it('gives everything without _page', async () => {
    expect((await setup().send('?_per_page=1')).body).toHaveLength(3);
  });

  it("writes to its own copy, and replaces a client's id", async () => {
    const { rows, send } = setup();
    expect(await send('', 'POST', { id: 1 })).toMatchObject({ status: 201, body: { id: '4' } });
    expect((await send('/1', 'PATCH', { id: 7, a: 1 })).body).toEqual({ id: '1', a: 1 });
    expect((await send('/2', 'DELETE')).body).toEqual({ id: '2' });
    expect(await send('/2', 'DELETE')).toMatchObject({ status: 404, body: { error: 'Not Found' } });
    expect((await send('')).body).toEqual([{ id: '1', a: 1 }, { id: '3' }, { id: '4' }]);
    expect(rows).toEqual(setup().rows);
  });
});

describe('json-server 0.17', () => {
  it('sends an array, with the total and the links in headers', async () => {
    const { send } = setup('json-server-v0');
    const link = (page: number, rel: string) => `<${BASE}?_page=${page}&_limit=2>; rel="${rel}"`;
    expect(await send('?_page=1&_limit=2')).toMatchObject({
      body: [{ id: 1 }, { id: 2 }],
      'x-total-count': '3',
      link: [link(1, 'first'), link(2, 'next'), link(2, 'last')].join(', '),
    });
    expect(await send('?_page=3&_limit=2')).toMatchObject({ body: [], link: '' });
    expect((await send('?_page=1&_per_page=1')).body).toHaveLength(3);
    expect(await send('')).not.toHaveProperty('x-total-count');
  });

  it("keeps a client's id, once", async () => {
    const { send } = setup('json-server-v0');
    expect(await send('', 'POST', { id: 9 })).toMatchObject({ status: 201, location: `${BASE}/9` });
    expect((await send('', 'POST', { id: 9 })).status).toBe(500);
    expect((await send('/9', 'DELETE')).body).toEqual({});
  });
});

it('refuses what it cannot imitate', async () => {
  expect((await setup().send('?_embed=tags')).status).toBe(501);
  expect((await setup().send('', 'POST', 'text')).status).toBe(400);
  expect(() => setup('drf' as never)).toThrow('dialect is "drf"');
});
