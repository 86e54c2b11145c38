import { describe, expect, it } from 'vitest';
import {
  drfDialect,
  jsonApiDialect,
  jsonServerV0Dialect,
  laravelDialect,
  linkHeaderDialect,
  odataDialect,
  postgrestDialect,
  springDialect,
  type AdkDialect,
} from '@adk/state/http';
import { range } from '../../../../tests/collection';
import { rows, serve } from '../../../../tests/specified-server';

const URL = 'http://api.test/rows';
const plain: AdkDialect = { request: () => ({}), read: () => undefined };
const row = { id: 3, name: 'three' };
const idsOf = (found: { id: unknown }[]) => found.map(({ id }) => +`${id}`).sort((a, b) => a - b);

describe('getOne', () => {
  const read = (body: unknown, id: string | number = 3, dialect = plain) =>
    serve(dialect, () => ({ body })).source.getOne(id);

  it.each<[AdkDialect, string, string]>([
    [drfDialect(), '', '/3/'],
    [springDialect(), '?shop=1', '/3?shop=1'],
    [odataDialect(), '?$expand=maker&$top=5', '(3)?$expand=maker'],
    [postgrestDialect(), '?select=*,maker(*)&order=id', '?select=*,maker(*)&id=eq.3'],
    [{ ...plain, write: ({ url }) => ({ method: 'PUT', url: `${url}.json` }) }, '', '/3.json'],
    [{ ...plain, write: ({ url }) => ({ method: 'POST', url: `${url}/save` }) }, '', '/3'],
  ])('asks for the row at its URL, case %#', async (dialect, own, sent) => {
    const { source, requests } = serve(dialect, () => ({ body: row }), URL + own);
    expect(await source.getOne(3)).toEqual(row);
    expect(requests.map(({ url }) => url)).toEqual([URL + sent]);
  });

  it.each([[[row]], [{ data: row }], [{ todo: row }], [{ code: 3, ok: true, result: row }]])(
    'finds the row in %j',
    async (body) => expect(await read(body)).toEqual(row),
  );

  it.each([
    [{ id: 9, slug: 'vice' }, 'vice'],
    [{ sku: 'A1', maker: { id: 'A1' } }, 'A1'],
    [{ id: 90_210, number: 3 }, 3],
  ])('takes %j for the row at %j', async (body, id) => expect(await read(body, id)).toEqual(body));

  it('unwraps the row as the dialect does in a list', async () => {
    const data = { type: 'rows', id: '3', attributes: { name: 'three' } };
    expect(await read({ data }, 3, jsonApiDialect())).toEqual({ ...row, id: '3' });
    expect(await read({ part: row }, 3, laravelDialect({ wrap: 'part' }))).toEqual(row);
    expect(await read({ '@odata.context': '', ...row }, 3, odataDialect())).toEqual(row);
  });

  it.each([[null], [[]], [{}], [{ data: null, ok: true }]])('takes %j for no row', async (body) => {
    await expect(read(body)).rejects.toMatchObject({ kind: 'http', status: 404 });
  });

  it.each([
    ['<!doctype html>'],
    [{ id: 4, stock: 3, parentId: '3' }],
    [{ data: { id: 4 }, total: 3 }],
    [rows],
    [{ message: 'Sign in', code: 3 }],
  ])('does not take reply %# for the row', async (body) => {
    await expect(read(body)).rejects.toMatchObject({ kind: 'invalid-reply' });
  });

  it('tells an id that the key cannot hold from a request that is wrong', async () => {
    const refuse = (message: string) =>
      serve(postgrestDialect(), () => ({ status: 400, body: { code: '22P02', message } })).source;
    await expect(refuse('invalid input: "abc"').getOne('abc')).rejects.toMatchObject({
      status: 404,
    });
    await expect(refuse('invalid input: "x"').getOne('abc')).rejects.toMatchObject({ status: 400 });
  });

  it.each([
    [404, 404],
    [400, 400],
  ])('after a 400 for text, and a %i for a number, fails with %i', async (probe, status) => {
    const statuses = [400, probe];
    const { source } = serve(springDialect(), () => ({ status: statuses.shift(), body: {} }));
    await expect(source.getOne('abc')).rejects.toMatchObject({ status });
  });
});

describe('getMany', () => {
  /** PostgREST with rows of every id, cut to `cap`. */
  const postgrest = (cap: number) => (params: URLSearchParams) => {
    const all = params.get('id')!.slice(4, -1).split(',');
    const body = all.slice(0, cap).map((id) => ({ id: +id }));
    return { body, headers: { 'Content-Range': `0-${body.length - 1}/${all.length}` } };
  };

  it('splits at the length of a URL, and asks again for what a cap has cut', async () => {
    const { source, requests } = serve(postgrestDialect({ count: false }), postgrest(300));
    expect(idsOf(await source.getMany(range(1001, 1700)))).toEqual(range(1001, 1700));
    expect(requests).toHaveLength(4);
    expect(Math.max(...requests.map(({ url }) => url.length))).toBeLessThanOrEqual(2000);
  });

  it('sends awkward ids as data, and nothing for none', async () => {
    const { source, requests } = serve(postgrestDialect(), () => ({ body: [] }));
    await source.getMany([]);
    await source.getMany(['a,b', 'c")&x=1', 1, '1']);
    expect(requests.map(({ params }) => [...params])).toEqual([
      [['id', String.raw`in.("a,b","c\")&x=1",1)`]],
    ]);
  });

  /** A server that answers a list with `list`, and has each of `rows` at its own URL. */
  function serveRows(dialect: AdkDialect, list: (params: URLSearchParams) => unknown, url = URL) {
    const served = serve(
      dialect,
      (params) => {
        const id = /rows\/(\d+)/.exec(served.requests.at(-1)!.url)?.[1];
        const body: unknown = id ? rows[+id - 1] : list(params);
        return { body, status: body ? 200 : 404 };
      },
      url,
    );
    return served;
  }

  it('reads row by row once a server has ignored the filter', async () => {
    const { source, requests } = serveRows(drfDialect(), () => ({
      count: 23,
      next: '?page=2',
      results: rows.slice(0, 10),
    }));
    expect(idsOf(await source.getMany([2, 20, 99]))).toEqual([2, 20]);
    expect(idsOf(await source.getMany([3, 21]))).toEqual([3, 21]);
    expect(requests).toHaveLength(6);
  });

  it('misses no row where the server heeds one value of the filter', async () => {
    const { source } = serveRows(jsonServerV0Dialect(), (params) => [rows[+params.get('id')! - 1]]);
    expect(idsOf(await source.getMany([2, 5, 7]))).toEqual([2, 5, 7]);
  });

  it("finds a row that the URL's filter hides from the list, as getOne does", async () => {
    const { source } = serveRows(drfDialect(), () => rows.slice(0, 2), `${URL}?done=false`);
    expect(idsOf(await source.getMany([1, 2, 3]))).toEqual([1, 2, 3]);
  });

  it('reads row by row where the dialect has no filter', async () => {
    const { source, requests } = serveRows(linkHeaderDialect(), () => rows);
    expect(idsOf(await source.getMany([2, 99]))).toEqual([2]);
    expect(requests).toHaveLength(2);
  });

  it('fails as the server does, without asking for each row', async () => {
    const { source, requests } = serve(drfDialect(), () => ({ status: 503, body: null }));
    await expect(source.getMany([1, 2])).rejects.toMatchObject({ status: 503 });
    expect(requests).toHaveLength(1);
  });
});
